/* The parameters of the terms on the interface between two fluids.
 *
 * Each file in interface/terms/ defines the CfTerm of its name, and the build lists them. With n
 * out of the inner fluid, 1 for that fluid and 2 for the outer, [a] = a1 - a2,   {a} = w1 a1 + w2
 * a2,   a' = w2 a1 + w1 a2,   w1 = mu2 / (mu1 + mu2) = 1 - w2. So the stress is mostly the thinner
 * fluid's, and the velocity u' the thicker one's. */
#ifndef CUTFEM_INTERFACE_TWO_PHASE_H
#define CUTFEM_INTERFACE_TWO_PHASE_H

#include "fluid/values.h"

typedef struct {
  const CfFluid *fluid;
  /* [node of the level set][dimension]: by which the interface was moved to where it is; or NULL */
  const double *velocity;
  double (*gradients)[3]; /* see interface/normals.h */
} CfTwoPhase;

/* It ends in NULL. */
extern const CfTerm *const cf_interface_terms[];

static inline CfPhase cf_other_phase(CfPhase phase) {
  return phase == CF_INNER ? CF_OUTER : CF_INNER;
}

/* A fluid's weight in [a], in {a} and in a'. */
static inline double cf_jump_sign(CfPhase phase) {
  return phase == CF_INNER ? 1 : -1;
}

static inline double cf_stress_weight(const CfProblem *problem, CfPhase phase) {
  return cf_phase_material(problem, cf_other_phase(phase)).viscosity /
         (problem->viscosity + problem->interface.inner.viscosity);
}

static inline double cf_velocity_weight(const CfProblem *problem, CfPhase phase) {
  return cf_stress_weight(problem, cf_other_phase(phase));
}

/* On the interface. */
static inline CfFlowValue cf_phase_value(const CfFluid *fluid, const CfValues *at, CfPhase phase,
                                         int q) {
  return cf_flow_value(phase == cf_phase_at(fluid, at) ? at : at->twin, q);
}

/* A nodal field on the level set's nodes, at a point in or near a cell. The gradient may be NULL.
 */
void cf_nodal_vector_at(const CfLevelSet *level_set, const double *field, int cell,
                        const double x[3], double value[3], double gradient[3][3]);

#endif
