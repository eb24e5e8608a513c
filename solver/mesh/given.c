#include "mesh/given.h"

#include "mesh/bisection.h"
#include "support/status.h"
#include <gsl/gsl_sort_int.h>
#include <string.h>

static const char subject[] = "mesh.file";

int cf_given_wall(CfGivenMesh *given, const char *name) {
  for (; given->wall_count < CF_SIDES; given->wall_count++)
    snprintf(given->walls[given->wall_count].name, CF_WALL_NAME_SIZE, "%s",
             cf_side_name(given->wall_count));
  for (int wall = 0; wall < given->wall_count; wall++)
    if (strcmp(given->walls[wall].name, name) == 0) return wall;
  if (given->wall_count == CF_MAX_WALLS) return -1;
  snprintf(given->walls[given->wall_count].name, CF_WALL_NAME_SIZE, "%s", name);
  return given->wall_count++;
}

static CfStatus find_box(CfMesh *mesh, CfError *error) {
  CfBox *box = &mesh->box;
  for (int axis = 0; axis < 3; axis++) {
    box->lower[axis] = INFINITY;
    box->upper[axis] = -INFINITY;
    for (int i = 0; i < mesh->vertex_count; i++) {
      box->lower[axis] = fmin(box->lower[axis], mesh->points[i][axis]);
      box->upper[axis] = fmax(box->upper[axis], mesh->points[i][axis]);
    }
  }
  /* Meshers leave round-off in the points of a flat side. */
  const double tolerance = 1e-12 * cf_distance(box->lower, box->upper);
  for (int axis = 0; axis < 3; axis++) {
    if (fabs(box->lower[axis]) <= tolerance) box->lower[axis] = 0;
    if (fabs(box->upper[axis]) <= tolerance) box->upper[axis] = 0;
    for (int i = 0; i < mesh->vertex_count; i++) {
      double *x = &mesh->points[i][axis];
      if (fabs(*x - box->lower[axis]) <= 2 * tolerance) *x = box->lower[axis];
      if (fabs(*x - box->upper[axis]) <= 2 * tolerance) *x = box->upper[axis];
    }
  }
  if (box->dimension == 3 || (box->lower[2] == 0 && box->upper[2] == 0)) return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, subject,
                 "it has no tetrahedra, and its triangles do not lie in the plane z = 0");
}

/* Neighbours lie on opposite sides of their facet, and agree on each other. */
static bool fits_its_neighbours(const CfMesh *mesh, int cell) {
  const CfAffine affine = cf_mesh_affine(mesh, cell);
  if (!(affine.h > 1e-5 * mesh->shapes[cell].diameter)) return false;
  for (int facet = 0; facet <= mesh->box.dimension; facet++) {
    const int other = mesh->cells[cell].neighbours[facet];
    if (other < 0 || other == cell) continue;
    int back = 0;
    while (back <= mesh->box.dimension && mesh->cells[other].neighbours[back] != cell) back++;
    if (back > mesh->box.dimension) return false;
    double barycentric[CF_MAX_CORNERS];
    cf_affine_barycentric(&affine, mesh->points[mesh->cells[other].vertices[back]], barycentric);
    if (!(barycentric[facet] < 0)) return false;
  }
  return true;
}

static int choose_wall(CfGivenMesh *given, const CfFaceTable *named, int cell, int facet) {
  const CfMesh *mesh = &given->mesh;
  int vertices[CF_MAX_DIMENSION];
  cf_mesh_facet_vertices(mesh, cell, facet, vertices);
  const int side = cf_mesh_side(mesh, cell, facet);
  int wall = cf_face_table_find(named, mesh->box.dimension, vertices);
  if (wall < 0) wall = side >= 0 ? side : cf_given_wall(given, "unnamed");
  if (wall < 0) return -1;
  CfWallName *own = &given->walls[wall];
  own->is_on_axis =
      (own->is_on_axis || !own->is_used) && side == CF_LEFT && mesh->box.lower[0] == 0;
  own->is_used = true;
  given->fills_box &= side >= 0;
  return wall;
}

