#include "mesh/mesh.h"

#include "mesh/face_table.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_mesh_add_vertex(CfMesh *mesh, const double x[3], CfError *error) {
  CF_TRY(CF_RESERVE(mesh->points, mesh->vertex_capacity, mesh->vertex_count + 1, error));
  cf_copy(x, mesh->points[mesh->vertex_count++]);
  return CF_OK;
}

CfStatus cf_mesh_add_cell(CfMesh *mesh, const int *vertices, CfError *error) {
  CfCell cell = {0};
  for (int i = 0; i <= mesh->box.dimension; i++) {
    int place = i;
    for (; place > 0 && cell.vertices[place - 1] > vertices[i]; place--)
      cell.vertices[place] = cell.vertices[place - 1];
    cell.vertices[place] = vertices[i];
  }
  CF_TRY(CF_RESERVE(mesh->cells, mesh->cell_capacity, mesh->cell_count + 1, error));
  mesh->cells[mesh->cell_count++] = cell;
  return CF_OK;
}

const char *cf_side_name(CfSide side) {
  static const char *const names[CF_SIDES] = {"left", "right", "bottom", "top", "back", "front"};
  return names[side];
}

void cf_mesh_facet_vertices(const CfMesh *mesh, int cell, int facet, int *vertices) {
  for (int i = 0; i < mesh->box.dimension; i++)
    vertices[i] = mesh->cells[cell].vertices[i + (i >= facet)];
}

int cf_mesh_side(const CfMesh *mesh, int cell, int facet) {
  int vertices[CF_MAX_DIMENSION] = {0};
  cf_mesh_facet_vertices(mesh, cell, facet, vertices);
  for (int side = 0; side < 2 * mesh->box.dimension; side++) {
    const int axis = side / 2;
    const double wall = side % 2 ? mesh->box.upper[axis] : mesh->box.lower[axis];
    int on_wall = 0;
    for (int i = 0; i < mesh->box.dimension; i++)
      on_wall += mesh->points[vertices[i]][axis] == wall;
    if (on_wall == mesh->box.dimension) return side;
  }
  return -1;
}

static CfStatus connect_facet(CfMesh *mesh, const CfFaceTable *named, CfFaceTable *seen, int cell,
                              int facet, CfError *error) {
  const int dimension = mesh->box.dimension;
  int vertices[CF_MAX_DIMENSION] = {0};
  cf_mesh_facet_vertices(mesh, cell, facet, vertices);
  const int other = cf_face_table_find(seen, dimension, vertices);
  if (other >= 0) {
    mesh->cells[cell].neighbours[facet] = other / CF_MAX_CORNERS;
    mesh->cells[other / CF_MAX_CORNERS].neighbours[other % CF_MAX_CORNERS] = cell;
    return CF_OK;
  }
  /* Until its partner comes, an inner facet has its own cell as neighbour. */
  const int side =
      named ? cf_face_table_find(named, dimension, vertices) : cf_mesh_side(mesh, cell, facet);
  mesh->cells[cell].neighbours[facet] = side >= 0 ? -1 - side : cell;
  if (side < 0)
    return cf_face_table_insert(seen, dimension, vertices, cell * CF_MAX_CORNERS + facet, error);
  CF_TRY(CF_RESERVE(mesh->walls, mesh->wall_capacity, mesh->wall_count + 1, error));
  mesh->walls[mesh->wall_count++] = (CfFacet){cell, facet};
  return CF_OK;
}

static CfStatus measure_cells(CfMesh *mesh, CfError *error) {
  CF_TRY(CF_ALLOCATE(mesh->shapes, mesh->cell_count, error));
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
    const CfAffine affine = cf_affine(&simplex);
    CfCellShape *shape = &mesh->shapes[cell];
    *shape = (CfCellShape){.measure = affine.measure, affine.h, cf_simplex_diameter(&simplex)};
    memcpy(shape->gradients, affine.gradients + 1, sizeof shape->gradients);
  }
  return CF_OK;
}

CfStatus cf_mesh_connect(CfMesh *mesh, const CfFaceTable *named, CfError *error) {
  CF_TRY(measure_cells(mesh, error));
  CfFaceTable seen = {0};
  CfStatus status = CF_OK;
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int facet = 0; facet <= mesh->box.dimension && status == CF_OK; facet++)
      status = connect_facet(mesh, named, &seen, cell, facet, error);
  cf_face_table_clear(&seen);
  return status;
}

void cf_mesh_clear(CfMesh *mesh) {
  free(mesh->points);
  free(mesh->cells);
  free(mesh->walls);
  free(mesh->shapes);
  free(mesh->seams);
  free(mesh->masters);
  *mesh = (CfMesh){0};
}

static inline void find_corners(const CfMesh *mesh, int cell, CfSimplex *simplex) {
  simplex->dimension = mesh->box.dimension;
  for (int i = 0; i < CF_MAX_CORNERS; i++) /* a triangle's fourth is vertex 0 */
    memcpy(simplex->corners[i], mesh->points[mesh->cells[cell].vertices[i]], sizeof(double[3]));
}

CfSimplex cf_mesh_simplex(const CfMesh *mesh, int cell) {
  CfSimplex simplex;
  find_corners(mesh, cell, &simplex);
  return simplex;
}

CfAffine cf_mesh_affine(const CfMesh *mesh, int cell) {
  const CfCellShape *shape = &mesh->shapes[cell];
  CfAffine affine;
  find_corners(mesh, cell, &affine.simplex);
  memcpy(affine.gradients + 1, shape->gradients, sizeof shape->gradients);
  for (int i = 0; i < 3; i++)
    affine.gradients[0][i] =
        -shape->gradients[0][i] - shape->gradients[1][i] - shape->gradients[2][i];
  affine.measure = shape->measure;
  affine.h = shape->h;
  return affine;
}

static bool is_neighbour(const CfMesh *mesh, int cell, int other) {
  for (int facet = 0; facet <= mesh->box.dimension; facet++)
    if (mesh->cells[cell].neighbours[facet] == other) return true;
  return false;
}

bool cf_mesh_is_valid(const CfMesh *mesh) {
  double volume = 1, covered = 0;
  for (int i = 0; i < mesh->box.dimension; i++) volume *= mesh->box.upper[i] - mesh->box.lower[i];
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    const double measure = cf_mesh_affine(mesh, cell).measure;
    if (!(measure > 0)) return false;
    covered += measure;
    for (int facet = 0; facet <= mesh->box.dimension; facet++) {
      const int other = mesh->cells[cell].neighbours[facet];
      if (other == cell || (other >= 0 && !is_neighbour(mesh, other, cell))) return false;
    }
  }
  return fabs(covered - volume) <= 1e-10 * volume;
}
