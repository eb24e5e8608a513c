/* Evaluating the caller's functions. */
#ifndef CUTFEM_SUPPORT_FUNCTION_H
#define CUTFEM_SUPPORT_FUNCTION_H

#include <cutfem/error.h>
#include <cutfem/function.h>

/* As CfEvaluate. A value that is not finite is bad input, laid at `subject`. */
CfStatus cf_function_evaluate(CfFunction function, const char *subject, int components, int count,
                              const double *points, double time, double *values, double *gradients,
                              CfError *error);

#endif
