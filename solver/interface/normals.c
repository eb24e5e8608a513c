#include "interface/normals.h"

#include "interface/gradient_recovery.h"
#include "mesh/star.h"
#include "support/function.h"
#include "support/status.h"
#include <lapacke.h>
#include <string.h>

static CfNormals method_of(const CfTwoPhase *two_phase) {
  return cf_choice(two_phase->fluid->problem, CF_OPTION_NORMALS);
}

/* A curved interface has its gradients at all nodes, and a straight one at the vertices. */
static bool is_nodal(const CfTwoPhase *two_phase) {
  return method_of(two_phase) == CF_NORMALS_PATCH &&
         cf_choice(two_phase->fluid->problem, CF_OPTION_GEOMETRY) != CF_GEOMETRY_LINEAR;
}

/* Of the linear interpolant, at the cell's middle. */
static void sample(const CfLevelSet *level_set, int cell, double middle[3], double gradient[3]) {
  CfCellLevelSet local;
  cf_level_set_in_cell(level_set, cell, &local);
  const double share = 1.0 / (local.basis->dimension + 1);
  cf_simplex_point(&local.affine.simplex, (double[]){share, share, share, share}, middle);
  cf_cell_level_set_straight(&local, middle, gradient);
}

static void average(const CfLevelSet *level_set, const CfStar *star, double mean[3]) {
  double measure = 0;
  for (const int *cell = star->cells; cell < star->cells + star->count; cell++) {
    double middle[3], gradient[3];
    sample(level_set, *cell, middle, gradient);
    cf_add_scaled(mean, level_set->mesh->shapes[*cell].measure, gradient, mean);
    measure += level_set->mesh->shapes[*cell].measure;
  }
  cf_scale(1 / measure, mean, mean);
}

/* Zienkiewicz and Zhu's: a linear fit to the gradients at the cells' middles, taken at x. */
static bool fit(const CfLevelSet *level_set, const CfStar *star, const double x[3],
                double value[3]) {
  enum { TERMS = CF_MAX_CORNERS };
  const int terms = level_set->mesh->box.dimension + 1;
  double normal[TERMS][TERMS] = {{0}}, right[TERMS][3] = {{0}};
  for (const int *cell = star->cells; cell < star->cells + star->count; cell++) {
    double powers[TERMS] = {1}, gradient[3];
    sample(level_set, *cell, &powers[1], gradient);
    cf_subtract(&powers[1], x, &powers[1]);
    cf_scale(1 / level_set->mesh->shapes[star->cells[0]].h, &powers[1], &powers[1]);
    for (int i = 0; i < terms; i++) {
      for (int j = 0; j < terms; j++) normal[i][j] += powers[i] * powers[j];
      cf_add_scaled(right[i], powers[i], gradient, right[i]);
    }
  }
  if (star->count <= terms ||
      LAPACKE_dposv(LAPACK_ROW_MAJOR, 'U', terms, 3, normal[0], TERMS, right[0], 3) != 0)
    return false;
  cf_copy(right[0], value);
  return true;
}

/* A vertex on a wall takes the fit of an inner one beside it. */
static void recover(const CfLevelSet *level_set, CfNormals method, int cell, int vertex,
                    double gradient[3]) {
  const CfMesh *mesh = level_set->mesh;
  const CfStar own = cf_vertex_star(mesh, cell, vertex);
  if (method == CF_NORMALS_PATCH && own.is_closed &&
      fit(level_set, &own, mesh->points[vertex], gradient))
    return;
  int count = 0;
  for (int i = 0; method == CF_NORMALS_PATCH && i < own.count * (mesh->box.dimension + 1); i++) {
    const int host = own.cells[i % own.count];
    const CfStar other = cf_vertex_star(mesh, host, mesh->cells[host].vertices[i / own.count]);
    double value[3];
    if (other.is_closed && fit(level_set, &other, mesh->points[vertex], value))
      cf_between(gradient, value, 1.0 / ++count, gradient);
  }
  if (count == 0) average(level_set, &own, gradient);
}

CfStatus cf_normals_recover(CfTwoPhase *two_phase, CfError *error) {
  const CfCutMesh *geometry = two_phase->fluid->geometry;
  const CfMesh sheet = cf_mesh_first_sheet(&geometry->mesh);
  if (method_of(two_phase) < CF_NORMALS_RECOVERED) return CF_OK;
  if (!two_phase->gradients)
    CF_TRY(CF_ALLOCATE(two_phase->gradients,
                       is_nodal(two_phase) ? geometry->level_set.node_count : sheet.vertex_count,
                       error));
  if (is_nodal(two_phase))
    return cf_recover_gradients(&geometry->domain, two_phase->gradients[0], error);
  memset(two_phase->gradients, 0, sheet.vertex_count * sizeof *two_phase->gradients);
  for (int cell = 0; cell < sheet.cell_count; cell++)
    for (int c = 0; c <= sheet.box.dimension && geometry->domain.interface_ranges[cell].count;
         c++) {
      const int vertex = sheet.cells[cell].vertices[c];
      if (cf_norm(two_phase->gradients[vertex]) == 0)
        recover(&geometry->level_set, method_of(two_phase), cell, vertex,
                two_phase->gradients[vertex]);
    }
  return CF_OK;
}

void cf_smooth_normal(const CfTwoPhase *two_phase, int cell, const double x[3], double normal[3]) {
  const CfLevelSet *level_set = &two_phase->fluid->geometry->level_set;
  CfCellLevelSet local;
  cf_level_set_in_cell(level_set, cell, &local);
  if (is_nodal(two_phase)) {
    cf_nodal_vector_at(level_set, two_phase->gradients[0], cell, x, normal, NULL);
  } else if (method_of(two_phase) >= CF_NORMALS_RECOVERED) {
    const CfCell *own = &level_set->mesh->cells[cf_cell_in_phase(level_set->mesh, cell, CF_OUTER)];
    double barycentric[CF_MAX_CORNERS];
    cf_affine_barycentric(&local.affine, x, barycentric);
    cf_copy((double[3]){0}, normal);
    for (int c = 0; c <= local.basis->dimension; c++)
      cf_add_scaled(normal, barycentric[c], two_phase->gradients[own->vertices[c]], normal);
  } else {
    (method_of(two_phase) == CF_NORMALS_EXACT ? cf_cell_level_set_at
                                              : cf_cell_level_set_straight)(&local, x, normal);
  }
  cf_normalise(normal);
}

CfStatus cf_normal_error(const CfTwoPhase *two_phase, CfFunction level_set, double *rms,
                         CfError *error) {
  const CfCutMesh *geometry = two_phase->fluid->geometry;
  double area = 0, sum = 0;
  for (int cell = 0; cell < geometry->mesh.first_twin; cell++) {
    const CfRange range = geometry->domain.interface_ranges[cell];
    for (int i = range.first; i < range.first + range.count; i++) {
      const CfPoint *point = &geometry->domain.interface.items[i];
      double value, exact[3], own[3];
      CF_TRY(cf_function_evaluate(level_set, "interface.level_set", 1, 1, point->x,
                                  geometry->solid.time, &value, exact, error));
      cf_normalise(exact);
      cf_smooth_normal(two_phase, cell, point->x, own);
      area += point->weight;
      sum += point->weight * pow(cf_distance(own, exact), 2);
    }
  }
  *rms = sqrt(sum / area);
  return CF_OK;
}
