/* The values behind cutfem/method.h. */
#ifndef CUTFEM_PROBLEM_METHOD_H
#define CUTFEM_PROBLEM_METHOD_H

#include <stdbool.h>

enum { CF_MAX_ORDER = 6 };

typedef enum { CF_GEOMETRY_CURVED, CF_GEOMETRY_ISOPARAMETRIC, CF_GEOMETRY_LINEAR } CfGeometry;
typedef enum { CF_GHOST_DIRECT, CF_GHOST_NONE } CfGhostPenalty;
typedef enum { CF_FORCE_FLUX, CF_FORCE_STRESS, CF_FORCE_NETWORK } CfForceMethod;
typedef enum {
  CF_EXTEND_SCALED,
  CF_EXTEND_WRL,
  CF_EXTEND_LO,
  CF_EXTEND_EXPLICIT,
  CF_EXTEND_COMOVING
} CfExtension;
typedef enum { CF_ZONE_NEEDED, CF_ZONE_STRIP } CfExtensionZone;

typedef enum { CF_COUPLING_MONOLITHIC, CF_COUPLING_AITKEN } CfCoupling;
typedef enum {
  CF_SOLVER_AUTOMATIC,
  CF_SOLVER_PETSC,
  CF_SOLVER_CONDENSATION,
  CF_SOLVER_KRYLOV
} CfLinearSolver;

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
  CF_OPTION_LINEAR_SOLVER,
  CF_OPTION_STEP_TOLERANCE,
  CF_OPTION_EXTENSION,
  CF_OPTION_EXTENSION_ZONE,
  CF_OPTION_STRIP_FACTOR,
  CF_OPTION_GAMMA_EXTENSION,
  CF_OPTION_START_STEPS,
  CF_OPTION_STEP_HALVINGS,
  CF_OPTION_COUPLING,
  CF_OPTION_COUPLING_TOLERANCE,
  CF_OPTION_CONTACT_STEP,
  CF_OPTION_GRAD_DIV,

  CF_OPTION_COUNT
} CfOption;

/* What the caller set: a number or the index of a choice; NaN for the default. */
typedef struct {
  double given[CF_OPTION_COUNT];
  int dimension;

} CfMethod;

void cf_method_reset(CfMethod *method, int dimension);
double cf_method_number(const CfMethod *method, CfOption option);

/* For whole numbers and choices. */
int cf_method_integer(const CfMethod *method, CfOption option);

bool cf_method_has_ghost_penalty(const CfMethod *method);

#endif
