#include "mesh/bisection.h"

#include "mesh/box.h"
#include "support/status.h"
#include <stdint.h>
#include <stdlib.h>

/* Orders edges of equal length. Images of an edge have other vertices, but the same direction. */
static int64_t key_of(const CfMesh *mesh, int a, int b, const double edge[3]) {
  if (!cf_box_is_periodic(&mesh->box)) return (int64_t)(a < b ? a : b) << 32 | (a < b ? b : a);
  return (int64_t)(0x1p40 * fabs(cf_dot(edge, (double[]){1, M_SQRT2, M_PI})) / cf_norm(edge));
}

void cf_longest_edge(const CfMesh *mesh, int count, const int *vertices, int corners[2]) {
  double longest = -1;
  int64_t best_key = 0;
  corners[0] = corners[1] = 0;
  for (int j = 1; j < count; j++)
    for (int i = 0; i < j; i++) {
      const int a = vertices[i], b = vertices[j];
      double edge[3];
      cf_subtract(mesh->points[a < b ? a : b], mesh->points[a < b ? b : a], edge);
      const double square = cf_dot(edge, edge);
      const int64_t key = key_of(mesh, a, b, edge);
      if (square < longest || (square == longest && key > best_key)) continue;
      longest = square;
      best_key = key;
      corners[0] = i;
      corners[1] = j;
    }
}

static bool has_hanging_vertex(const CfRefiner *refiner, const int *vertices) {
  for (int j = 1; j < CF_MAX_CORNERS; j++)
    for (int i = 0; i < j; i++)
      if (cf_refiner_midpoint(refiner, vertices[i], vertices[j]) >= 0) return true;
  return false;
}

static CfStatus add_conforming(CfRefiner *refiner, CfCell cell, bool is_marked, CfError *error) {
  if (!is_marked && !has_hanging_vertex(refiner, cell.vertices))
    return cf_mesh_add_cell(refiner->mesh, cell.vertices, error);
  int ends[2], middle;
  cf_longest_edge(refiner->mesh, CF_MAX_CORNERS, cell.vertices, ends);
  CF_TRY(cf_refiner_halve(refiner, cell.vertices[ends[0]], cell.vertices[ends[1]], &middle, error));
  for (int i = 0; i < 2; i++) {
    CfCell half = cell;
    half.vertices[ends[i]] = middle;
    CF_TRY(add_conforming(refiner, half, false, error));
  }
  return cf_box_check_size(refiner->mesh->cell_count, "mesh.refine", error);
}

CfStatus cf_bisect(CfRefiner *refiner, const bool *marked, CfError *error) {
  CfMesh *mesh = refiner->mesh;
  CfStatus status = CF_OK;
  for (int vertices = -1; vertices != mesh->vertex_count && status == CF_OK; marked = NULL) {
    CfCell *parents = mesh->cells;
    const int count = mesh->cell_count;
    vertices = mesh->vertex_count;
    mesh->cells = NULL;
    mesh->cell_count = mesh->cell_capacity = 0;
    for (int cell = 0; cell < count && status == CF_OK; cell++)
      status = add_conforming(refiner, parents[cell], marked && marked[cell], error);
    free(parents);
  }
  return status;
}
