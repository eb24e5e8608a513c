#include "stepping/theta.h"

#include <string.h>

enum { MAX_RINGS = 64 };

void cf_theta_prepare(CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  const bool is_first = stepper->clock.level < 2;
  const double theta = is_first ? 1 : cf_option(flow, CF_OPTION_THETA);
  const double step = stepper->clock.stride * flow->problem->step;
  const double *old = stepper->levels[0], *rate = stepper->levels[1];
  flow->inertia = (CfInertia){.present = 1 / (theta * step), .past = stepper->past};
  for (int slot = 0; slot < flow->slot_count; slot++) {
    stepper->past[slot] = -flow->inertia.present * old[slot] - (1 - theta) / theta * rate[slot];
    flow->state[slot] = old[slot] + (flow->support[slot] > 0 ? step * rate[slot] : 0);
  }
}

static bool is_known(const CfFlow *flow, const bool *known, int cell) {
  bool all = true;
  for (int i = 0; i < flow->velocity.basis.count; i++)
    all &= known[cf_space_nodes(&flow->velocity, cell)[i]];
  return all;
}

/* Adds the polynomial of `from` at the unknown nodes of `cell`, and counts it in counts[node]. */
static void continue_into(CfFlow *flow, const bool *known, int from, int cell, double *counts,
                          double *rate) {
  const CfBasis *basis = &flow->velocity.basis;
  const int *nodes = cf_space_nodes(&flow->velocity, cell),
            *sources = cf_space_nodes(&flow->velocity, from);

  CfCellMap own, other;
  cf_cell_map(&flow->mesh, &flow->deformation, cell, &own);
  cf_cell_map(&flow->mesh, &flow->deformation, from, &other);
  for (int i = 0; i < basis->count; i++) {
    if (known[nodes[i]]) continue;
    double barycentric[CF_MAX_CORNERS], x[3], values[CF_MAX_NODES];
    cf_basis_node(basis, i, barycentric);
    cf_cell_map_apply(&own, barycentric, x, NULL);
    cf_cell_map_invert(&other, x, barycentric);
    cf_basis_evaluate(basis, barycentric, values, NULL, 0);
    counts[nodes[i]]++;
    for (int j = 0; j < basis->count; j++)
      for (int c = 0; c < flow->dimension; c++)
        rate[flow->dimension * nodes[i] + c] += values[j] * rate[flow->dimension * sources[j] + c];
  }
}

/* Nodes next to known cells take the mean of their polynomials. False if there was none. */
static bool add_ring(CfFlow *flow, bool *known, double *counts, double *rate) {
  memset(counts, 0, flow->velocity.node_count * sizeof *counts);
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!flow->strip.in_zone[cell] || is_known(flow, known, cell)) continue;
    for (int facet = 0; facet <= flow->dimension; facet++) {
      const int from = flow->mesh.cells[cell].neighbours[facet];
      if (from >= 0 && is_known(flow, known, from))
        continue_into(flow, known, from, cell, counts, rate);
    }
  }
  bool grew = false;
  for (int node = 0; node < flow->velocity.node_count; node++) {
    if (counts[node] == 0) continue;
    for (int c = 0; c < flow->dimension; c++) rate[flow->dimension * node + c] /= counts[node];
    grew = known[node] = true;
  }
  return grew;
}

static bool has_mean_rate(const CfFlow *flow, int slot) {
  return slot < flow->first_pressure_slot && cf_stepper_age(flow->stepper, slot) >= 2;
}

/* Leaves stepper->is_guessed on the nodes that it reached. */
static void continue_into_strip(CfFlow *flow, double *rate) {
  bool *known = flow->stepper->is_guessed;
  for (int node = 0; node < flow->velocity.node_count; node++)
    known[node] = has_mean_rate(flow, flow->dimension * node);
  for (int ring = 0; ring < MAX_RINGS && flow->strip.width > 0 &&
                     add_ring(flow, known, flow->stepper->guess, rate);)
    ring++;
}

static void take_scheme_rate(CfFlow *flow, double *rate) {
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    const CfRegion region = flow->domain.cuts[cell].region;
    if (region == CF_SOLID || (region == CF_CUT && flow->strip.width > 0)) continue;
    int slots[CF_MAX_LOCAL];
    for (int i = cf_flow_cell_slots(flow, cell, slots) - flow->pressure.basis.count - 1; i >= 0;
         i--)
      rate[slots[i]] =
          flow->inertia.present * flow->state[slots[i]] + flow->stepper->past[slots[i]];
  }
}

/* At theta = 1/2 the scheme's rate carries an undamped oscillation. Where fluid is about to appear,
 * continuing it amplifies that until the run blows up. So on a moving domain, the nodes beyond the
 * whole cells take BDF2's rate, from the mean rates of the last two steps. */
void cf_theta_record(CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  const CfLevels *clock = &stepper->clock;
  const double reach =
      clock->level < 2 ? 0 : clock->stride / (clock->stride + clock->marks[0] - clock->marks[1]);
  /* The record has pushed the old velocity, rate and mean rate one level on. */
  double *rate = stepper->levels[1], *mean = stepper->levels[2];
  const double *old_mean = stepper->levels[3];
  for (int slot = 0; slot < flow->slot_count; slot++) {
    const bool is_known = has_mean_rate(flow, slot);
    mean[slot] =
        is_known ? (flow->state[slot] - rate[slot]) / (clock->stride * flow->problem->step) : 0;
    rate[slot] = is_known ? mean[slot] + reach * (mean[slot] - old_mean[slot]) : 0;
  }
  continue_into_strip(flow, rate);
  continue_into_strip(flow, mean);
  take_scheme_rate(flow, rate);
  for (int slot = 0; slot < flow->first_pressure_slot; slot++) /* all three, or no history */
    stepper->held[slot] = stepper->is_guessed[slot / flow->dimension] ? 7 : 0;
}
