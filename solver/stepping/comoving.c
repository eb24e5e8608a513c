/* Along a path X(t) through x, with w = dX/dt,
 *   du/dt = d/dt u(X(t), t) - w . grad u,
 * and both derivatives in t are backward differences. Near a body the flow changes far more slowly
 * along such a path than at a fixed point, which the boundary layer sweeps over. And the old
 * velocities are read in the old fluid, so they need no extension. */
#include "stepping/comoving.h"

#include "support/status.h"
#include <string.h>

enum { LONGEST_WALK = 1000 };

/* Straight cuts and narrow gaps may put a path this far outside the old cells. */
static const double tolerated_overhang = 0.3;

/* Reads one old level. It stays in the cell of the last point, since the next is mostly near. */
typedef struct {
  const CfFlow *flow;
  int level, cell;
  CfAffine affine;
  bool has_values;
  double coefficients[CF_MAX_DIMENSION][CF_MAX_NODES];
} Reader;

static void go_to_cell(Reader *reader, int cell) {
  reader->cell = cell;
  reader->affine = cf_mesh_affine(&reader->flow->mesh, cell);
  reader->has_values = false;
}

static bool load_values(Reader *reader) {
  if (reader->has_values) return true;
  const CfFlow *flow = reader->flow;
  const int *nodes = cf_space_nodes(&flow->velocity, reader->cell);
  for (int i = 0; i < flow->velocity.basis.count; i++) {
    const int slot = flow->dimension * nodes[i];
    if (!(flow->stepper->held[slot] >> reader->level & 1)) return false;
    for (int c = 0; c < flow->dimension; c++)
      reader->coefficients[c][i] = flow->stepper->levels[reader->level][slot + c];
  }
  return reader->has_values = true;
}

/* Returns the corner with the least of them. */
static int find_barycentric(const Reader *reader, const double x[3], double *barycentric) {
  cf_affine_barycentric(&reader->affine, x, barycentric);
  int least = 0;
  for (int i = 1; i <= reader->flow->dimension; i++)
    if (barycentric[i] < barycentric[least]) least = i;
  return least;
}

/* Ends in the cell that holds x, or at a wall. Returns by how much x lies outside. */
static double walk_to(Reader *reader, const double x[3], double *barycentric) {
  for (int steps = 0;; steps++) {
    const int facet = find_barycentric(reader, x, barycentric);
    const int next = reader->flow->mesh.cells[reader->cell].neighbours[facet];
    if (barycentric[facet] > -1e-9 || next < 0 || steps == LONGEST_WALK) return -barycentric[facet];
    go_to_cell(reader, next);
  }
}

static bool try_neighbours(Reader *reader, const double x[3], double *barycentric) {
  const int *neighbours = reader->flow->mesh.cells[reader->cell].neighbours;
  for (int facet = 0; facet <= reader->flow->dimension; facet++) {
    if (neighbours[facet] < 0) continue;
    go_to_cell(reader, neighbours[facet]);
    if (barycentric[find_barycentric(reader, x, barycentric)] > -tolerated_overhang &&
        load_values(reader))
      return true;
  }
  return false;
}

/* Adds factor times the velocity of the reader's cell. */
static void add_velocity(const Reader *reader, const double *barycentric, double factor,
                         double sum[3]) {
  const CfBasis *basis = &reader->flow->velocity.basis;
  double values[CF_MAX_NODES];
  cf_basis_evaluate(basis, barycentric, values, NULL, 0);
  for (int c = 0; c < reader->flow->dimension; c++) {
    double velocity = 0;
    for (int i = 0; i < basis->count; i++) velocity += values[i] * reader->coefficients[c][i];
    sum[c] += factor * velocity;
  }
}

static bool read_at(Reader *reader, const double x[3], const double offset[3], double factor,
                    double sum[3]) {
  double then[3], barycentric[CF_MAX_CORNERS];
  cf_add_scaled(x, 1, offset, then);
  if (walk_to(reader, then, barycentric) > tolerated_overhang ||
      !(load_values(reader) || try_neighbours(reader, then, barycentric)))
    return false;
  add_velocity(reader, barycentric, factor, sum);
  return true;
}

