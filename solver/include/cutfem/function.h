/* Fields given by the caller: forcing, boundary data, level sets, exact solutions. */
#ifndef CUTFEM_FUNCTION_H
#define CUTFEM_FUNCTION_H

/* Points and vectors have three entries in every dimension. In 2D the third is zero. */
enum { CF_MAX_DIMENSION = 3 };

/* Evaluates a field at `count` points, which may be one or thousands.
 *   points[count][3]
 *   values[count][components]        components: 1 for a scalar field, 3 for a vector field
 *   gradients[count][components][3]  NULL unless the library needs them */
typedef void CfEvaluate(void *context, int count, const double *points, double time, double *values,
                        double *gradients);

/* The context is borrowed, and must outlive whatever the function is given to.
 * A function whose `evaluate` is NULL is zero. */
typedef struct {
  CfEvaluate *evaluate;
  void *context;
} CfFunction;

#endif
