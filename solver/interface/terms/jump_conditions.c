/* [u] = g and [S] n = t, by Nitsche's method with the weights of Schott (2017), (4.56):
 *   -<{S(u, p)} n, [v]> - <{S(v, q)} n, [u] - g> + <beta ([u] - g), [v]> - <t, v'>,
 * with beta = 4 sigma {mu} / h. The full scaling adds sigma {rho phi} / h along n, as on a body.
 *
 * A flame that burns at s has g = rho1 s [1 / rho] n and t = rho1 s g. Otherwise both are 0 here,
 * and the tension is a term of its own. */
#include "fluid/scales.h"
#include "interface/two_phase.h"

/* With a body's penalty, the form lost its coercivity where a circle touched a line of the mesh. */
static const double margin = 4;

typedef struct {
  double mean_viscosity; /* w mu, which is the same for both fluids */
  double transposed;     /* 1 in the symmetric form, and 0 in Laplace's */
  double adjoint;        /* 1 if symmetric, -1 if skew */
  double penalty, normal_penalty;
} Weights;

static Weights weights_at(const CfFluid *fluid, const CfValues *at) {
  const CfProblem *problem = fluid->problem;
  const double per_viscosity = cf_option(problem, CF_OPTION_SIGMA) / at->points.h;
  Weights weights = {cf_stress_weight(problem, CF_OUTER) * problem->viscosity,
                     fluid->has_symmetric_form,
                     cf_choice(problem, CF_OPTION_ADJOINT) == CF_ADJOINT_SKEW ? -1 : 1, 0, 0};
  weights.penalty = 2 * margin * per_viscosity * weights.mean_viscosity;
  for (int phase = 0; phase < CF_PHASES && cf_choice(problem, CF_OPTION_SCALING) == CF_SCALING_FULL;
       phase++)
    weights.normal_penalty +=
        per_viscosity * cf_stress_weight(problem, phase) *
        cf_cell_scales(fluid, cf_cell_in_phase(&fluid->geometry->mesh, at->site.cell, phase))
            .viscosity;
  return weights;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  (void)error;
  const CfFluid *fluid = ((const CfTwoPhase *)parameters)->fluid;
  const CfProblem *problem = fluid->problem;
  const CfPhase own = cf_phase_at(fluid, at);
  const Weights weights = weights_at(fluid, at);
  const double burnt = problem->interface.inner.density * problem->interface.flame_speed,
               expansion = burnt * (1 / problem->interface.inner.density - 1 / problem->density);
  const double stress =
      cf_choice(problem, CF_OPTION_OMIT) == CF_OMIT_FLAME_STRESS ? 0 : burnt * expansion;
  for (int q = 0; q < at->points.count; q++) {
    const double *normal = at->points.normal[q];
    double miss[3], traction[3] = {0};
    cf_scale(-expansion, normal, miss);
    for (int phase = 0; phase < CF_PHASES; phase++) {
      const CfFlowValue field = cf_phase_value(fluid, at, phase, q);
      cf_add_scaled(miss, cf_jump_sign(phase), field.u, miss);
      cf_add_scaled(traction, -cf_stress_weight(problem, phase) * field.p, normal, traction);
      for (int c = 0; c < 3; c++) {
        traction[c] += weights.mean_viscosity * cf_dot(field.gradient[c], normal);
        cf_add_scaled(traction, weights.mean_viscosity * weights.transposed * normal[c],
                      field.gradient[c], traction);
      }
    }
    const double through = cf_dot(miss, normal);
    CfFlowValue tested = {.p = cf_stress_weight(problem, own) * through};
    for (int c = 0; c < 3; c++) {
      tested.u[c] = cf_jump_sign(own) * (weights.penalty * miss[c] - traction[c] +
                                         weights.normal_penalty * through * normal[c]) -
                    cf_velocity_weight(problem, own) * stress * normal[c];
      for (int axis = 0; axis < 3; axis++)
        tested.gradient[c][axis] =
            -weights.adjoint * weights.mean_viscosity *
            (miss[c] * normal[axis] + weights.transposed * miss[axis] * normal[c]);
    }
    cf_add_tested(at, q, &tested);
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = ((const CfTwoPhase *)parameters)->fluid;
  const CfPhase test = cf_phase_at(fluid, at), trial = at->site.trial_phase;
  const Weights weights = weights_at(fluid, at);
  const double both = cf_jump_sign(test) * cf_jump_sign(trial),
               consistency = -cf_jump_sign(test) * weights.mean_viscosity,
               adjoint = -cf_jump_sign(trial) * weights.adjoint * weights.mean_viscosity;
  double *const *normal = at->rows, *diagonal = local->diagonals[CF_U];
  const CfTable phi = cf_value_table(at, CF_U), psi = cf_value_table(at, CF_P),
                along_normal = cf_normal_derivative_table(at);
  cf_add_products(at, consistency, NULL, phi, along_normal, diagonal, phi.count);
  cf_add_products(at, adjoint, NULL, along_normal, phi, diagonal, phi.count);
  cf_add_products(at, both * weights.penalty, NULL, phi, phi, diagonal, phi.count);
  const CfComponent pressure = {CF_P, 0};
  for (int row = 0; row < at->dimension; row++) {
    const CfComponent velocity = {CF_U, row};
    cf_add_products(at, cf_jump_sign(test) * cf_stress_weight(fluid->problem, trial), normal[row],
                    phi, psi, cf_local_block(local, at, velocity, pressure), at->size);
    cf_add_products(at, cf_jump_sign(trial) * cf_stress_weight(fluid->problem, test), normal[row],
                    psi, phi, cf_local_block(local, at, pressure, velocity), at->size);
    for (int column = 0; column < at->dimension; column++) {
      double *block = cf_velocity_block(local, at, row, column);
      cf_add_products(at, consistency * weights.transposed, normal[column], phi,
                      cf_derivative_table(at, CF_U, row), block, at->size);
      cf_add_products(at, adjoint * weights.transposed, normal[row],
                      cf_derivative_table(at, CF_U, column), phi, block, at->size);
      if (weights.normal_penalty == 0) continue;
      for (int q = 0; q < at->points.count; q++)
        at->scalars[q] = normal[row][q] * normal[column][q];
      cf_add_products(at, both * weights.normal_penalty, at->scalars, phi, phi, block, at->size);
    }
  }
  return CF_OK;
}

const CfTerm cf_term_jump_conditions = {"jump_conditions", CF_OVER_INTERFACE,
                                        .add_residual = add_residual, .add_jacobian = add_jacobian};
