/* A case's `quantities`: the numbers that a run reports. */
#ifndef CB_CASE_QUANTITIES_H
#define CB_CASE_QUANTITIES_H

#include "case/document.h"
#include "case/measure.h"

typedef struct CbQuantities CbQuantities;

/* The expressions may use the constants, the measures, the numbers among `settings`, and each
 * other. */
CbQuantities *cb_quantities_create(const CbDocument *document, const json_t *root, json_t *settings,
                                   CbError *error);
void cb_quantities_destroy(CbQuantities **handle);

/* A borrowed list: the error norms if there is an exact solution, then the case's own. */
json_t *cb_quantities_names(const CbQuantities *quantities);

bool cb_quantities_need_matrix_only(const CbQuantities *quantities);

/* Sets each quantity in the map `values`. */
CfStatus cb_quantities_evaluate(CbQuantities *quantities, const CbSpecimen *specimen,
                                json_t *values, CfError *fault);

#endif
