/* Along a path X(t) through x, with w = dX/dt,
 *   du/dt = d/dt u(X(t), t) - w . grad u,
 * and both derivatives in t are backward differences. Near a body the flow changes far more slowly
 * along such a path than at a fixed point, which the boundary layer sweeps over. And the old
 * velocities are read in the old fluid, so they need no extension.
 *
 * That holds for any path, so each point may take its own. */
#include "stepping/comoving.h"

#include "stepping/old_velocity.h"
#include "support/field.h"
#include "support/status.h"
#include <string.h>

typedef struct {
  CfFlow *flow;
  const CfPaths *paths;
  int order;
  const double *weights; /* of the old levels */
  double extrapolation[CF_KEPT_LEVELS];
  CfOldVelocity readers[CF_KEPT_LEVELS];
  int old_pocket; /* the last that was found to hold old fluid, or -1 */
  bool is_lost;
} Tracer;

typedef double Offsets[CF_KEPT_LEVELS][3];

static void start_readers(Tracer *tracer, int cell) {
  for (int j = 0; j < tracer->paths->count; j++)
    cf_old_velocity_start(&tracer->readers[j], tracer->flow, j, cell);
}

static bool read_path(Tracer *tracer, const double x[3], Offsets offsets, CfPathPoint *point) {
  *point = (CfPathPoint){0};
  for (int j = 0; j < tracer->order; j++) {
    cf_add_scaled(point->velocity, tracer->weights[j], offsets[j], point->velocity);
    if (!cf_old_velocity_add(&tracer->readers[j], x, offsets[j], tracer->weights[j], point->past)) {
      start_readers(tracer, tracer->flow->cell);
      return false;
    }
  }
  return true;
}

static bool holds_old_fluid(Tracer *tracer, int pocket) {
  const CfFlow *flow = tracer->flow;
  for (int cell = 0; cell < flow->mesh.cell_count && tracer->old_pocket != pocket; cell++)
    if (flow->domain.cuts[cell].pocket == pocket && cf_stepper_cell_age(flow, cell) > 0)
      tracer->old_pocket = pocket;
  return tracer->old_pocket == pocket;
}

/* Where bodies part, or one comes in through a side, fluid fills a gap that had no width. In such a
 * gap it would have had the surface's velocity. */
static CfStatus read_surface(Tracer *tracer, const double x[3], CfPathPoint *point,
                             CfError *error) {
  CfFlow *flow = tracer->flow;
  Offsets offsets;
  const int index = cf_paths_follow_nearest(tracer->paths, x, offsets);
  const CfBody *body = flow->problem->bodies[index];
  *point = (CfPathPoint){0};
  flow->statistics.value[CF_STAT_POINTS_WITHOUT_HISTORY]++;
  for (int j = 0; j < tracer->order; j++) {
    const double *rigid = &flow->stepper->levels[j][cf_body_slot(flow, index, CF_MOVE_X)];
    double then[3], arm[3], velocity[3];
    cf_add_scaled(x, 1, offsets[j], then);
    cf_subtract(then, flow->stepper->trail[j * flow->solid.body_count + index].centre, arm);
    cf_cross(&rigid[CF_TURN_X], arm, velocity);
    cf_add_scaled(velocity, 1, &rigid[CF_MOVE_X], velocity);
    if (body->has_surface_velocity)
      CF_TRY(cf_field_evaluate(body->surface_velocity,
                               cf_subject("bodies", body->name, "velocity").text, 3, 1, then,
                               tracer->paths->times[j], velocity, NULL, error));
    cf_add_scaled(point->velocity, tracer->weights[j], offsets[j], point->velocity);
    cf_add_scaled(point->past, tracer->weights[j], velocity, point->past);
  }
  return CF_OK;
}

/* If its own path leaves the old fluid, a point tries the nearest body's, and then to rest. */
static CfStatus fill_point(Tracer *tracer, const double x[3], CfPathPoint *point, CfError *error) {
  Offsets offsets;
  cf_paths_trace(tracer->paths, x, offsets);
  if (read_path(tracer, x, offsets, point)) return CF_OK;
  cf_paths_follow_nearest(tracer->paths, x, offsets);
  if (read_path(tracer, x, offsets, point) || read_path(tracer, x, (Offsets){{0}}, point))
    return CF_OK;
  tracer->is_lost |= !holds_old_fluid(tracer, tracer->flow->domain.cuts[tracer->flow->cell].pocket);
  return read_surface(tracer, x, point, error);
}

