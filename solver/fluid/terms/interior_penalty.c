/* The continuous interior penalty, on every facet between active cells. The terms for convection
 * and divergence are merged, as in Remark 3.15 of Schott (2017). With m = rho phi of
 * fluid/scales.h: gamma h (rho^2 h^2 |b.n|^2 / m + m / 20) <[dn u], [dn v]> - gamma h^3 / m <[dn
 * p], [dn q]>. Taylor-Hood elements do without the second. */
#include "assembly/jump_penalty.h"
#include "field/facet_jumps.h"
#include "fluid/scales.h"
#include "support/status.h"

static bool applies(const void *parameters) {
  const CfFluid *fluid = parameters;
  return cf_choice(fluid->problem, CF_OPTION_STABILISATION) == CF_STABILISE_INTERIOR;
}

static double speed_across(const CfFluid *fluid, int cell, int facet) {
  const CfMesh *mesh = &fluid->geometry->mesh;
  double normal[3], largest = 0;
  cf_copy(cf_mesh_affine(mesh, cell).gradients[facet], normal);
  cf_normalise(normal);
  for (int corner = 0; corner <= mesh->box.dimension; corner++)
    if (corner != facet)
      largest = fmax(largest,
                     fabs(cf_dot(normal, fluid->advections[mesh->cells[cell].vertices[corner]])));
  return largest;
}

static CfStatus prepare(const CfFluid *fluid, CfFacetPatch *patch, CfError *error) {
  const double gamma = cf_option(fluid->problem, CF_OPTION_GAMMA_INTERIOR), h = patch->h;
  const CfScales scales = cf_facet_scales(fluid, patch->cells);
  const double flux = cf_material_in(fluid, patch->cells[0]).density * h *
                      speed_across(fluid, patch->cells[0], patch->facet);
  patch->weights[CF_U] = gamma * (flux * flux / scales.viscosity + scales.viscosity / 20) / (h * h);
  patch->weights[CF_P] = fluid->dofs->fields[CF_P].order == fluid->dofs->fields[CF_U].order
                             ? -gamma / scales.viscosity
                             : 0;
  return cf_facet_tabulate_jumps(patch, 1, error);
}

static CfStatus add_residual(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(prepare(fluid, at->site.patch, error));
  cf_jump_penalty_add_residual(at->site.patch, local);
  return CF_OK;
}

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(prepare(fluid, at->site.patch, error));
  cf_jump_penalty_add_jacobian(at->site.patch, local);
  return CF_OK;
}

const CfTerm cf_term_interior_penalty = {"interior_penalty", CF_OVER_INTERIOR_FACET,
                                         .applies = applies, .add_residual = add_residual,
                                         .add_jacobian = add_jacobian};
