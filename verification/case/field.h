/* Expressions of x, y, z and t as the solver's functions. */
#ifndef CB_CASE_FIELD_H
#define CB_CASE_FIELD_H

#include "expression/expression.h"

#include <cutfem/function.h>

typedef struct CbField CbField;

/* components[count], where count is 1 or 3. Gradients are zero beyond `dimension`. */
CbField *cb_field_create(CbScope *scope, int dimension, int count, const CbExpression *components,
                         CbError *error);
void cb_field_destroy(CbField **field);

/* Valid as long as the field. */
CfFunction cb_field_function(CbField *field);

#endif