CfStatus cf_given_finish(CfGivenMesh *given, const CfFaceTable *named, CfError *error) {
  CfMesh *mesh = &given->mesh;
  CF_TRY(find_box(mesh, error));
  CF_TRY(cf_mesh_connect(mesh, NULL, error));
  cf_given_wall(given, cf_side_name(CF_LEFT));
  given->fills_box = true;
  mesh->wall_count = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++)
    if (!fits_its_neighbours(mesh, cell))
      return CF_FAIL(error, CF_BAD_INPUT, subject, "a cell at %s is flat, or overlaps another",
                     cf_point_text(mesh->points[mesh->cells[cell].vertices[0]]).text);
  for (int place = 0; place < mesh->cell_count * CF_MAX_CORNERS; place++) {
    const int cell = place / CF_MAX_CORNERS, facet = place % CF_MAX_CORNERS;
    int *neighbour = &mesh->cells[cell].neighbours[facet];
    if (facet > mesh->box.dimension || (*neighbour >= 0 && *neighbour != cell)) continue;
    const int wall = choose_wall(given, named, cell, facet);
    if (wall < 0) return CF_FAIL(error, CF_BAD_INPUT, subject, "it has too many named boundaries");
    *neighbour = -1 - wall;
    CF_TRY(CF_RESERVE(mesh->walls, mesh->wall_capacity, mesh->wall_count + 1, error));
    mesh->walls[mesh->wall_count++] = (CfFacet){cell, facet};
  }
  return CF_OK;
}

CfStatus cf_given_copy(const CfGivenMesh *given, CfMesh *mesh, CfError *error) {
  mesh->box = given->mesh.box;
  for (int i = 0; i < given->mesh.vertex_count; i++)
    CF_TRY(cf_mesh_add_vertex(mesh, given->mesh.points[i], error));
  for (int i = 0; i < given->mesh.cell_count; i++)
    CF_TRY(cf_mesh_add_cell(mesh, given->mesh.cells[i].vertices, error));
  return CF_OK;
}

/* A facet is halved through its own longest edge, whichever cell began it. */
static CfStatus name_pieces(const CfRefiner *refiner, const int *vertices, int wall,
                            CfFaceTable *named, CfError *error) {
  const int count = refiner->mesh->box.dimension;
  int ends[2], piece[CF_MAX_DIMENSION];
  cf_longest_edge(refiner->mesh, count, vertices, ends);
  const int middle = cf_refiner_midpoint(refiner, vertices[ends[0]], vertices[ends[1]]);
  for (int i = 0; i < 2; i++) {
    memcpy(piece, vertices, count * sizeof *piece);
    if (middle < 0) {
      gsl_sort_int(piece, 1, count);
      return cf_face_table_insert(named, count, piece, wall, error);
    }
    piece[ends[i]] = middle;
    CF_TRY(name_pieces(refiner, piece, wall, named, error));
  }
  return CF_OK;
}

CfStatus cf_given_connect(const CfGivenMesh *given, const CfRefiner *refiner, CfError *error) {
  const CfMesh *coarse = &given->mesh;
  CfFaceTable named = {0};
  CfStatus status = CF_OK;
  for (int i = 0; i < coarse->wall_count && status == CF_OK; i++) {
    const CfFacet facet = coarse->walls[i];
    int vertices[CF_MAX_DIMENSION];
    cf_mesh_facet_vertices(coarse, facet.cell, facet.facet, vertices);
    status = name_pieces(refiner, vertices, cf_mesh_wall(coarse, facet.cell, facet.facet), &named,
                         error);
  }
  if (status == CF_OK) status = cf_mesh_connect(refiner->mesh, &named, error);
  cf_face_table_clear(&named);
  return status;
}
