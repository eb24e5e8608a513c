#include "stepping/theta.h"

#include <string.h>

enum { MAX_RINGS = 64 };

void cf_theta_prepare(CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  const bool is_first = stepper->clock.level == 0 || cf_levels_in_start_steps(&stepper->clock);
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
static void continue_into(CfFlow *flow, const bool *known, int from, int cell, double *counts) {
  const CfBasis *basis = &flow->velocity.basis;
  const int *nodes = cf_space_nodes(&flow->velocity, cell),
            *sources = cf_space_nodes(&flow->velocity, from);
  double *rate = flow->stepper->levels[1];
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
static bool add_ring(CfFlow *flow, bool *known, double *counts) {
  memset(counts, 0, flow->velocity.node_count * sizeof *counts);
  for (int cell = 0; cell < flow->mesh.cell_count; cell++) {
    if (!flow->strip.in_zone[cell] || is_known(flow, known, cell)) continue;
    for (int facet = 0; facet <= flow->dimension; facet++) {
      const int from = flow->mesh.cells[cell].neighbours[facet];
      if (from >= 0 && is_known(flow, known, from)) continue_into(flow, known, from, cell, counts);
    }
  }
  bool grew = false;
  for (int slot = 0; slot < flow->first_pressure_slot; slot++) {
    const int node = slot / flow->dimension;
    if (counts[node] == 0) continue;
    flow->stepper->levels[1][slot] /= counts[node];
    grew = known[node] = true;
  }
  return grew;
}

void cf_theta_record(CfFlow *flow) {
  CfStepper *stepper = flow->stepper;
  bool *known = stepper->is_guessed;
  double *rate = memset(stepper->levels[1], 0, flow->slot_count * sizeof *rate);
  for (int slot = 0; slot < flow->first_pressure_slot; slot++) {
    known[slot / flow->dimension] = flow->support[slot] > 0;
    if (flow->support[slot] > 0)
      rate[slot] = flow->inertia.present * flow->state[slot] + stepper->past[slot];
  }
  for (int ring = 0;
       ring < MAX_RINGS && flow->strip.width > 0 && add_ring(flow, known, stepper->guess);)
    ring++;
  for (int slot = 0; slot < flow->first_pressure_slot; slot++) /* both levels, or no history */
    stepper->held[slot] = known[slot / flow->dimension] ? 3 : 0;
}
