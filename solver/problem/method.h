/* The values behind cutfem/method.h. */
#ifndef CUTFEM_PROBLEM_METHOD_H
#define CUTFEM_PROBLEM_METHOD_H

#include "optional_terms.h"
#include <stdbool.h>

enum { CF_MAX_ORDER = 8, CF_MAX_ORDER_IN_SPACE = 6 };

typedef enum { CF_GEOMETRY_CURVED, CF_GEOMETRY_ISOPARAMETRIC, CF_GEOMETRY_LINEAR } CfGeometry;
typedef enum { CF_GHOST_DIRECT, CF_GHOST_NONE } CfGhostPenalty;
typedef enum { CF_FORCE_FLUX, CF_FORCE_STRESS, CF_FORCE_NETWORK } CfForceMethod;
typedef enum {
  CF_EXTEND_SCALED,
  CF_EXTEND_WRL,
  CF_EXTEND_LO,
  CF_EXTEND_EXPLICIT,
  CF_EXTEND_COMOVING,
  CF_EXTEND_WHOLE
} CfExtension;
typedef enum { CF_ZONE_NEEDED, CF_ZONE_STRIP } CfExtensionZone;

typedef enum { CF_FRAME_BODY, CF_FRAME_WORLD } CfFrame;
typedef enum { CF_COUPLING_MONOLITHIC, CF_COUPLING_AITKEN } CfCoupling;
typedef enum {
  CF_SOLVER_AUTOMATIC,
  CF_SOLVER_PETSC,
  CF_SOLVER_CONDENSATION,
  CF_SOLVER_KRYLOV
} CfLinearSolver;

typedef enum { CF_TAYLOR_HOOD, CF_EQUAL_ORDER } CfElementKind;
typedef enum { CF_STABILISE_NONE, CF_STABILISE_INTERIOR, CF_STABILISE_RESIDUAL } CfStabilisation;
typedef enum { CF_SCALING_VISCOUS, CF_SCALING_FULL } CfScaling;
typedef enum { CF_ADJOINT_SYMMETRIC, CF_ADJOINT_SKEW } CfAdjoint;
typedef enum { CF_SLIP_NITSCHE, CF_SLIP_SUBSTITUTION } CfSlipMethod;
typedef enum { CF_NORMALS_EXACT, CF_NORMALS_DISCRETE, CF_NORMALS_RECOVERED } CfNormals;
typedef enum {
  CF_INTEGRATOR_MULTISTEP,
  CF_INTEGRATOR_THETA,
  CF_INTEGRATOR_DG0,
  CF_INTEGRATOR_DG1,
  CF_INTEGRATOR_DG2
} CfIntegrator;

#define CF_PLUS_ONE(name) +1 /* NOLINT(bugprone-macro-parentheses): a summand */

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
  CF_OPTION_ELEMENT,
  CF_OPTION_STABILISATION,
  CF_OPTION_GAMMA_INTERIOR,
  CF_OPTION_SCALING,
  CF_OPTION_VISCOUS_FORM,
  CF_OPTION_ADJOINT,
  CF_OPTION_SIGMA_NORMAL,
  CF_OPTION_SLIP,
  CF_OPTION_NORMALS,
  CF_OPTION_BOUNDARY_CORRECTION,
  CF_OPTION_INTEGRATOR,
  CF_OPTION_THETA,
  CF_OPTION_BACKFLOW,
  CF_OPTION_FRAME,
  CF_OPTION_FIRST_OPTIONAL, /* the weights of the terms in fluid/optional/ */
  CF_OPTION_COUNT = CF_OPTION_FIRST_OPTIONAL CF_OPTIONAL_TERMS(CF_PLUS_ONE)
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
