/* `integrals`: expressions of the solution, to be integrated over the fluid. */
#ifndef CB_CASE_INTEGRALS_H
#define CB_CASE_INTEGRALS_H

#include "case/document.h"
#include "expression/expression.h"

#include <cutfem/flow.h>

typedef struct {
  const char *name; /* borrowed from the case */
  CbProgram *integrand;
} CbIntegral;

/* Starts zeroed. */
typedef struct {
  int count;
  CbIntegral *items;
} CbIntegrals;

/* They may use the numbers among `settings`. */
bool cb_integrals_read(CbIntegrals *integrals, const CbDocument *document, const json_t *root,
                       json_t *settings, CbError *error);
void cb_integrals_release(CbIntegrals *integrals);

CfStatus cb_integral_take(const CbIntegral *integral, CfFlow *flow, double *value, CfError *fault);

/* The greatest speed at any of the points that an integral takes. */
CfStatus cb_max_speed_take(CfFlow *flow, double *value, CfError *fault);

#endif
