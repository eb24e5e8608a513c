#include "interface/transport.h"

#include "assembly/newton.h"
#include "interface/kink_penalty.h"
#include "support/status.h"
#include <cutfem/runtime.h>
#include <stdlib.h>
#include <string.h>

/* A velocity counts as entering above this share of itself, which lets a contact line slide. */
static const double least_inflow = 0.05;

struct CfTransport {
  CfProblem problem; /* without bodies */
  CfCutMesh geometry;
  CfDofs dofs;
  CfEvaluator evaluator;
  CfSystem system;
  CfJacobian *jacobian;
  CfStatistics statistics;
  CfAdvection advection;
};

static void find_supports(CfDofs *dofs) {
  const CfMesh *mesh = &dofs->geometry->mesh;
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int i = 0; i < dofs->local_size; i++)
      dofs->support[cf_field_slots(dofs->fields, cell)[i]] +=
          mesh->shapes[cell].measure / dofs->local_size;
}

CfStatus cf_transport_create(const CfProblem *problem, const CfCutMesh *geometry,
                             CfTransport **transport, CfError *error) {
  CF_TRY(CF_ALLOCATE(*transport, 1, error));
  CfTransport *made = *transport;
  const int order = geometry->level_set.space->basis.order;
  made->problem = *problem;
  made->problem.body_count = 0;
  made->geometry.mesh = cf_mesh_first_sheet(&geometry->mesh);
  made->geometry.partition = cf_partition_first_sheet(&geometry->partition, &geometry->mesh);
  CF_TRY(cf_solid_build(&made->problem, &made->geometry.solid, error));
  CF_TRY(cf_cut_mesh_cut(&made->geometry, (CfCutOptions){0}, false, NULL, error));
  made->dofs.geometry = &made->geometry;
  CF_TRY(cf_dofs_add_field(&made->dofs, (CfField){order, 1, .has_gradients = true}, error));
  CF_TRY(cf_dofs_distribute(&made->dofs, error));
  find_supports(&made->dofs);
  CF_TRY(cf_evaluator_build(&made->dofs, false, 2 * order + 1, &made->evaluator, error));
  CF_TRY(cf_system_build(&made->evaluator, &made->statistics, &made->system, error));
  CF_TRY(cf_system_add_term(&made->system, &cf_term_supg, &made->advection, error));
  CF_TRY(cf_system_add_term(&made->system, &cf_term_kink_penalty, NULL, error));
  return cf_jacobian_create(&made->system,
                            (CfJacobianOptions){.is_condensed = cf_runtime_rank_count() == 1},
                            &made->jacobian, error);
}

void cf_transport_destroy(CfTransport **transport) {
  CfTransport *owner = *transport;
  if (!owner) return;
  cf_jacobian_destroy(&owner->jacobian);
  cf_system_clear(&owner->system);
  cf_evaluator_clear(&owner->evaluator);
  cf_dofs_clear(&owner->dofs);
  owner->geometry.mesh = (CfMesh){0};
  owner->geometry.partition = (CfPartition){0};
  cf_cut_mesh_clear(&owner->geometry);
  free(owner);
  *transport = NULL;
}

void cf_transport_outdate(CfTransport *transport) {
  cf_jacobian_outdate(transport->jacobian);
}

/* The fluid that enters is of the kind that is there. So the value changes as a distance would, but
 * falls no nearer to zero than a cell, and stays where the interface meets the wall. At a closed
 * wall only the velocity's extension enters, and nothing is held near the interface, which must be
 * free to slide. */
static void hold_inflow(CfTransport *transport, const CfFacet *wall, const CfLevelSet *level_set) {
  const double *old = level_set->values;
  CfDofs *dofs = &transport->dofs;
  const CfAdvection *advection = &transport->advection;
  const CfBasis *basis = &dofs->fields->space.basis;
  CfCellLevelSet local;
  cf_level_set_in_cell(level_set, wall->cell, &local);
  const int sign = cf_cell_level_set_sign(&local);
  double inwards[3], normal[3];
  cf_copy(local.affine.gradients[wall->facet], inwards);
  cf_normalise(inwards);
  cf_cell_level_set_straight(&local, local.affine.simplex.corners[0], normal);
  cf_normalise(normal);
  const CfMesh *mesh = level_set->mesh;
  const double diameter = mesh->shapes[wall->cell].diameter;
  const CfWallKind kind =
      transport->problem.walls[cf_mesh_wall(mesh, wall->cell, wall->facet)].kind;
  const bool is_closed = kind == CF_NO_SLIP || kind == CF_SLIP || kind == CF_AXIS;
  const double least =
      is_closed && !transport->problem.interface.velocity.evaluate ? 2 * diameter : -1;
  for (int i = 0; i < basis->count; i++) {
    const int node = cf_field_slots(dofs->fields, wall->cell)[i];
    double velocity[3] = {0};
    memcpy(velocity, &advection->velocity[basis->dimension * node],
           basis->dimension * sizeof *velocity);
    if (basis->indices[i][wall->facet] > 0 || fabs(old[node]) < least ||
        !(cf_dot(velocity, inwards) > least_inflow * cf_norm(velocity)))
      continue;
    const double carried = -(advection->past[node] + cf_dot(velocity, normal)) / advection->present;
    dofs->unknown_of[node] = -1;
    dofs->state[node] =
        sign == 0 ? old[node] : sign * fmax(sign * carried, fmin(fabs(old[node]), diameter));
  }
}

static void number_unknowns(CfTransport *transport, const CfLevelSet *old) {
  CfDofs *dofs = &transport->dofs;
  const CfMesh *mesh = &transport->geometry.mesh;
  memset(dofs->unknown_of, 0, dofs->slot_count * sizeof *dofs->unknown_of);
  for (int i = 0; i < mesh->wall_count; i++) hold_inflow(transport, &mesh->walls[i], old);
  cf_dofs_close_numbering(dofs);
}

static bool have_unknowns_changed(const CfTransport *transport) {
  for (int slot = 0; slot < transport->dofs.slot_count; slot++)
    if (transport->jacobian->was_unknown[slot] != (transport->dofs.unknown_of[slot] >= 0))
      return true;
  return false;
}

CfStatus cf_transport_solve(CfTransport *transport, CfAdvection advection, const double *old,
                            bool is_repeated, double *values, CfError *error) {
  const size_t bytes = transport->dofs.slot_count * sizeof *values;
  if (advection.present != transport->advection.present) cf_transport_outdate(transport);
  transport->advection = advection;
  memcpy(transport->dofs.state, values, bytes);
  const CfLevelSet before = {&transport->geometry.mesh, &transport->dofs.fields->space,
                             transport->dofs.slot_count, 0, (double *)old};
  number_unknowns(transport, &before);
  if (!is_repeated)
    CF_TRY(cf_kink_penalty_place(&transport->problem, &before, advection.velocity,
                                 &transport->system, error));
  if (!is_repeated || have_unknowns_changed(transport))
    cf_jacobian_note_geometry(transport->jacobian, &(CfTimeDerivative){0});
  CfNewton newton = {.tolerance = 1e-12,
                     .reduction = 1e-2,
                     .factorisations_left = 2,
                     .keeps_factors = true,
                     .scales = {1}};
  CF_TRY(cf_newton_solve(transport->jacobian, &newton, error));
  memcpy(values, transport->dofs.state, bytes);
  return CF_OK;
}
