/* -mu <grad u^T n, v> on the walls that prescribe no nodes. It takes back what the symmetric form
 * adds there, so that their conditions keep their meaning. */
#include "fluid/pointwise.h"
#include "fluid/walls.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return fluid->has_symmetric_form;
}

static bool acts_at(const void *parameters, const CfSite *site) {
  const CfFluid *fluid = parameters;
  return cf_wall_is_open(&fluid->problem->walls[site->side]) ||
         cf_wall_is_weak(fluid, site->cell, site->facet);
}

static CfFlowValue tested_for(const CfFluid *fluid, const CfValues *at, int q,
                              const CfFlowValue *field) {
  CfFlowValue tested = {0};
  for (int c = 0; c < at->dimension; c++)
    cf_add_scaled(tested.u, -cf_material_at(fluid, at).viscosity * at->points.normal[q][c],
                  field->gradient[c], tested.u);
  return tested;
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)local;
  (void)error;
  const CfFluid *fluid = parameters;
  for (int q = 0; q < at->points.count; q++) {
    const CfFlowValue field = cf_flow_value(at, q), tested = tested_for(fluid, at, q, &field);
    cf_add_tested(at, q, &tested);
  }
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  for (int q = 0; q < at->points.count; q++) {
    CfPointBasis basis;
    cf_point_basis(at, at->points.x[q], &basis);
    for (int j = 0; j < at->size; j++) {
      const CfFlowValue trial = cf_point_function(at, &basis, j).field;
      cf_point_test(at, &basis, at->points.weight[q],
                    &(CfPointFlow){.field = tested_for(fluid, at, q, &trial)}, j, local);
    }
  }
  return CF_OK;
}

const CfTerm cf_term_symmetric_wall = {"symmetric_wall",
                                       CF_OVER_WALL,
                                       .applies = applies,
                                       .acts_at = acts_at,
                                       .add_residual = add_residual,
                                       .add_jacobian = add_jacobian};
