/* Rows of triangles. Every other line of vertices is shifted by half a cell, and closed by half
 * triangles. The number of rows is even, so that no cell has two facets on the walls: Taylor-Hood
 * elements are not stable in such a corner.
 *
 * In 3D, cubes of six tetrahedra round a diagonal (Kuhn's), each the mirror image of its
 * neighbours. Their numbers are even, so that an edge leads inwards from every vertex. */
#include "mesh/box.h"

#include "support/status.h"

/* The allowance keeps the count the same in any unit of length. */
static double pieces(double length, double size) {
  return fmax(1, ceil(length / size * (1 - 1e-12)));
}

/* With fewer cells along a period, two edges could join the same vertices. */
static double least_count(const CfBox *box, int axis) {
  return box->is_periodic[axis] ? 4 : 0;
}

static double column_count(const CfBox *box, double h) {
  return fmax(least_count(box, 0), pieces(box->upper[0] - box->lower[0], h));
}

static double row_count(const CfBox *box, double h) {
  return fmax(least_count(box, 1), 2 * pieces(box->upper[1] - box->lower[1], h * sqrt(3)));
}

static double cube_count(const CfBox *box, double h, int axis) {
  return fmax(least_count(box, axis),
              2 * pieces(box->upper[axis] - box->lower[axis], 2 * h / sqrt(3)));
}

double cf_box_cell_count(const CfBox *box, double h) {
  if (box->dimension == 3)
    return 6 * cube_count(box, h, 0) * cube_count(box, h, 1) * cube_count(box, h, 2);
  return row_count(box, h) * (2 * column_count(box, h) + 1);
}

CfStatus cf_box_check_size(double cell_count, const char *subject, CfError *error) {
  if (cell_count <= CF_MAX_CELLS) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, subject,
                 "the mesh would have at least %.3g cells; the limit is %d", cell_count,
                 CF_MAX_CELLS);
}

/* Exact at both ends. */
static double coordinate(const CfBox *box, int axis, double fraction) {
  if (fraction >= 1) return box->upper[axis];
  return box->lower[axis] + fmax(fraction, 0) * (box->upper[axis] - box->lower[axis]);
}

static CfStatus add_line(CfMesh *mesh, int columns, bool shifted, double y, CfError *error) {
  for (int i = 0; i <= columns + shifted; i++) {
    const double x[3] = {coordinate(&mesh->box, 0, (i - 0.5 * shifted) / columns), y, 0};
    CF_TRY(cf_mesh_add_vertex(mesh, x, error));
  }
  return CF_OK;
}

/* The row between the lines that start at these two vertices. */
static CfStatus add_row(CfMesh *mesh, int columns, int plain, int shifted, CfError *error) {
  for (int i = 0; i <= columns; i++) {
    CF_TRY(cf_mesh_add_cell(mesh, (int[]){plain + i, shifted + i, shifted + i + 1}, error));
    if (i < columns)
      CF_TRY(cf_mesh_add_cell(mesh, (int[]){plain + i, plain + i + 1, shifted + i + 1}, error));
  }
  return CF_OK;
}

/* Each of its tetrahedra is a path along the three axes. */
static CfStatus add_cube(CfMesh *mesh, const int counts[3], const int place[3], CfError *error) {
  static const int orders[6][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                   {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
  int steps[3] = {1, counts[0] + 1, (counts[0] + 1) * (counts[1] + 1)},
      vertices[CF_MAX_CORNERS] = {0};
  for (int axis = 0; axis < 3; axis++) {
    vertices[0] += (place[axis] + place[axis] % 2) * steps[axis];
    if (place[axis] % 2) steps[axis] *= -1;
  }
  for (int path = 0; path < 6; path++) {
    for (int i = 0; i < 3; i++) vertices[i + 1] = vertices[i] + steps[orders[path][i]];
    CF_TRY(cf_mesh_add_cell(mesh, vertices, error));
  }
  return CF_OK;
}

static CfStatus add_cubes(CfMesh *mesh, double h, CfError *error) {
  int n[3];
  for (int axis = 0; axis < 3; axis++) n[axis] = (int)cube_count(&mesh->box, h, axis);
  for (int i = 0; i < (n[0] + 1) * (n[1] + 1) * (n[2] + 1); i++) {
    const int place[3] = {i % (n[0] + 1), i / (n[0] + 1) % (n[1] + 1), i / (n[0] + 1) / (n[1] + 1)};
    double x[3];
    for (int axis = 0; axis < 3; axis++)
      x[axis] = coordinate(&mesh->box, axis, (double)place[axis] / n[axis]);
    CF_TRY(cf_mesh_add_vertex(mesh, x, error));
    if (place[0] < n[0] && place[1] < n[1] && place[2] < n[2])
      CF_TRY(add_cube(mesh, n, place, error));
  }
  return CF_OK;
}

CfStatus cf_box_mesh(const CfBox *box, double h, CfMesh *mesh, CfError *error) {
  CF_TRY(cf_box_check_size(cf_box_cell_count(box, h), "mesh.h", error));
  mesh->box = *box;
  if (box->dimension == 3) return add_cubes(mesh, h, error);
  const int columns = (int)column_count(box, h), rows = (int)row_count(box, h);
  for (int line = 0, below = 0; line <= rows; line++) {
    const int first = mesh->vertex_count;
    const bool shifted = line % 2;
    CF_TRY(add_line(mesh, columns, shifted, coordinate(box, 1, (double)line / rows), error));
    if (line > 0)
      CF_TRY(add_row(mesh, columns, shifted ? below : first, shifted ? first : below, error));
    below = first;
  }
  return CF_OK;
}
