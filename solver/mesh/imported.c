#include "mesh/imported.h"

#include "mesh/bisection.h"
#include "mesh/locator.h"
#include "support/status.h"
#include <gsl/gsl_sort_int.h>
#include <string.h>

enum { UNSEEN = -2 };

static const char subject[] = "mesh.file";

static int wall_named(CfImportedMesh *imported, const char *name) {
  for (; imported->wall_count < CF_SIDES; imported->wall_count++)
    snprintf(imported->walls[imported->wall_count].name, CF_WALL_NAME_SIZE, "%s",
             cf_side_name(imported->wall_count));
  for (int wall = 0; wall < imported->wall_count; wall++)
    if (strcmp(imported->walls[wall].name, name) == 0) return wall;
  if (imported->wall_count == CF_MAX_WALLS) return -1;
  snprintf(imported->walls[imported->wall_count].name, CF_WALL_NAME_SIZE, "%s", name);
  return imported->wall_count++;
}

bool cf_imported_includes(const CfImportedMesh *imported, int group, int wall) {
  for (; !*imported->walls[wall].name; wall = imported->walls[wall].earlier)
    if (imported->walls[wall].last == group) return true;
  return wall == group;
}

int cf_imported_join(CfImportedMesh *imported, int wall, const char *name) {
  const int group = wall_named(imported, *name ? name : "unnamed");
  if (group < 0) return -1;
  imported->walls[group].is_group = true;
  if (wall < 0 || cf_imported_includes(imported, group, wall)) return wall < 0 ? group : wall;
  for (int i = CF_SIDES; i < imported->wall_count; i++)
    if (!*imported->walls[i].name && imported->walls[i].earlier == wall &&
        imported->walls[i].last == group)
      return i;
  if (imported->wall_count == CF_MAX_WALLS) return -1;
  imported->walls[imported->wall_count] = (CfWallName){.earlier = wall, .last = group};
  return imported->wall_count++;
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

static void find_outward_normal(const CfMesh *mesh, int cell, int facet, double normal[3]) {
  cf_scale(-1, cf_mesh_affine(mesh, cell).gradients[facet], normal);
  cf_normalise(normal);
}

static void add_facet(CfWallName *wall, bool is_on_axis, const double normal[3]) {
  wall->is_on_axis = (wall->is_on_axis || !wall->is_used) && is_on_axis;
  if (!wall->is_used) cf_copy(normal, wall->normal);
  if (cf_distance(normal, wall->normal) > 1e-9) cf_scale(0, normal, wall->normal);
  wall->is_used = true;
}

static int choose_wall(CfImportedMesh *imported, const CfFaceTable *named, int cell, int facet) {
  const CfMesh *mesh = &imported->mesh;
  int vertices[CF_MAX_DIMENSION];
  cf_mesh_facet_vertices(mesh, cell, facet, vertices);
  const int side = cf_mesh_side(mesh, cell, facet);
  int wall = cf_face_table_find(named, mesh->box.dimension, vertices);
  if (wall < 0)
    wall = side >= 0 && !imported->walls[side].is_group ? side : wall_named(imported, "unnamed");
  if (wall < 0) return -1;
  double normal[3];
  find_outward_normal(mesh, cell, facet, normal);
  for (int i = 0; i < imported->wall_count; i++)
    if (i == wall || cf_imported_includes(imported, i, wall))
      add_facet(&imported->walls[i], side == CF_LEFT && mesh->box.lower[0] == 0, normal);
  imported->fills_box &= side >= 0;
  if (side >= 0)
    imported->side_walls[side] =
        imported->side_walls[side] == UNSEEN || imported->side_walls[side] == wall ? wall : -1;
  return wall;
}

static bool is_in_mesh(const CfMesh *mesh, const CfLocator *locator, const double x[3]) {
  const int *cells;
  for (int i = cf_locator_candidates(locator, x, &cells) - 1; i >= 0; i--) {
    const CfAffine affine = cf_mesh_affine(mesh, cells[i]);
    double barycentric[CF_MAX_CORNERS], least = 1;
    cf_affine_barycentric(&affine, x, barycentric);
    for (int c = 0; c <= mesh->box.dimension; c++) least = fmin(least, barycentric[c]);
    if (least >= 0) return true;
  }
  return false;
}

/* Surfaces that touch and were not fused leave a wall with cells on both of its sides. */
static CfStatus find_seam(CfImportedMesh *imported, CfError *error) {
  const CfMesh *mesh = &imported->mesh;
  CfLocator locator = {0};
  const CfStatus status = imported->fills_box ? CF_OK : cf_locator_build(mesh, &locator, error);
  for (int i = 0; !imported->fills_box && status == CF_OK && i < mesh->wall_count; i++) {
    const int cell = mesh->walls[i].cell, facet = mesh->walls[i].facet;
    double normal[3], middle[3] = {0}, beyond[3];
    for (int c = 0; c <= mesh->box.dimension; c++)
      cf_add_scaled(middle, (c != facet) / (double)mesh->box.dimension,
                    mesh->points[mesh->cells[cell].vertices[c]], middle);
    find_outward_normal(mesh, cell, facet, normal);
    cf_add_scaled(middle, 1e-6 * mesh->shapes[cell].h, normal, beyond);
    if (!is_in_mesh(mesh, &locator, beyond)) continue;
    imported->has_seam = true;
    cf_copy(middle, imported->seam);
    break;
  }
  cf_locator_clear(&locator);
  return status;
}

CfStatus cf_imported_finish(CfImportedMesh *imported, const CfFaceTable *named, CfError *error) {
  CfMesh *mesh = &imported->mesh;
  CF_TRY(find_box(mesh, error));
  CF_TRY(cf_mesh_connect(mesh, NULL, error));
  wall_named(imported, cf_side_name(CF_LEFT));
  for (int side = 0; side < CF_SIDES; side++) imported->side_walls[side] = UNSEEN;
  imported->fills_box = true;
  mesh->wall_count = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++)
    if (!fits_its_neighbours(mesh, cell))
      return CF_FAIL(error, CF_BAD_INPUT, subject, "a cell at %s is flat, or overlaps another",
                     cf_point_text(mesh->points[mesh->cells[cell].vertices[0]]).text);
  for (int place = 0; place < mesh->cell_count * CF_MAX_CORNERS; place++) {
    const int cell = place / CF_MAX_CORNERS, facet = place % CF_MAX_CORNERS;
    int *neighbour = &mesh->cells[cell].neighbours[facet];
    if (facet > mesh->box.dimension || (*neighbour >= 0 && *neighbour != cell)) continue;
    const int wall = choose_wall(imported, named, cell, facet);
    if (wall < 0) return CF_FAIL(error, CF_BAD_INPUT, subject, "it has too many named boundaries");
    *neighbour = -1 - wall;
    CF_TRY(CF_RESERVE(mesh->walls, mesh->wall_capacity, mesh->wall_count + 1, error));
    mesh->walls[mesh->wall_count++] = (CfFacet){cell, facet};
  }
  for (int side = 0; side < CF_SIDES; side++)
    if (imported->side_walls[side] == UNSEEN) imported->side_walls[side] = -1;
  return find_seam(imported, error);
}

CfStatus cf_imported_copy(const CfImportedMesh *imported, CfMesh *mesh, CfError *error) {
  mesh->box = imported->mesh.box;
  for (int i = 0; i < imported->mesh.vertex_count; i++)
    CF_TRY(cf_mesh_add_vertex(mesh, imported->mesh.points[i], error));
  for (int i = 0; i < imported->mesh.cell_count; i++)
    CF_TRY(cf_mesh_add_cell(mesh, imported->mesh.cells[i].vertices, error));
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

CfStatus cf_imported_connect(const CfImportedMesh *imported, const CfRefiner *refiner,
                             CfError *error) {
  const CfMesh *coarse = &imported->mesh;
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
