/* (p, q) / mu, which is close to the Schur complement of Stokes flow. In time, mu takes what
 * inertia adds on the scale of a cell. It is no part of the equations. */
#include "fluid/terms.h"

static CfStatus add_jacobian(const void *parameters, CfValues *at, CfLocalSystem *local,
                             CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  const CfProblem *problem = fluid->problem;
  const double inertia = problem->density * (problem->reaction + fluid->derivative->present),
               h = at->map.affine.h;
  const CfTable psi = cf_value_table(at, CF_P);
  const int *slots = &at->slots[at->fields[CF_P].of->first_local];
  for (int i = 0; i < psi.count * psi.count; i++) local->jacobian[i] = 0;
  cf_add_products(at, 1 / (problem->viscosity + inertia * h * h), NULL, psi, psi, local->jacobian,
                  psi.count);
  cf_local_add_entries(local, psi.count, slots, psi.count, slots, local->jacobian);
  return CF_OK;
}

const CfTerm cf_term_pressure_mass = {"pressure_mass", CF_OVER_VOLUME,
                                      .add_jacobian = add_jacobian};
