#include "stepping/old_velocity.h"

enum { LONGEST_WALK = 1000 };

/* Straight cuts and narrow gaps may put a path this far outside the old cells. */
static const double tolerated_overhang = 0.3;

static void go_to_cell(CfOldVelocity *reader, int cell) {
  reader->cell = cell;
  reader->affine = cf_mesh_affine(&reader->flow->mesh, cell);
  reader->has_values = false;
}

static bool load_values(CfOldVelocity *reader) {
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
static int find_barycentric(const CfOldVelocity *reader, const double x[3], double *barycentric) {
  cf_affine_barycentric(&reader->affine, x, barycentric);
  int least = 0;
  for (int i = 1; i <= reader->flow->dimension; i++)
    if (barycentric[i] < barycentric[least]) least = i;
  return least;
}

/* Ends in the cell that holds x, or at a wall. Returns by how much x lies outside. */
static double walk_to(CfOldVelocity *reader, const double x[3], double *barycentric) {
  for (int steps = 0;; steps++) {
    const int facet = find_barycentric(reader, x, barycentric);
    const int next = reader->flow->mesh.cells[reader->cell].neighbours[facet];
    if (barycentric[facet] > -1e-9 || next < 0 || steps == LONGEST_WALK) return -barycentric[facet];
    go_to_cell(reader, next);
  }
}

static bool try_neighbours(CfOldVelocity *reader, const double x[3], double *barycentric) {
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

/* barycentric is that of x in the straight cell. The levels were carried onto the present map. */
static void add_velocity(const CfOldVelocity *reader, const double x[3], double *barycentric,
                         double factor, double sum[3]) {
  const CfFlow *flow = reader->flow;
  const CfBasis *basis = &flow->velocity.basis;
  if (cf_deformation_bends(&flow->deformation, reader->cell)) {
    CfCellMap map;
    cf_cell_map(&flow->mesh, &flow->deformation, reader->cell, &map);
    cf_cell_map_invert(&map, x, barycentric);
  }
  double values[CF_MAX_NODES];
  cf_basis_evaluate(basis, barycentric, values, NULL, 0);
  for (int c = 0; c < flow->dimension; c++) {
    double velocity = 0;
    for (int i = 0; i < basis->count; i++) velocity += values[i] * reader->coefficients[c][i];
    sum[c] += factor * velocity;
  }
}

void cf_old_velocity_start(CfOldVelocity *reader, const CfFlow *flow, int level, int cell) {
  reader->flow = flow;
  reader->level = level;
  go_to_cell(reader, cell);
}

bool cf_old_velocity_add(CfOldVelocity *reader, const double x[3], const double offset[3],
                         double factor, double sum[3]) {
  double then[3], barycentric[CF_MAX_CORNERS];
  cf_add_scaled(x, 1, offset, then);
  if (walk_to(reader, then, barycentric) > tolerated_overhang ||
      !(load_values(reader) || try_neighbours(reader, then, barycentric)))
    return false;
  add_velocity(reader, then, barycentric, factor, sum);
  return true;
}

void cf_old_velocity_continue(const CfOldVelocity *reader, const double x[3],
                              const double offset[3], double factor, double sum[3]) {
  double then[3], barycentric[CF_MAX_CORNERS];
  cf_add_scaled(x, 1, offset, then);
  find_barycentric(reader, then, barycentric);
  add_velocity(reader, then, barycentric, factor, sum);
}
