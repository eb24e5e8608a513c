#include "geometry/cut_mesh.h"

#include "geometry/grading.h"
#include "geometry/resolution.h"
#include "support/status.h"
#include <stdlib.h>

CfStatus cf_cut_mesh_build(const CfProblem *problem, bool moves, int station_count,
                           const CfStation *stations, CfCutMesh *geometry, CfError *error) {
  CF_TRY(cf_solid_build(problem, &geometry->solid, error));
  CF_TRY(
      cf_graded_mesh(problem, &geometry->solid, station_count, stations, &geometry->mesh, error));
  if (station_count > 0) cf_solid_place(&geometry->solid, stations->time, stations->states);
  cf_solid_probe(&geometry->solid, geometry->mesh.vertex_count, geometry->mesh.points[0]);
  CF_TRY(cf_solid_check(&geometry->solid, error));
  if (cf_problem_has_interface(problem)) CF_TRY(cf_mesh_add_sheet(&geometry->mesh, error));
  CF_TRY(cf_partition_build(&geometry->mesh, &geometry->solid, moves, &geometry->partition, error));
  geometry->smallest_h = INFINITY;
  for (int cell = 0; cell < geometry->mesh.cell_count; cell++)
    geometry->smallest_h = fmin(geometry->smallest_h, geometry->mesh.shapes[cell].h);
  return CF_ALLOCATE(geometry->anchors, problem->body_count, error);
}

void cf_cut_mesh_clear(CfCutMesh *geometry) {
  free(geometry->anchors);
  free(geometry->level_set.values);
  cf_deformation_clear(&geometry->deformation);
  cf_strip_clear(&geometry->strip);
  cf_domain_clear(&geometry->domain);
  cf_partition_clear(&geometry->partition);
  cf_solid_clear(&geometry->solid);
  cf_locator_clear(&geometry->locator);
  cf_mesh_clear(&geometry->mesh);
}

static void find_anchors(CfCutMesh *geometry) {
  const CfDomain *domain = &geometry->domain;
  for (int body = 0; body < geometry->solid.body_count; body++) geometry->anchors[body] = -1;
  for (int cell = 0; cell < geometry->mesh.cell_count; cell++) {
    const CfRange range = domain->cuts[cell].surface;
    for (int i = range.first; i < range.first + range.count; i++)
      geometry->anchors[cf_domain_primitive(domain, i)->body] = cell;
  }
}

CfStatus cf_cut_mesh_cut(CfCutMesh *geometry, CfCutOptions options, bool separates, int *absent,
                         CfError *error) {
  geometry->domain =
      (CfDomain){&geometry->mesh, &geometry->partition,
                 geometry->level_set.values ? &geometry->level_set : NULL, .separates = separates};
  CF_TRY(cf_domain_build(&geometry->solid, options, &geometry->domain, error));
  if (absent) CF_TRY(cf_check_resolution(&geometry->domain, absent, error));
  if (geometry->domain.pocket_count == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no fluid at any vertex of the mesh");
  find_anchors(geometry);
  return cf_strip_build(&geometry->domain, &geometry->strip, error);
}

static bool is_in_box(const CfBox *box, const double x[3]) {
  for (int i = 0; i < box->dimension; i++)
    if (!box->is_periodic[i] && (x[i] < box->lower[i] || x[i] > box->upper[i])) return false;
  return true;
}

CfStatus cf_cut_mesh_cut_anew(CfCutMesh *geometry, CfError *error) {
  const CfSolid *solid = &geometry->solid;
  CF_TRY(cf_domain_cut(&geometry->domain, error));
  if (geometry->domain.pocket_count == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "bodies", "there is no fluid left at t = %g", solid->time);
  find_anchors(geometry);
  /* Straight cuts lose a body that moves in between the vertices, and rightly one that leaves. */
  for (int body = 0; body < solid->body_count && !geometry->domain.cutter.options.curved; body++)
    if (geometry->anchors[body] < 0 && is_in_box(&solid->box, solid->bodies[body].state.centre))
      return cf_check_resolution(&geometry->domain, NULL, error);
  return CF_OK;
}

CfStatus cf_cut_mesh_locator(CfCutMesh *geometry, CfError *error) {
  if (geometry->locator.cells) return CF_OK;
  cf_locator_clear(&geometry->locator);
  const CfMesh sheet = cf_mesh_first_sheet(&geometry->mesh);
  return cf_locator_build(&sheet, &geometry->locator, error);
}
