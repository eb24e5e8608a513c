#include "stepping/tracer.h"

#include "support/function.h"
#include "support/status.h"
#include <pthread.h>
#include <string.h>

typedef double Offsets[CF_KEPT_LEVELS][3];

static void start_readers(CfTracer *tracer) {
  for (int j = 0; j < tracer->paths.count; j++)
    cf_old_velocity_start(&tracer->readers[j], tracer->stepper, j, tracer->cell);
}

static bool read_path(CfTracer *tracer, const double x[3], Offsets offsets, CfPathPoint *point) {
  *point = (CfPathPoint){0};
  for (int j = 0; j < tracer->order; j++) {
    cf_add_scaled(point->velocity, tracer->weights[j], offsets[j], point->velocity);
    if (!cf_old_velocity_add(&tracer->readers[j], x, offsets[j], tracer->weights[j], point->past)) {
      start_readers(tracer);
      return false;
    }
  }
  return true;
}

static bool holds_old_fluid(CfTracer *tracer, int pocket) {
  const CfDomain *domain = &tracer->d->geometry.domain;
  for (const CfPiece *piece = domain->pieces;
       piece < domain->pieces + domain->piece_count && tracer->old_pocket != pocket; piece++)
    if (piece->pocket == pocket &&
        cf_history_cell_age(&tracer->stepper->history, cf_velocity(tracer->d), piece->cell) > 0)
      tracer->old_pocket = pocket;
  return tracer->old_pocket == pocket;
}

static CfStatus find_surface_velocity(const CfBody *body, const double x[3], double time,
                                      double velocity[3], CfError *error) {
  static pthread_mutex_t lock =
      PTHREAD_MUTEX_INITIALIZER; /* a caller's function is not reentrant */
  pthread_mutex_lock(&lock);
  const CfStatus status = cf_function_evaluate(body->surface_velocity,
                                               cf_subject("bodies", body->name, "velocity").text, 3,
                                               1, x, time, velocity, NULL, error);
  pthread_mutex_unlock(&lock);
  return status;
}

/* Where bodies part, or one comes in through a side, fluid fills a gap that had no width. In such a
 * gap it would have had the surface's velocity. */
static CfStatus read_surface(CfTracer *tracer, const double x[3], CfPathPoint *point,
                             CfError *error) {
  const CfDiscretisation *d = tracer->d;
  Offsets offsets = {{0}};
  const int index = cf_paths_follow_nearest(&tracer->paths, x, offsets);
  const CfBody *body = d->problem->bodies[index];
  *point = (CfPathPoint){0};
  tracer->points_without_history++;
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
      CF_TRY(find_surface_velocity(body, then, tracer->paths.times[j], velocity, error));
    cf_add_scaled(point->velocity, tracer->weights[j], offsets[j], point->velocity);
    cf_add_scaled(point->past, tracer->weights[j], velocity, point->past);
  }
  return CF_OK;
}

/* The direction from x to the nearest surface that it faces, and the distance. */
static double find_side(const CfTracer *tracer, const double x[3], double side[3]) {
  const CfDomain *domain = &tracer->d->geometry.domain;
  const CfRange range = domain->pieces[tracer->piece].surface;
  double least = INFINITY, depth = INFINITY, offset[3], straight[3], barycentric[CF_MAX_CORNERS];
  cf_cell_map_invert(&tracer->map, x, barycentric);
  cf_simplex_point(&tracer->map.affine.simplex, barycentric, straight);
  for (int i = range.first; i < range.first + range.count; i++) {
    const CfPoint *point = &domain->surface.items[i];
    cf_subtract(point->x, straight, offset);
    const double own = cf_dot(offset, point->normal),
                 distance = cf_norm(offset) + (own < 0 ? tracer->map.affine.h : 0);
    if (distance >= least) continue;
    least = distance;
    depth = fmax(own, 0);
    cf_copy(point->normal, side);
  }
  for (int i = 0; range.count == 0 && i < tracer->paths.near_count; i++) {
    const double distance =
        cf_solid_distance_along(tracer->paths.solid, tracer->paths.near[i], x, offset);
    if (distance < depth) cf_scale(-1, offset, side);
    depth = fmin(depth, distance);
  }
  return depth;
}

