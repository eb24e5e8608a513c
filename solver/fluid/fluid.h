/* The parameters of the fluid's terms.
 *
 * Each file in fluid/terms/ defines the CfTerm of its name, and the build lists them. */
#ifndef CUTFEM_FLUID_FLUID_H
#define CUTFEM_FLUID_FLUID_H

#include "assembly/term.h"
#include "field/time_derivative.h"

enum { CF_U, CF_P }; /* the fields of velocity and pressure */

/* How b . grad u enters the system. */
typedef struct {
  CfModel model;
  double strength;      /* 1, except on the way there by continuation */
  const double *frozen; /* [slot]: if not NULL, the term is taken of this state, explicitly */
} CfConvection;

/* In a space-time slab, a given surface velocity is interpolated between the stages' times, as a
 * wall's is. Taken at the moments, it would jump between steps, and cost the pressure an order. */
typedef struct {
  int count; /* 0 elsewhere */
  double times[3], weights[3];
} CfBlend;

typedef struct {
  const CfProblem *problem;
  bool has_symmetric_form, has_general_surface;
  bool by_stress; /* tractions are those of the stress, and not of the flux */
  CfConvection convection;
  const CfTimeDerivative *derivative;
  CfBlend blend;
  int frame_body;          /* in whose frame the flow is steady; or -1. See fluid/frame.h */
  double (*advections)[3]; /* [vertex]: see fluid/scales.h; or NULL */

  CfCutMesh *geometry; /* for the true surfaces */
  const CfDofs *dofs;  /* for the blocks: six rigid velocities a body, and a multiplier a pocket */
  int first_body_slot, first_mean_slot;
} CfFluid;

/* The parameters of a term in fluid/optional/. Its weight is the option of its name, and not 0. */
typedef struct {
  const CfFluid *fluid;
  double weight;
} CfWeightedFluid;

/* The model as the Jacobian sees it. */
static inline CfModel cf_implicit_model(const CfFluid *fluid) {
  return fluid->convection.frozen ? CF_STOKES : fluid->convection.model;
}

static inline const double *cf_rigid_velocities(const CfFluid *fluid, int body) {
  return &fluid->dofs->state[fluid->first_body_slot + CF_RIGID_MOTIONS * body];
}

/* Whether a pocket has no open boundary, so that its pressure's mean is fixed. */
static inline bool cf_pocket_is_closed(const CfFluid *fluid, int pocket) {
  return fluid->dofs->unknown_of[fluid->first_mean_slot + pocket] >= 0;
}

/* Couples a piece's slots with a body's. */
CfStatus cf_add_body_pattern(const CfFluid *fluid, int piece, int body, CfPattern *pattern,
                             CfError *error);

static inline CfMaterial cf_material_in(const CfFluid *fluid, int cell) {
  return cf_phase_material(fluid->problem, cf_cell_phase(&fluid->geometry->mesh, cell));
}

static inline CfMaterial cf_material_at(const CfFluid *fluid, const CfValues *at) {
  return cf_material_in(fluid, at->site.cell);
}

static inline CfPhase cf_phase_at(const CfFluid *fluid, const CfValues *at) {
  return cf_cell_phase(&fluid->geometry->mesh, at->site.cell);
}

/* rho (c + d/dt) in a cell: what multiplies the present velocity. */
static inline double cf_fluid_inertia(const CfFluid *fluid, int cell) {
  return cf_material_in(fluid, cell).density *
         (fluid->problem->reaction + fluid->derivative->present);
}

/* Writes f into at->vectors. With two fluids that includes their weight. */
CfStatus cf_fluid_force(const CfFluid *fluid, CfValues *at, CfError *error);

#endif
