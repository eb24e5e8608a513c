/* The operators from which linear/schur.c makes its stand-in for the pressure's Schur complement.
 * They are no part of the equations. With s = rho (c + 1 / dt) and a constant tau:
 *   mass        (p, q) / mu
 *   Laplacian   (grad p, grad q) / tau, with p = 0 on open walls by a penalty
 *   transport   (s p + rho b . grad p, q) / (mu tau), less <rho b . n p, q> / (mu tau) at an inflow
 * tau cancels but for the ghost penalty, against which it weighs the Laplacian. */
#include "fluid/advection.h"
#include "fluid/pointwise.h"
#include "fluid/terms.h"
#include "support/status.h"
#include <string.h>

enum { WALL_PENALTY = 20 };

static double tau_of(const CfFluid *fluid, const CfValues *at) {
  return cf_material_at(fluid, at).viscosity / pow(fluid->geometry->smallest_h, 2) +
         cf_fluid_inertia(fluid, at->site.cell);
}

static int open_block(const CfValues *at, CfLocalSystem *local) {
  const int count = at->fields[CF_P].of->space.basis.count;
  memset(local->jacobian, 0, sizeof(double) * count * count);
  return count;
}

static CfStatus close_block(const CfValues *at, CfLocalSystem *local) {
  const CfField *pressure = at->fields[CF_P].of;
  const int count = pressure->space.basis.count, *slots = &at->slots[pressure->first_local];
  cf_local_add_entries(local, count, slots, count, slots, local->jacobian);
  return CF_OK;
}

static CfStatus add_weighted_mass(double factor, const double *coefficients, CfValues *at,
                                  CfLocalSystem *local) {
  const CfTable psi = cf_value_table(at, CF_P);
  cf_add_products(at, factor, coefficients, psi, psi, local->jacobian, open_block(at, local));
  return close_block(at, local);
}

static CfStatus add_mass(const void *parameters, CfValues *at, CfLocalSystem *local,
                         CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  return add_weighted_mass(1 / cf_material_at(fluid, at).viscosity, NULL, at, local);
}

static CfStatus add_laplacian(const void *parameters, CfValues *at, CfLocalSystem *local,
                              CfError *error) {
  (void)error;
  const int count = open_block(at, local);
  const double factor = 1 / tau_of(parameters, at);
  for (int q = 0; q < at->points.count; q++) {
    CfPointBasis basis;
    cf_point_basis(at, at->points.x[q], &basis);
    for (int i = 0; i < count; i++)
      for (int j = 0; j < count; j++)
        local->jacobian[i * count + j] +=
            factor * at->points.weight[q] *
            cf_dot(basis.pressure[i].gradient, basis.pressure[j].gradient);
  }
  return close_block(at, local);
}

static CfStatus add_open_wall(const void *parameters, CfValues *at, CfLocalSystem *local,
                              CfError *error) {
  (void)error;
  const CfFluid *fluid = parameters;
  if (!cf_wall_is_open(&fluid->problem->walls[at->site.side])) return CF_OK;
  return add_weighted_mass(WALL_PENALTY / (at->map.affine.h * tau_of(fluid, at)), NULL, at, local);
}

static CfStatus add_transport(const void *parameters, CfValues *at, CfLocalSystem *local,
                              CfError *error) {
  const CfFluid *fluid = parameters;
  const int count = open_block(at, local);
  const double factor = 1 / (cf_material_at(fluid, at).viscosity * tau_of(fluid, at)),
               inertia = cf_fluid_inertia(fluid, at->site.cell);
  CF_TRY(cf_find_advection(fluid, at, error));
  for (int q = 0; q < at->points.count; q++) {
    CfPointBasis basis;
    cf_point_basis(at, at->points.x[q], &basis);
    for (int j = 0; j < count; j++) {
      double rate = inertia * basis.pressure[j].value;
      for (int axis = 0; axis < at->dimension; axis++)
        rate += at->rows[axis][q] * basis.pressure[j].gradient[axis];
      for (int i = 0; i < count; i++)
        local->jacobian[i * count + j] +=
            factor * at->points.weight[q] * rate * basis.pressure[i].value;
    }
  }
  return close_block(at, local);
}

static CfStatus add_inflow(const void *parameters, CfValues *at, CfLocalSystem *local,
                           CfError *error) {
  const CfFluid *fluid = parameters;
  CF_TRY(cf_find_advection(fluid, at, error));
  for (int q = 0; q < at->points.count; q++) {
    double outflow = 0;
    for (int axis = 0; axis < at->dimension; axis++)
      outflow += at->rows[axis][q] * at->points.normal[q][axis];
    at->scalars[q] = fmax(-outflow, 0);
  }
  return add_weighted_mass(1 / (cf_material_at(fluid, at).viscosity * tau_of(fluid, at)),
                           at->scalars, at, local);
}

CfSchurForms cf_pressure_operators(const CfFluid *fluid) {
  const CfProblem *problem = fluid->problem;
  const bool is_viscous =
      problem->model == CF_STOKES && problem->step == 0 && problem->reaction == 0;
  return (CfSchurForms){is_viscous ? 1 : CF_SCHUR_OPERATORS,
                        {add_mass, add_laplacian, add_transport},
                        {NULL, add_open_wall, add_inflow},
                        fluid};
}