/* A thin wall has old fluid behind it, which a path must not reach. */
static bool try_path(CfTracer *tracer, const double x[3], Offsets offsets, CfPathPoint *point) {
  if (!tracer->has_sides) return read_path(tracer, x, offsets, point);
  Offsets carried;
  double side[3] = {0};
  const double depth = find_side(tracer, x, side);
  cf_paths_follow_nearest(&tracer->paths, x, carried);
  for (int j = 0; j < tracer->paths.count; j++) {
    cf_copy(side, tracer->readers[j].side);
    if (j < tracer->order && cf_dot(offsets[j], side) - cf_dot(carried[j], side) > depth)
      return false;
  }
  return read_path(tracer, x, offsets, point);
}

/* Near the interface a path is straight, with the velocity that carries the level set. */
static void trace(const CfTracer *tracer, const double x[3], Offsets offsets) {
  const CfDiscretisation *d = tracer->d;
  if (!tracer->rides) {
    cf_paths_trace(&tracer->paths, x, offsets);
    return;
  }
  double velocity[3] = {0};
  cf_nodal_vector_at(&d->geometry.level_set, d->front.velocity, tracer->cell, x, velocity, NULL);
  for (int j = 0; j < tracer->paths.count; j++)
    cf_scale(tracer->paths.times[j] - d->geometry.solid.time, velocity, offsets[j]);
}

/* Where the cells lose a drop or a film and find it again, the other fluid's velocity stands in. */
static bool read_other_fluid(CfTracer *tracer, const double x[3], CfPathPoint *point) {
  const int cell = tracer->cell;
  tracer->cell = cf_twin_cell(&tracer->d->geometry.mesh, cell);
  start_readers(tracer);
  const bool is_found = read_path(tracer, x, (Offsets){{0}}, point);
  tracer->cell = cell;
  start_readers(tracer);
  tracer->points_without_history += is_found;
  return is_found;
}

/* If its own path leaves the old fluid, a point tries the nearest body's, and then to rest. */
static CfStatus fill_point(CfTracer *tracer, const double x[3], CfPathPoint *point,
                           CfError *error) {
  Offsets offsets = {{0}};
  const bool has_bodies = tracer->d->problem->body_count > 0;
  trace(tracer, x, offsets);
  if (try_path(tracer, x, offsets, point)) return CF_OK;
  if (has_bodies) cf_paths_follow_nearest(&tracer->paths, x, offsets);
  if ((has_bodies && try_path(tracer, x, offsets, point)) ||
      try_path(tracer, x, (Offsets){{0}}, point) ||
      (tracer->d->front.transport && read_other_fluid(tracer, x, point)))
    return CF_OK;
  if (!has_bodies) {
    tracer->is_lost = true;
    return CF_OK;
  }
  tracer->is_lost |=
      !holds_old_fluid(tracer, tracer->d->geometry.domain.pieces[tracer->piece].pocket);
  return read_surface(tracer, x, point, error);
}

/* A node deep in the solid may find no old cell, and one beyond a thin wall the wrong one. It
 * continues the polynomials that wet[count] had for the piece's fluid. */
static void guess_node(CfTracer *tracer, int node, int count, const CfOldVelocity *wet,
                       double *state) {
  const CfDiscretisation *d = tracer->d;
  double barycentric[CF_MAX_CORNERS], x[3], guess[3] = {0};
  Offsets offsets = {{0}};
  cf_basis_node(&cf_velocity(d)->space.basis, node, barycentric);
  cf_cell_map_apply(&tracer->map, barycentric, x, NULL);
  trace(tracer, x, offsets);
  bool found = !tracer->has_sides || d->geometry.domain.cuts[tracer->cell].region != CF_CUT;
  for (int j = 0; j < tracer->paths.count && found; j++)
    found =
        cf_old_velocity_add(&tracer->readers[j], x, offsets[j], tracer->extrapolation[j], guess);
  if (!found) cf_scale(0, guess, guess);
  for (int j = 0; j < count && !found; j++)
    cf_old_velocity_continue(&wet[j], x, offsets[j], count > 1 ? tracer->extrapolation[j] : 1,
                             guess);
  if (found || count > 0) memcpy(state, guess, d->problem->box.dimension * sizeof *guess);
}

/* An implicit scheme needs no more than a rough guess there. A semi-implicit one convects with it.
 */
