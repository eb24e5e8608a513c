#include "stepping/theta.h"

#include <string.h>

enum { MAX_RINGS = 64 };

void cf_theta_prepare(CfStepper *stepper) {
  CfDiscretisation *d = stepper->discretisation;
  const bool is_first = stepper->clock.level < 2;
  const double theta = is_first ? 1 : cf_option(stepper->problem, CF_OPTION_THETA);
  const double step = stepper->clock.stride * stepper->problem->step;
  const double *old = stepper->history.levels[0], *rate = stepper->history.levels[1];
  d->derivative = (CfTimeDerivative){.present = 1 / (theta * step), .past = stepper->past};
  for (int slot = 0; slot < d->dofs.slot_count; slot++) {
    stepper->past[slot] = -d->derivative.present * old[slot] - (1 - theta) / theta * rate[slot];
    d->dofs.state[slot] = old[slot] + (d->dofs.support[slot] > 0 ? step * rate[slot] : 0);
  }
}

static bool is_known(const CfField *velocity, const bool *known, int cell) {
  bool all = true;
  for (int i = 0; i < velocity->space.basis.count; i++)
    all &= known[cf_field_slots(velocity, cell)[i]];
  return all;
}

/* Adds the polynomial of the cell across a facet at the unknown nodes of `cell`, and counts it in
 * counts[slot]. */
static void continue_into(const CfDiscretisation *d, const bool *known, int cell, int facet,
                          double *counts, double *rate) {
  const CfField *velocity = cf_velocity(d);
  const CfBasis *basis = &velocity->space.basis;
  const int *slots = cf_field_slots(velocity, cell),
            *sources = cf_field_slots(velocity, d->geometry.mesh.cells[cell].neighbours[facet]);
  CfCellMap own, other;
  cf_cut_mesh_map(&d->geometry, cell, &own);
  cf_neighbour_map(&d->geometry.mesh, &d->geometry.deformation, cell, facet, &other);
  for (int i = 0; i < basis->count; i++) {
    if (known[slots[i]]) continue;
    double barycentric[CF_MAX_CORNERS], x[3], values[CF_MAX_NODES];
    cf_basis_node(basis, i, barycentric);
    cf_cell_map_apply(&own, barycentric, x, NULL);
    cf_cell_map_invert(&other, x, barycentric);
    cf_basis_evaluate(basis, barycentric, values, NULL, 0);
    for (int c = 0; c < velocity->components; c++) {
      counts[slots[i] + c]++;
      for (int j = 0; j < basis->count; j++) rate[slots[i] + c] += values[j] * rate[sources[j] + c];
    }
  }
}

/* Nodes next to known cells take the mean of their polynomials. False if there was none. */
static bool add_ring(const CfDiscretisation *d, bool *known, double *counts, double *rate) {
  const CfMesh *mesh = &d->geometry.mesh;
  memset(counts, 0, d->dofs.slot_count * sizeof *counts);
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    if (!d->geometry.strip.in_zone[cell] || is_known(cf_velocity(d), known, cell)) continue;
    for (int facet = 0; facet <= mesh->box.dimension; facet++) {
      const int from = mesh->cells[cell].neighbours[facet];
      if (from >= 0 && is_known(cf_velocity(d), known, from))
        continue_into(d, known, cell, facet, counts, rate);
    }
  }
  bool grew = false;
  for (int slot = 0; slot < d->dofs.slot_count; slot++) {
    if (counts[slot] == 0) continue;
    rate[slot] /= counts[slot];
    grew = known[slot] = true;
  }
  return grew;
}

static bool has_mean_rate(const CfStepper *stepper, int slot) {
  return stepper->discretisation->dofs.field_of[slot] == CF_U &&
         cf_history_age(&stepper->history, slot) >= 2;
}

/* Leaves stepper->is_guessed on the slots that it reached. */
static void continue_into_strip(CfStepper *stepper, double *rate) {
  CfDiscretisation *d = stepper->discretisation;
  for (int slot = 0; slot < d->dofs.slot_count; slot++)
    stepper->is_guessed[slot] = has_mean_rate(stepper, slot);
  for (int ring = 0; ring < MAX_RINGS && d->geometry.strip.width > 0 &&
                     add_ring(d, stepper->is_guessed, stepper->guess, rate);)
    ring++;
}

static void take_scheme_rate(CfStepper *stepper, double *rate) {
  CfDiscretisation *d = stepper->discretisation;
  const CfDomain *domain = &d->geometry.domain;
  const CfField *velocity = cf_velocity(d);
  for (int piece = 0; piece < domain->piece_count; piece++) {
    const CfRegion region = domain->cuts[domain->pieces[piece].cell].region;
    if (region == CF_SOLID || (region == CF_CUT && d->geometry.strip.width > 0)) continue;
    for (int i = 0; i < velocity->space.basis.count * velocity->components; i++) {
      const int slot =
          cf_field_slots(velocity, piece)[i / velocity->components] + i % velocity->components;
      rate[slot] = d->derivative.present * d->dofs.state[slot] + stepper->past[slot];
    }
  }
}

/* At theta = 1/2 the scheme's rate carries an undamped oscillation. Where fluid is about to appear,
 * continuing it amplifies that until the run blows up. So on a moving domain, the nodes beyond the
 * whole cells take BDF2's rate, from the mean rates of the last two steps. */
void cf_theta_record(CfStepper *stepper) {
  CfDiscretisation *d = stepper->discretisation;
  const CfLevels *clock = &stepper->clock;
  const double reach =
      clock->level < 2 ? 0 : clock->stride / (clock->stride + clock->marks[0] - clock->marks[1]);
  /* The record has pushed the old velocity, rate and mean rate one level on. */
  double *rate = stepper->history.levels[1], *mean = stepper->history.levels[2];
  const double *old_mean = stepper->history.levels[3];
  for (int slot = 0; slot < d->dofs.slot_count; slot++) {
    const bool is_known = has_mean_rate(stepper, slot);
    mean[slot] = is_known
                     ? (d->dofs.state[slot] - rate[slot]) / (clock->stride * stepper->problem->step)
                     : 0;
    rate[slot] = is_known ? mean[slot] + reach * (mean[slot] - old_mean[slot]) : 0;
  }
  continue_into_strip(stepper, rate);
  continue_into_strip(stepper, mean);
  take_scheme_rate(stepper, rate);
  for (int slot = 0; slot < d->dofs.slot_count; slot++) /* all three, or no history */
    if (d->dofs.field_of[slot] == CF_U)
      stepper->history.held[slot] = stepper->is_guessed[slot] ? 7 : 0;
}
