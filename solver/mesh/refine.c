#include "mesh/refine.h"

#include "mesh/bisection.h"
#include "mesh/box.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

void cf_refiner_clear(CfRefiner *refiner) {
  cf_face_table_clear(&refiner->midpoints);
  free(refiner->images.of);
}

int cf_refiner_midpoint(const CfRefiner *refiner, int a, int b) {
  return cf_face_table_find(&refiner->midpoints, 2, (int[]){a < b ? a : b, a < b ? b : a});
}

/* An edge on a periodic side is halved together with its images. */
static CfStatus halve_images(CfRefiner *refiner, int a, int b, int midpoint, CfError *error) {
  CfVertexImages *images = &refiner->images;
  CF_TRY(CF_RESERVE(images->of, images->capacity, midpoint + 1, error));
  memset(images->of[midpoint], -1, sizeof *images->of);
  for (int axis = 0; axis < 3; axis++) {
    if (images->of[a][axis] < 0 || images->of[b][axis] < 0) continue;
    int image;
    CF_TRY(cf_refiner_halve(refiner, images->of[a][axis], images->of[b][axis], &image, error));
    images->of[midpoint][axis] = image;
  }
  return CF_OK;
}

CfStatus cf_refiner_halve(CfRefiner *refiner, int a, int b, int *midpoint, CfError *error) {
  *midpoint = cf_refiner_midpoint(refiner, a, b);
  if (*midpoint >= 0) return CF_OK;
  CfMesh *mesh = refiner->mesh;
  double x[3];
  cf_between(mesh->points[a], mesh->points[b], 0.5, x);
  *midpoint = mesh->vertex_count;
  CF_TRY(cf_mesh_add_vertex(mesh, x, error));
  CF_TRY(cf_face_table_insert(&refiner->midpoints, 2, (int[]){a < b ? a : b, a < b ? b : a},
                              *midpoint, error));
  return refiner->images.of ? halve_images(refiner, a, b, *midpoint, error) : CF_OK;
}

static CfStatus quarter(CfRefiner *refiner, const int *v, CfError *error) {
  int m01, m02, m12;
  CF_TRY(cf_refiner_halve(refiner, v[0], v[1], &m01, error));
  CF_TRY(cf_refiner_halve(refiner, v[0], v[2], &m02, error));
  CF_TRY(cf_refiner_halve(refiner, v[1], v[2], &m12, error));
  const int children[4][3] = {
      {v[0], m01, m02}, {v[1], m01, m12}, {v[2], m02, m12}, {m01, m02, m12}};
  for (int i = 0; i < 4; i++) CF_TRY(cf_mesh_add_cell(refiner->mesh, children[i], error));
  return CF_OK;
}

/* One bisection cannot mend two hanging vertices. */
static bool must_quarter(const CfRefiner *refiner, const int *v) {
  int hanging = 0;
  for (int i = 0; i < 3; i++) {
    const int a = v[i], b = v[(i + 1) % 3], middle = cf_refiner_midpoint(refiner, a, b);
    if (middle < 0) continue;
    hanging += 1 + (cf_refiner_midpoint(refiner, a, middle) >= 0) +
               (cf_refiner_midpoint(refiner, middle, b) >= 0);
  }
  return hanging > 1;
}

static CfStatus bisect_if_hanging(CfRefiner *refiner, const int *v, CfError *error) {
  for (int i = 0; i < 3; i++) {
    const int a = v[i], b = v[(i + 1) % 3], apex = v[(i + 2) % 3];
    const int middle = cf_refiner_midpoint(refiner, a, b);
    if (middle < 0) continue;
    CF_TRY(cf_mesh_add_cell(refiner->mesh, (int[]){apex, a, middle}, error));
    return cf_mesh_add_cell(refiner->mesh, (int[]){apex, b, middle}, error);
  }
  return cf_mesh_add_cell(refiner->mesh, v, error);
}

/* Rewrites the cells in order, so that children stay where their parent was. */
static CfStatus sweep(CfRefiner *refiner, const bool *marked, bool closing, CfError *error) {
  CfMesh *mesh = refiner->mesh;
  CfCell *parents = mesh->cells;
  const int count = mesh->cell_count;
  mesh->cells = NULL;
  mesh->cell_count = mesh->cell_capacity = 0;
  CfStatus status = CF_OK;
  for (int cell = 0; cell < count && status == CF_OK; cell++) {
    const int *vertices = parents[cell].vertices;
    if (closing)
      status = bisect_if_hanging(refiner, vertices, error);
    else if (marked ? marked[cell] : must_quarter(refiner, vertices))
      status = quarter(refiner, vertices, error);
    else
      status = cf_mesh_add_cell(mesh, vertices, error);
    if (status == CF_OK) status = cf_box_check_size(mesh->cell_count, "mesh.refine", error);
  }
  free(parents);
  return status;
}

CfStatus cf_refiner_split(CfRefiner *refiner, const bool *marked, CfError *error) {
  if (refiner->mesh->box.dimension == 3) return cf_bisect(refiner, marked, error);
  CF_TRY(sweep(refiner, marked, false, error));
  for (int before = 0; before != refiner->mesh->cell_count;) {
    before = refiner->mesh->cell_count;
    CF_TRY(sweep(refiner, NULL, false, error));
  }
  return CF_OK;
}

CfStatus cf_refiner_close(CfRefiner *refiner, CfError *error) {
  return refiner->mesh->box.dimension == 3 ? CF_OK : sweep(refiner, NULL, true, error);
}