/* With flow->values on the cell's volume. */
static bool fill_points(CfFlow *flow, Reader *readers, int order, const double *weights,
                        CfPathPoint *points) {
  const CfTabulation *at = &flow->values.at;
  for (int q = 0; q < at->count; q++) {
    double offsets[CF_KEPT_LEVELS][3];
    cf_paths_trace(&flow->stepper->paths, at->x[q], offsets);
    points[q] = (CfPathPoint){0};
    for (int j = 0; j < order; j++) {
      cf_add_scaled(points[q].velocity, weights[1 + j], offsets[j], points[q].velocity);
      if (!read_at(&readers[j], at->x[q], offsets[j], weights[1 + j], points[q].past)) return false;
    }
  }
  return true;
}

/* A node deep in the solid may find no old cell. It continues the polynomial that `wet`, the reader
 * of the newest level, had for the cell's fluid. */
static void guess_nodes(CfFlow *flow, int cell, Reader *readers, const double *extrapolation,
                        const Reader *wet) {
  const CfBasis *basis = &flow->velocity.basis;
  const CfPaths *paths = &flow->stepper->paths;
  for (int i = 0; i < basis->count; i++) {
    const int node = cf_space_nodes(&flow->velocity, cell)[i];
    if (flow->stepper->is_guessed[node]) continue;
    flow->stepper->is_guessed[node] = true;
    double barycentric[CF_MAX_CORNERS], x[3], offsets[CF_KEPT_LEVELS][3], guess[3] = {0};
    cf_basis_node(basis, i, barycentric);
    cf_simplex_point(&flow->map.affine.simplex, barycentric, x);
    cf_paths_trace(paths, x, offsets);
    bool found = true;
    for (int j = 0; j < paths->count && found; j++)
      found = read_at(&readers[j], x, offsets[j], extrapolation[j], guess);
    if (!found) {
      cf_scale(0, guess, guess);
      cf_add_scaled(x, 1, offsets[0], x);
      find_barycentric(wet, x, barycentric);
      add_velocity(wet, barycentric, 1, guess);
    }
    memcpy(&flow->state[flow->dimension * node], guess, flow->dimension * sizeof *guess);
  }
}

static bool follows_paths(const CfFlow *flow, int cell) {
  if (!cf_domain_is_active(&flow->domain, cell)) return false;
  const CfSimplex simplex = cf_mesh_simplex(&flow->mesh, cell);
  return cf_paths_move_near(&flow->stepper->paths, simplex.corners[0],
                            cf_simplex_diameter(&simplex));
}

CfStatus cf_comoving_prepare(CfFlow *flow, int order, const double *weights, int count,
                             bool *is_lost, CfError *error) {
  CfStepper *stepper = flow->stepper;
  double extrapolation[CF_KEPT_LEVELS];
  cf_levels_extrapolation(&stepper->clock, cf_levels_coming(&stepper->clock), count, extrapolation);
  cf_paths_prepare(flow, stepper->trail, count, &stepper->paths);
  memset(stepper->is_guessed, false, flow->velocity.node_count);
  Reader readers[CF_KEPT_LEVELS];
  for (int cell = 0, used = 0; cell < flow->mesh.cell_count; cell++) {
    stepper->first_points[cell] = follows_paths(flow, cell) ? used : -1;
    if (stepper->first_points[cell] < 0) continue;
    cf_flow_enter_cell(flow, cell);
    CF_TRY(cf_flow_volume_points(flow, cell, error));
    used += flow->values.at.count;
    CF_TRY(CF_RESERVE(stepper->points, stepper->point_capacity, used + 1, error));
    for (int j = 0; j < CF_KEPT_LEVELS; j++) {
      readers[j].flow = flow;
      readers[j].level = j;
      readers[j].cell = cell;
      readers[j].affine = flow->map.affine;
      readers[j].has_values = false;
    }
    *is_lost =
        !fill_points(flow, readers, order, weights, &stepper->points[stepper->first_points[cell]]);
    if (*is_lost) return CF_OK;
    const Reader wet = readers[0];
    if (wet.has_values) guess_nodes(flow, cell, readers, extrapolation, &wet);
  }
  flow->inertia.first_points = stepper->first_points;
  flow->inertia.points = stepper->points;
  return CF_OK;
}
