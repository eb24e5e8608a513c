/* Along a path X(t) through x, with w = dX/dt,
 *   du/dt = d/dt u(X(t), t) - w . grad u,
 * and both derivatives in t are backward differences. Near a body the flow changes far more slowly
 * along such a path than at a fixed point, which the boundary layer sweeps over. And the old
 * velocities are read in the old fluid, so they need no extension.
 *
 * That holds for any path, so each point may take its own. */
#include "stepping/comoving.h"

#include "stepping/old_velocity.h"
#include "support/function.h"
#include "support/status.h"
#include <string.h>

typedef struct {
  CfStepper *stepper;
  CfDiscretisation *d;
  const CfValues *at; /* on the piece in hand */
  bool has_sides;     /* at any level */
  CfPaths *paths;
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
    cf_old_velocity_start(&tracer->readers[j], tracer->stepper, j, cell);
}

static bool read_path(Tracer *tracer, const double x[3], Offsets offsets, CfPathPoint *point) {
  *point = (CfPathPoint){0};
  for (int j = 0; j < tracer->order; j++) {
    cf_add_scaled(point->velocity, tracer->weights[j], offsets[j], point->velocity);
    if (!cf_old_velocity_add(&tracer->readers[j], x, offsets[j], tracer->weights[j], point->past)) {
      start_readers(tracer, tracer->at->site.cell);
      return false;
    }
  }
  return true;
}

static bool holds_old_fluid(Tracer *tracer, int pocket) {
  const CfDomain *domain = &tracer->d->geometry.domain;
  for (const CfPiece *piece = domain->pieces;
       piece < domain->pieces + domain->piece_count && tracer->old_pocket != pocket; piece++)
    if (piece->pocket == pocket &&
        cf_history_cell_age(&tracer->stepper->history, cf_velocity(tracer->d), piece->cell) > 0)
      tracer->old_pocket = pocket;
  return tracer->old_pocket == pocket;
}

/* Where bodies part, or one comes in through a side, fluid fills a gap that had no width. In such a
 * gap it would have had the surface's velocity. */
static CfStatus read_surface(Tracer *tracer, const double x[3], CfPathPoint *point,
                             CfError *error) {
  const CfDiscretisation *d = tracer->d;
  Offsets offsets;
  const int index = cf_paths_follow_nearest(tracer->paths, x, offsets);
  const CfBody *body = d->problem->bodies[index];
  *point = (CfPathPoint){0};
  d->statistics->value[CF_STAT_POINTS_WITHOUT_HISTORY]++;
  for (int j = 0; j < tracer->order; j++) {
    const double *rigid =
        &tracer->stepper->history.levels[j][cf_body_slot(&d->bodies, index, CF_MOVE_X)];
    double then[3], arm[3], velocity[3];
    cf_add_scaled(x, 1, offsets[j], then);
    cf_subtract(then, tracer->stepper->trail[j * d->geometry.solid.body_count + index].centre, arm);
    cf_box_wrap_offset(&d->problem->box, arm);
    cf_cross(&rigid[CF_TURN_X], arm, velocity);
    cf_add_scaled(velocity, 1, &rigid[CF_MOVE_X], velocity);
    if (body->has_surface_velocity)
      CF_TRY(cf_function_evaluate(body->surface_velocity,
                                  cf_subject("bodies", body->name, "velocity").text, 3, 1, then,
                                  tracer->paths->times[j], velocity, NULL, error));
    cf_add_scaled(point->velocity, tracer->weights[j], offsets[j], point->velocity);
    cf_add_scaled(point->past, tracer->weights[j], velocity, point->past);
  }
  return CF_OK;
}

/* The direction from x to the nearest surface that it faces, and the distance. */
static double find_side(const Tracer *tracer, const double x[3], double side[3]) {
  const CfDomain *domain = &tracer->d->geometry.domain;
  const CfRange range = domain->pieces[tracer->at->site.piece].surface;
  double least = INFINITY, depth = INFINITY, offset[3], straight[3], barycentric[CF_MAX_CORNERS];
  cf_cell_map_invert(&tracer->at->map, x, barycentric);
  cf_simplex_point(&tracer->at->map.affine.simplex, barycentric, straight);
  for (int i = range.first; i < range.first + range.count; i++) {
    const CfPoint *point = &domain->surface.items[i];
    cf_subtract(point->x, straight, offset);
    const double own = cf_dot(offset, point->normal),
                 distance = cf_norm(offset) + (own < 0 ? tracer->at->points.h : 0);
    if (distance >= least) continue;
    least = distance;
    depth = fmax(own, 0);
    cf_copy(point->normal, side);
  }
  for (int i = 0; range.count == 0 && i < tracer->paths->near_count; i++) {
    const double distance =
        cf_solid_distance_along(tracer->paths->solid, tracer->paths->near[i], x, offset);
    if (distance < depth) cf_scale(-1, offset, side);
    depth = fmin(depth, distance);
  }
  return depth;
}

/* A thin wall has old fluid behind it, which a path must not reach. */
static bool try_path(Tracer *tracer, const double x[3], Offsets offsets, CfPathPoint *point) {
  if (!tracer->has_sides) return read_path(tracer, x, offsets, point);
  Offsets carried;
  double side[3] = {0};
  const double depth = find_side(tracer, x, side);
  cf_paths_follow_nearest(tracer->paths, x, carried);
  for (int j = 0; j < tracer->paths->count; j++) {
    cf_copy(side, tracer->readers[j].side);
    if (j < tracer->order && cf_dot(offsets[j], side) - cf_dot(carried[j], side) > depth)
      return false;
  }
  return read_path(tracer, x, offsets, point);
}

