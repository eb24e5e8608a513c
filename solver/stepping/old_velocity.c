#include "stepping/old_velocity.h"

#include "support/simd.h"
#include <string.h>

enum { LONGEST_WALK = 1000 };

/* Straight cuts and narrow gaps may put a path this far outside the old cells. */
static const double tolerated_overhang = 0.3;

static void go_to_cell(CfOldVelocity *reader, int cell) {
  const CfMesh *mesh = &reader->discretisation->geometry.mesh;
  reader->cell = cell;
  reader->shape = &mesh->shapes[cell];
  reader->origin = mesh->points[mesh->cells[cell].vertices[0]];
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
  const CfField *velocity = cf_velocity(reader->discretisation);
  const double *next = &best[CF_SIDE_COEFFICIENTS];
  for (int c = 0; c < velocity->components; c++)
    for (int i = 0; i < velocity->space.basis.count; i++) reader->coefficients[i][c] = *next++;
}

static bool load_values(CfOldVelocity *reader) {
  const CfHistory *history = reader->history;
  if (reader->has_values && reader->sides.count < 2) return true;
  reader->sides = history->sides[reader->level].count
                      ? cf_sides_of_cell(&history->sides[reader->level], reader->cell)
                      : (CfRange){0, 0};
  if (reader->sides.count > 0) {
    load_side(reader);
    return reader->has_values = true;
  }
  const CfField *velocity = cf_velocity(reader->discretisation);
  const int count = velocity->space.basis.count, components = velocity->components,
            *nodes = cf_space_nodes(&velocity->space, reader->cell);
  const double *level = history->levels[reader->level];
  for (int i = 0; i < count; i++) {
    const int slot = velocity->first_slot + components * nodes[i];
    if (!(history->held[slot] >> reader->level & 1)) return false;
    memcpy(reader->coefficients[i], &level[slot], sizeof(double[2]));
    if (components == 3) reader->coefficients[i][2] = level[slot + 2];
  }
  return reader->has_values = true;
}

/* x + offset; in a periodic box, the image of that which is nearest to the reader's cell. */
static void find_place(const CfOldVelocity *reader, const double x[3], const double offset[3],
                       double then[3]) {
  const CfMesh *mesh = &reader->discretisation->geometry.mesh;
  cf_add_scaled(x, 1, offset, then);
  if (mesh->masters) cf_box_nearest_image(&mesh->box, then, reader->origin, then);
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
CF_INLINE int find_barycentric(const CfOldVelocity *reader, const double x[3],
                               double *barycentric) {
  const bool is_plane = reader->discretisation->geometry.mesh.box.dimension == 2;
  const double(*gradients)[3] = reader->shape->gradients;
  double offset[3];
  cf_subtract(x, reader->origin, offset);
  barycentric[1] = cf_dot(gradients[0], offset);
  barycentric[2] = cf_dot(gradients[1], offset);
  barycentric[3] = is_plane ? 0 : cf_dot(gradients[2], offset);
  barycentric[0] = 1 - barycentric[1] - barycentric[2] - barycentric[3];
  int least = barycentric[1] < barycentric[0];
  if (barycentric[2] < barycentric[least]) least = 2;
  return !is_plane && barycentric[3] < barycentric[least] ? 3 : least;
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
  for (int facet = 0; facet <= reader->discretisation->geometry.mesh.box.dimension; facet++) {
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
  double velocity[3];
  cf_basis_combine(basis, barycentric, reader->coefficients, velocity);
  cf_add_scaled(sum, factor, velocity, sum);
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
