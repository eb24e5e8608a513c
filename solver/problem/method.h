/* The values behind cutfem/method.h. */
#ifndef CUTFEM_PROBLEM_METHOD_H
#define CUTFEM_PROBLEM_METHOD_H

enum { CF_MAX_ORDER = 6 };

typedef enum { CF_GEOMETRY_CURVED, CF_GEOMETRY_ISOPARAMETRIC, CF_GEOMETRY_LINEAR } CfGeometry;
typedef enum { CF_GHOST_DIRECT, CF_GHOST_NONE } CfGhostPenalty;
typedef enum { CF_FORCE_FLUX, CF_FORCE_STRESS } CfForceMethod;

typedef enum {
  CF_OPTION_ORDER,
  CF_OPTION_GEOMETRY,
  CF_OPTION_SUBDIVISIONS,
  CF_OPTION_SIGMA,
  CF_OPTION_GHOST_PENALTY,
  CF_OPTION_GAMMA,
  CF_OPTION_GAMMA_PRESSURE,
  CF_OPTION_FORCE,
  CF_OPTION_NEWTON_TOLERANCE,
  CF_OPTION_NEWTON_ITERATIONS,
  CF_OPTION_COUNT
} CfOption;

/* What the caller set: a number or the index of a choice; NaN for the default. */
typedef struct {
  double given[CF_OPTION_COUNT];
} CfMethod;

void cf_method_reset(CfMethod *method);
double cf_method_number(const CfMethod *method, CfOption option);

/* For whole numbers and choices. */
int cf_method_integer(const CfMethod *method, CfOption option);

#endif
