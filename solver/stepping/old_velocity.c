#include "stepping/old_velocity.h"

#include <string.h>

enum { LONGEST_WALK = 1000 };

/* Straight cuts and narrow gaps may put a path this far outside the old cells. */
static const double tolerated_overhang = 0.3;

static void go_to_cell(CfOldVelocity *reader, int cell) {
  reader->cell = cell;
  reader->affine = cf_mesh_affine(&reader->discretisation->geometry.mesh, cell);
  reader->has_values = false;
}

static void load_side(CfOldVelocity *reader) {
  const CfSides *sides = &reader->history->sides[reader->level];
  const double *best = cf_side_row(sides, reader->sides.first);
  for (int i = 1; i < reader->sides.count; i++) {
    const double *row = cf_side_row(sides, reader->sides.first + i);
    if (cf_dot(&row[CF_SIDE_NORMAL], reader->side) > cf_dot(&best[CF_SIDE_NORMAL], reader->side))
      best = row;
  }
  memcpy(reader->coefficients, &best[CF_SIDE_COEFFICIENTS],
         (sides->width - CF_SIDE_COEFFICIENTS) * sizeof *best);
}

static bool load_values(CfOldVelocity *reader) {
  const CfHistory *history = reader->history;
  if (reader->has_values && reader->sides.count < 2) return true;
  reader->sides = history->sides[reader->level].count
                      ? cf_sides_of_cell(&history->sides[reader->level], reader->cell)
                      : (CfRange){0, 0};
  if (reader->sides.count > 0) load_side(reader);
  const CfField *velocity = cf_velocity(reader->discretisation);
  const int count = velocity->space.basis.count;
  for (int i = 0; i < count && reader->sides.count == 0; i++) {
    const int slot = cf_original_slot(velocity, reader->cell, i);
    if (!(history->held[slot] >> reader->level & 1)) return false;
    for (int c = 0; c < velocity->components; c++)
      reader->coefficients[c * count + i] = history->levels[reader->level][slot + c];
  }
  return reader->has_values = true;
}

/* x + offset; in a periodic box, the image of that which is nearest to the reader's cell. */
static void find_place(const CfOldVelocity *reader, const double x[3], const double offset[3],
                       double then[3]) {
  const CfMesh *mesh = &reader->discretisation->geometry.mesh;
  cf_add_scaled(x, 1, offset, then);
  if (mesh->masters)
    cf_box_nearest_image(&mesh->box, then, reader->affine.simplex.corners[0], then);
}

/* Goes to the neighbour, and takes x along if that lies a period away. */
static void cross(CfOldVelocity *reader, int facet, double x[3]) {
  const CfMesh *mesh = &reader->discretisation->geometry.mesh;
  double shift[3];
  if (mesh->masters && cf_mesh_facet_shift(mesh, reader->cell, facet, shift))
    cf_subtract(x, shift, x);
  go_to_cell(reader, mesh->cells[reader->cell].neighbours[facet]);
}

/* Returns the corner with the least of them. */
static int find_barycentric(const CfOldVelocity *reader, const double x[3], double *barycentric) {
  cf_affine_barycentric(&reader->affine, x, barycentric);
  int least = 0;
  for (int i = 1; i <= reader->affine.simplex.dimension; i++)
    if (barycentric[i] < barycentric[least]) least = i;
  return least;
}

/* Ends in the cell that holds x, or at a wall. Returns by how much x lies outside. */
static double walk_to(CfOldVelocity *reader, double x[3], double *barycentric) {
  for (int steps = 0;; steps++) {
    const int facet = find_barycentric(reader, x, barycentric);
    const int next = reader->discretisation->geometry.mesh.cells[reader->cell].neighbours[facet];
    if (barycentric[facet] > -1e-9 || next < 0 || steps == LONGEST_WALK) return -barycentric[facet];
    cross(reader, facet, x);
  }
}

static bool try_neighbours(CfOldVelocity *reader, double x[3], double *barycentric) {
  const int cell = reader->cell;
  const double place[3] = {x[0], x[1], x[2]};
  for (int facet = 0; facet <= reader->affine.simplex.dimension; facet++) {
    if (reader->discretisation->geometry.mesh.cells[cell].neighbours[facet] < 0) continue;
    reader->cell = cell;
    cf_copy(place, x);
    cross(reader, facet, x);
    if (barycentric[find_barycentric(reader, x, barycentric)] > -tolerated_overhang &&
        load_values(reader))
      return true;
  }
  return false;
}

/* barycentric is that of x in the straight cell. The levels were carried onto the present map. */
static void add_velocity(const CfOldVelocity *reader, const double x[3], double *barycentric,
                         double factor, double sum[3]) {
  const CfDiscretisation *d = reader->discretisation;
  const CfBasis *basis = &cf_velocity(d)->space.basis;
  if (cf_deformation_bends(&d->geometry.deformation, reader->cell)) {
    CfCellMap map;
    cf_cut_mesh_map(&d->geometry, reader->cell, &map);
    cf_cell_map_invert(&map, x, barycentric);
  }
  double values[CF_MAX_NODES];
  cf_basis_evaluate(basis, barycentric, values, NULL, 0);
  for (int c = 0; c < d->problem->box.dimension; c++) {
    double velocity = 0;
    for (int i = 0; i < basis->count; i++)
      velocity += values[i] * reader->coefficients[c * basis->count + i];
    sum[c] += factor * velocity;
  }
}

void cf_old_velocity_start(CfOldVelocity *reader, const CfStepper *stepper, int level, int cell) {
  reader->discretisation = stepper->discretisation;
  reader->history = &stepper->history;
  reader->level = level;
  go_to_cell(reader, cell);
}

bool cf_old_velocity_add(CfOldVelocity *reader, const double x[3], const double offset[3],
                         double factor, double sum[3]) {
  double then[3], barycentric[CF_MAX_CORNERS];
  find_place(reader, x, offset, then);
  if (walk_to(reader, then, barycentric) > tolerated_overhang ||
      !(load_values(reader) || try_neighbours(reader, then, barycentric)))
    return false;
  add_velocity(reader, then, barycentric, factor, sum);
  return true;
}

void cf_old_velocity_continue(const CfOldVelocity *reader, const double x[3],
                              const double offset[3], double factor, double sum[3]) {
  double then[3], barycentric[CF_MAX_CORNERS];
  find_place(reader, x, offset, then);
  find_barycentric(reader, then, barycentric);
  add_velocity(reader, then, barycentric, factor, sum);
}
