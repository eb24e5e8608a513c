/* What can be measured on a flow, by the names that quantities use. */
#ifndef CB_CASE_MEASURE_H
#define CB_CASE_MEASURE_H

#include "expression/expression.h"

#include <cutfem/flow.h>
#include <jansson.h>

/* The quantities that every case with an exact solution has. Ends in NULL. */
extern const char *const cb_error_norm_names[];

/* A finished flow, with what its measures need beside it. */
typedef struct {
  CfFlow *flow;
  CfFunction exact_velocity, exact_pressure;
  double started; /* cb_clock() at the start of the run */
} CbSpecimen;

typedef struct CbMeasures CbMeasures;

/* Adds a variable to the scope for each measure whose name is still free there, and the functions
 * u, v and p. The scope is borrowed. */
CbMeasures *cb_measures_create(CbScope *scope, const json_t *bodies, bool has_exact);
void cb_measures_destroy(CbMeasures **measures);

/* Notes the measures that an expression uses. Only those are taken. */
void cb_measures_require(CbMeasures *measures, CbExpression expression);

/* Whether those are the condition number, and beside it nothing that depends on the solution. */
bool cb_measures_need_matrix_only(const CbMeasures *measures);

/* Takes the measures, and runs a program of the scope on them. x, y, z and t are zero. */
CfStatus cb_measures_evaluate(CbMeasures *measures, const CbSpecimen *specimen, CbProgram *program,
                              double *outputs, CfError *fault);

#endif
