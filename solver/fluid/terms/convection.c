/* rho (b . grad u, v), where b is the advection less the velocity of the frame or of the point's
 * path. A semi-implicit scheme takes all of it from a frozen state, for the paths' velocity nearly
 * cancels the flow's. */
#include "fluid/advection.h"
#include "fluid/frame.h"
#include "support/simd.h"
#include "support/status.h"
#include <string.h>

static bool acts_at(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  return fluid->convection.model != CF_STOKES || cf_path_points(fluid->derivative, site->piece);
}

CF_VECTORISED static CfStatus add_residual(const void *parameters, CfValues *at,
                                           CfLocalSystem *local, CfError *error) {
  (void)local;
  const CfFluid *fluid = parameters;
  const double *own = &at->coefficients[at->fields[CF_U].of->first_local];
  double frozen[CF_MAX_LOCAL];
  bool is_other = false;
  if (fluid->convection.frozen) {
    cf_values_gather(at, CF_U, fluid->convection.frozen, frozen);
    is_other = memcmp(frozen, own,
                      sizeof(double) * at->dimension * at->fields[CF_U].of->space.basis.count) != 0;
  }
  if (is_other) cf_values_interpolate_field(at, CF_U, frozen);
  CF_TRY(cf_find_advection(fluid, at, error));
  const int count = at->points.count;
  for (int c = 0; c < at->dimension; c++)
    for (int axis = 0; axis < at->dimension; axis++) {
      double *restrict tested = at->fields[CF_U].tested.value[c];
      for (int q = 0; q < count; q++) tested[q] += at->rows[axis][q] * cf_du(at)[c][axis][q];
    }
  if (is_other) cf_values_interpolate_field(at, CF_U, own);
  return CF_OK;
}

/* -rho (dU . grad u, v), for the frame's velocity U. */
static void add_frame_columns(const CfFluid *fluid, const CfValues *at, double factor,
                              CfLocalSystem *local) {
  const CfTable phi = cf_value_table(at, CF_U);
  for (int axis = 0; axis < at->dimension; axis++) {
    double column[CF_MAX_LOCAL];
    for (int i = 0; i < at->dimension * phi.count; i++) {
      const double *test = &phi.entries[i % phi.count * phi.stride],
                   *slope = cf_du(at)[i / phi.count][axis];
      column[i] = 0;
      for (int q = 0; q < at->points.count; q++)
        column[i] -= factor * at->points.weight[q] * slope[q] * test[q];
    }
    const int slot =
        fluid->first_body_slot + CF_RIGID_MOTIONS * fluid->frame_body + CF_MOVE_X + axis;
    cf_local_add_entries(local, at->dimension * phi.count, at->slots, 1, &slot, column);
  }
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  if (fluid->convection.frozen) return CF_OK;
  const CfTable phi = cf_value_table(at, CF_U);
  CF_TRY(cf_find_advection(fluid, at, error));
  cf_add_products(at, 1, NULL, phi, cf_directional_table(at, CF_U, at->rows),
                  local->diagonals[CF_U], phi.count);
  if (fluid->convection.model != CF_NAVIER_STOKES) return CF_OK;
  const double factor = cf_material_at(fluid, at).density * fluid->convection.strength;
  for (int test = 0; test < at->dimension; test++) /* rho (du . grad u, v) */
    for (int trial = 0; trial < at->dimension; trial++)
      cf_add_products(at, factor, cf_du(at)[test][trial], phi, phi,
                      cf_velocity_block(local, at, test, trial), at->size);
  if (cf_frame_is_unknown(fluid)) add_frame_columns(fluid, at, factor, local);
  return CF_OK;
}

static CfStatus add_pattern(const void *parameters, const CfSite *site, CfPattern *pattern,
                            CfError *error) {
  const CfFluid *fluid = parameters;
  return cf_frame_is_unknown(fluid)
             ? cf_add_body_pattern(fluid, site->piece, fluid->frame_body, pattern, error)
             : CF_OK;
}

const CfTerm cf_term_convection = {"convection",
                                   CF_OVER_VOLUME,
                                   .acts_at = acts_at,
                                   .add_residual = add_residual,
                                   .add_jacobian = add_jacobian,
                                   .add_pattern = add_pattern,
                                   .is_fused = true};