/* If its own path leaves the old fluid, a point tries the nearest body's, and then to rest. */
static CfStatus fill_point(Tracer *tracer, const double x[3], CfPathPoint *point, CfError *error) {
  Offsets offsets;
  cf_paths_trace(tracer->paths, x, offsets);
  if (try_path(tracer, x, offsets, point)) return CF_OK;
  cf_paths_follow_nearest(tracer->paths, x, offsets);
  if (try_path(tracer, x, offsets, point) || try_path(tracer, x, (Offsets){{0}}, point))
    return CF_OK;
  tracer->is_lost |= !holds_old_fluid(tracer, tracer->at->site.pocket);
  return read_surface(tracer, x, point, error);
}

/* A node deep in the solid may find no old cell, and one beyond a thin wall the wrong one. It
 * continues the polynomials that wet[count] had for the piece's fluid. */
static void guess_nodes(Tracer *tracer, int count, const CfOldVelocity *wet) {
  const CfDiscretisation *d = tracer->d;
  const CfBasis *basis = &cf_velocity(d)->space.basis;
  for (int i = 0; i < basis->count; i++) {
    const int slot = tracer->at->slots[i];
    if (tracer->stepper->is_guessed[slot]) continue;
    tracer->stepper->is_guessed[slot] = true;
    double barycentric[CF_MAX_CORNERS], x[3], guess[3] = {0};
    Offsets offsets;
    cf_basis_node(basis, i, barycentric);
    cf_cell_map_apply(&tracer->at->map, barycentric, x, NULL);
    cf_paths_trace(tracer->paths, x, offsets);
    bool found =
        !tracer->has_sides || d->geometry.domain.cuts[tracer->at->site.cell].region != CF_CUT;
    for (int j = 0; j < tracer->paths->count && found; j++)
      found =
          cf_old_velocity_add(&tracer->readers[j], x, offsets[j], tracer->extrapolation[j], guess);
    if (!found) cf_scale(0, guess, guess);
    for (int j = 0; j < count && !found; j++)
      cf_old_velocity_continue(&wet[j], x, offsets[j], count > 1 ? tracer->extrapolation[j] : 1,
                               guess);
    memcpy(&d->dofs.state[slot], guess, d->problem->box.dimension * sizeof *guess);
  }
}

/* An implicit scheme needs no more than a rough guess there. A semi-implicit one convects with it.
 */
static void guess_piece(Tracer *tracer) {
  CfOldVelocity wet[CF_KEPT_LEVELS];
  const int wanted = cf_scheme_is_explicit(tracer->d->problem->scheme) ? tracer->paths->count : 1;
  int count = 0;
  for (; count < wanted && tracer->readers[count].has_values; count++)
    wet[count] = tracer->readers[count];
  if (count > 0) guess_nodes(tracer, count == wanted ? count : 1, wet);
}

/* The slots of a cell at a thin wall change from cut to cut, so its old values are always read. */
static bool follows_paths(const Tracer *tracer, int cell) {
  const CfDiscretisation *d = tracer->d;
  const CfHistory *history = &tracer->stepper->history;
  if (!cf_domain_is_active(&d->geometry.domain, cell)) return false;
  const CfSimplex simplex = cf_mesh_simplex(&d->geometry.mesh, cell);
  bool follows = cf_paths_enter(tracer->paths, simplex.corners[0], cf_simplex_diameter(&simplex)) ||
                 cf_history_cell_age(history, cf_velocity(d), cell) < tracer->order;
  for (int j = 0; j < tracer->paths->count && tracer->has_sides && !follows; j++)
    follows = cf_dofs_cell_has_copies(&d->dofs, cell) ||
              cf_sides_of_cell(&history->sides[j], cell).count > 0;
  return follows;
}

CfStatus cf_comoving_prepare(CfStepper *stepper, int order, const double *weights, int count,
                             bool *is_lost, CfError *error) {
  CfDiscretisation *d = stepper->discretisation;
  const CfDomain *domain = &d->geometry.domain;
  Tracer tracer = {stepper,         d,     &d->evaluator.values, d->dofs.has_copies,
                   &stepper->paths, order, weights + 1,          .old_pocket = -1};
  for (int j = 0; j < count; j++) tracer.has_sides |= stepper->history.sides[j].count > 0;
  cf_levels_extrapolation(&stepper->clock, cf_levels_coming(&stepper->clock), count,
                          tracer.extrapolation);
  cf_paths_prepare(stepper->problem, &d->geometry, stepper->trail, stepper->clock.marks, count,
                   &stepper->paths);
  CF_TRY(CF_RESERVE(stepper->first_points, stepper->piece_capacity, domain->piece_count, error));
  memset(stepper->is_guessed, false, d->dofs.slot_count);
  for (int piece = 0, used = 0; piece < domain->piece_count; piece++) {
    const int cell = domain->pieces[piece].cell;
    stepper->first_points[piece] = follows_paths(&tracer, cell) ? used : -1;
    if (stepper->first_points[piece] < 0) continue;
    const CfTabulation *points = &cf_evaluator_enter(&d->evaluator, piece)->points;
    CF_TRY(cf_evaluator_volume_points(&d->evaluator, error));
    CF_TRY(CF_RESERVE(stepper->points, stepper->point_capacity, used + points->count + 1, error));
    start_readers(&tracer, cell);
    for (int q = 0; q < points->count; q++)
      CF_TRY(fill_point(&tracer, points->x[q], &stepper->points[used++], error));
    *is_lost = tracer.is_lost;
    if (*is_lost) return CF_OK;
    guess_piece(&tracer);
  }
  d->derivative.first_points = stepper->first_points;
  d->derivative.points = stepper->points;
  return CF_OK;
}
