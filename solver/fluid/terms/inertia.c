/* rho (du/dt + c u, v), with c the reaction coefficient. */
#include "fluid/values.h"
#include "support/simd.h"

static bool acts_at(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  return cf_fluid_inertia(fluid, site->cell) != 0 || fluid->derivative->past;
}

CF_VECTORISED static CfStatus add_residual(const void *parameters, CfValues *at,
                                           CfLocalSystem *local, CfError *error) {
  (void)local;
  (void)error;
  const CfFluid *fluid = parameters;
  const CfPathPoint *paths = cf_path_points(fluid->derivative, at->site.piece);
  const double mass = cf_fluid_inertia(fluid, at->site.cell),
               density = cf_material_at(fluid, at).density;
  const int count = at->points.count;
  const bool has_past = !paths && fluid->derivative->past;
  if (has_past) {
    double coefficients[CF_MAX_LOCAL];
    cf_values_gather(at, CF_U, fluid->derivative->past, coefficients);
    cf_values_combine(at, CF_U, coefficients, at->rows);
  }
  for (int c = 0; c < at->dimension; c++) {
    double *restrict tested = at->fields[CF_U].tested.value[c];
    for (int q = 0; q < count; q++) tested[q] += mass * cf_u(at)[c][q];
    for (int q = 0; q < count && has_past; q++) tested[q] += density * at->rows[c][q];
    for (int q = 0; q < count && paths; q++) tested[q] += density * paths[q].past[c];
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  const CfTable phi = cf_value_table(at, CF_U);
  if (cf_fluid_inertia(fluid, at->site.cell) != 0)
    cf_add_products(at, cf_fluid_inertia(fluid, at->site.cell), NULL, phi, phi,
                    local->diagonals[CF_U], phi.count);
  return CF_OK;
}

const CfTerm cf_term_inertia = {"inertia",
                                CF_OVER_VOLUME,
                                .acts_at = acts_at,
                                .add_residual = add_residual,
                                .add_jacobian = add_jacobian,
                                .is_fused = true};