/* A node deep in the solid may find no old cell. It continues the polynomials that wet[count] had
 * for the cell's fluid. */
static void guess_nodes(Tracer *tracer, int cell, int count, const CfOldVelocity *wet) {
  CfFlow *flow = tracer->flow;
  const CfBasis *basis = &flow->velocity.basis;
  for (int i = 0; i < basis->count; i++) {
    const int node = cf_space_nodes(&flow->velocity, cell)[i];
    if (flow->stepper->is_guessed[node]) continue;
    flow->stepper->is_guessed[node] = true;
    double barycentric[CF_MAX_CORNERS], x[3], guess[3] = {0};
    Offsets offsets;
    cf_basis_node(basis, i, barycentric);
    cf_cell_map_apply(&flow->map, barycentric, x, NULL);
    cf_paths_trace(tracer->paths, x, offsets);
    bool found = true;
    for (int j = 0; j < tracer->paths->count && found; j++)
      found =
          cf_old_velocity_add(&tracer->readers[j], x, offsets[j], tracer->extrapolation[j], guess);
    if (!found) cf_scale(0, guess, guess);
    for (int j = 0; j < count && !found; j++)
      cf_old_velocity_continue(&wet[j], x, offsets[j], count > 1 ? tracer->extrapolation[j] : 1,
                               guess);
    memcpy(&flow->state[flow->dimension * node], guess, flow->dimension * sizeof *guess);
  }
}

/* An implicit scheme needs no more than a rough guess there. A semi-implicit one convects with it.
 */
static void guess_cell(Tracer *tracer, int cell) {
  CfOldVelocity wet[CF_KEPT_LEVELS];
  const int wanted =
      cf_scheme_is_explicit(tracer->flow->problem->scheme) ? tracer->paths->count : 1;
  int count = 0;
  for (; count < wanted && tracer->readers[count].has_values; count++)
    wet[count] = tracer->readers[count];
  if (count > 0) guess_nodes(tracer, cell, count == wanted ? count : 1, wet);
}

static bool follows_paths(const Tracer *tracer, int cell) {
  const CfFlow *flow = tracer->flow;
  if (!cf_domain_is_active(&flow->domain, cell)) return false;
  const CfSimplex simplex = cf_mesh_simplex(&flow->mesh, cell);
  return cf_paths_move_near(tracer->paths, simplex.corners[0], cf_simplex_diameter(&simplex)) ||
         cf_stepper_cell_age(flow, cell) < tracer->order;
}

CfStatus cf_comoving_prepare(CfFlow *flow, int order, const double *weights, int count,
                             bool *is_lost, CfError *error) {
  CfStepper *stepper = flow->stepper;
  Tracer tracer = {.flow = flow,
                   .paths = &stepper->paths,
                   .order = order,
                   .weights = weights + 1,
                   .old_pocket = -1};
  cf_levels_extrapolation(&stepper->clock, cf_levels_coming(&stepper->clock), count,
                          tracer.extrapolation);
  cf_paths_prepare(flow, stepper->trail, stepper->clock.marks, count, &stepper->paths);
  memset(stepper->is_guessed, false, flow->velocity.node_count);
  for (int cell = 0, used = 0; cell < flow->mesh.cell_count; cell++) {
    stepper->first_points[cell] = follows_paths(&tracer, cell) ? used : -1;
    if (stepper->first_points[cell] < 0) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_points(flow, cell, error));
    const CfTabulation *at = &flow->values.at;
    CF_TRY(CF_RESERVE(stepper->points, stepper->point_capacity, used + at->count + 1, error));
    start_readers(&tracer, cell);
    for (int q = 0; q < at->count; q++)
      CF_TRY(fill_point(&tracer, at->x[q], &stepper->points[used++], error));
    *is_lost = tracer.is_lost;
    if (*is_lost) return CF_OK;
    guess_cell(&tracer, cell);
  }
  flow->inertia.first_points = stepper->first_points;
  flow->inertia.points = stepper->points;
  return CF_OK;
}