static void guess_piece(CfTracer *tracer, const int *guessers) {
  const CfField *velocity = cf_velocity(tracer->d);
  const int *slots = cf_field_slots(velocity, tracer->piece);
  CfOldVelocity wet[CF_KEPT_LEVELS];
  const int wanted = cf_scheme_is_explicit(tracer->d->problem->scheme) ? tracer->paths.count : 1;
  int count = 0;
  for (; count < wanted && tracer->readers[count].has_values; count++)
    wet[count] = tracer->readers[count];
  if (count > 0 && count < wanted) count = 1;
  for (int i = 0; i < velocity->space.basis.count; i++)
    if (guessers[slots[i]] == tracer->piece)
      guess_node(tracer, i, count, wet, &tracer->d->dofs.state[slots[i]]);
}

/* Whether the interface meets a cell, or the other fluid had any of its nodes at an old level. */
static bool rides(const CfTracer *tracer, int cell) {
  const CfDiscretisation *d = tracer->d;
  if (!d->front.transport) return false;
  if (cf_domain_interface(&d->geometry.domain, cell).count > 0) return true;
  const CfSpace *space = d->geometry.level_set.space;
  const int *nodes = cf_space_nodes(space, cf_cell_in_phase(&d->geometry.mesh, cell, CF_OUTER));
  const double sign = cf_jump_sign(cf_cell_phase(&d->geometry.mesh, cell));
  for (int j = 0; j < tracer->paths.count; j++) {
    const double *values =
        &tracer->stepper->history.levels[j][cf_interface_slot(&d->front, CF_PART_CUT)];
    for (int i = 0; i < space->basis.count; i++)
      if (sign * values[nodes[i]] > 0) return true;
  }
  return false;
}

/* The slots of a cell at a thin wall change from cut to cut, so its old values are always read. */
bool cf_tracer_follows(CfTracer *tracer, int cell) {
  const CfDiscretisation *d = tracer->d;
  const CfHistory *history = &tracer->stepper->history;
  if (!cf_domain_is_active(&d->geometry.domain, cell)) return false;
  if (rides(tracer, cell)) return true;
  const CfMesh *mesh = &d->geometry.mesh;
  bool follows = cf_paths_move_near(&tracer->paths, mesh->points[mesh->cells[cell].vertices[0]],
                                    mesh->shapes[cell].diameter) ||
                 cf_history_cell_age(history, cf_velocity(d), cell) < tracer->order;
  for (int j = 0; j < tracer->paths.count && tracer->has_sides && !follows; j++)
    follows = cf_dofs_cell_has_copies(&d->dofs, cell) ||
              cf_sides_of_cell(&history->sides[j], cell).count > 0;
  return follows;
}

int cf_tracer_point_count(const CfDiscretisation *d, int piece) {
  const CfRange cut = d->geometry.domain.pieces[piece].volume;
  return d->geometry.domain.cuts[d->geometry.domain.pieces[piece].cell].region == CF_CUT
             ? cut.count
             : d->evaluator.cell_rule.count;
}

/* Where the evaluator has a point of the piece in hand. */
static void find_point(const CfTracer *tracer, int index, double x[3]) {
  const CfDomain *domain = &tracer->d->geometry.domain;
  if (domain->cuts[tracer->cell].region != CF_CUT) {
    cf_cell_map_apply(&tracer->map, tracer->d->evaluator.cell_rule.points[index].barycentric, x,
                      NULL);
    return;
  }
  cf_copy(domain->volume.items[domain->pieces[tracer->piece].volume.first + index].x, x);
  if (!tracer->map.basis) return;
  double barycentric[CF_MAX_CORNERS];
  cf_affine_barycentric(&tracer->map.affine, x, barycentric);
  cf_cell_map_apply(&tracer->map, barycentric, x, NULL);
}

CfStatus cf_tracer_fill(CfTracer *tracer, int piece, const int *guessers, CfPathPoint *points,
                        CfError *error) {
  const CfCutMesh *geometry = &tracer->d->geometry;
  tracer->piece = piece;
  tracer->cell = geometry->domain.pieces[piece].cell;
  tracer->rides = rides(tracer, tracer->cell);
  cf_cut_mesh_map(geometry, tracer->cell, &tracer->map);
  cf_paths_enter(&tracer->paths, tracer->map.affine.simplex.corners[0],
                 geometry->mesh.shapes[tracer->cell].diameter);
  start_readers(tracer);
  for (int q = 0, count = cf_tracer_point_count(tracer->d, piece); q < count; q++) {
    double x[3];
    find_point(tracer, q, x);
    CF_TRY(fill_point(tracer, x, &points[q], error));
  }
  guess_piece(tracer, guessers);
  return CF_OK;
}
