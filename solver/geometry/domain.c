#include "geometry/domain.h"

#include "support/sets.h"
#include "support/status.h"
#include <stdlib.h>

CfStatus cf_domain_build(const CfMesh *mesh, CfSolid *solid, CfCutOptions options, CfDomain *domain,
                         CfError *error) {
  *domain = (CfDomain){.mesh = mesh};
  CF_TRY(cf_cutter_build(solid, options, &domain->cutter, error));
  CF_TRY(CF_ALLOCATE(domain->cuts, mesh->cell_count, error));
  return cf_domain_cut(domain, error);
}

void cf_domain_clear(CfDomain *domain) {
  cf_cutter_clear(&domain->cutter);
  free(domain->cuts);
  cf_points_clear(&domain->volume);
  cf_points_clear(&domain->surface);
  cf_points_clear(&domain->facet_points);
  *domain = (CfDomain){0};
}

CfStatus cf_domain_facet_points(CfDomain *domain, int cell, int facet, const CfRule *whole,
                                CfError *error) {
  const CfAffine affine = cf_mesh_affine(domain->mesh, cell);
  const CfSimplex simplex = cf_simplex_facet(&affine.simplex, facet);
  CfPoints *points = &domain->facet_points;
  points->count = 0;
  CF_TRY(domain->cuts[cell].region == CF_CUT
             ? cf_cutter_cut_facet(&domain->cutter, &simplex, points, error)
             : cf_points_add_simplex(points, whole, &simplex, &(CfPoint){0}, error));
  const double length = cf_norm(affine.gradients[facet]);
  for (int i = 0; i < points->count; i++)
    cf_scale(-1 / length, affine.gradients[facet], points->items[i].normal);
  return CF_OK;
}

static CfStatus cut_cell(CfDomain *domain, int cell, CfError *error) {
  const CfSimplex simplex = cf_mesh_simplex(domain->mesh, cell);
  CfCellCut *cut = &domain->cuts[cell];
  *cut = (CfCellCut){.volume.first = domain->volume.count, .surface.first = domain->surface.count};
  CF_TRY(cf_cutter_cut_cell(&domain->cutter, &simplex, &cut->region, &domain->volume,
                            &domain->surface, error));
  cut->volume.count = domain->volume.count - cut->volume.first;
  cut->surface.count = domain->surface.count - cut->surface.first;
  if (cut->region == CF_FLUID) cut->wet_facets = cut->clear_facets = (2 << simplex.dimension) - 1;
  for (int facet = 0; facet <= simplex.dimension && cut->region == CF_CUT; facet++) {
    CF_TRY(cf_domain_facet_points(domain, cell, facet, NULL, error));
    const CfSimplex whole = cf_simplex_facet(&simplex, facet);
    const double wet = cf_points_measure(&domain->facet_points, 0, domain->facet_points.count);
    if (domain->facet_points.count) cut->wet_facets |= 1 << facet;
    if (wet > (1 - 1e-9) * cf_simplex_measure(&whole)) cut->clear_facets |= 1 << facet;
  }
  return CF_OK;
}

/* The number of sets of vertices that clear facets join. `used` arrives zeroed. */
static int count_bodies_of_fluid(const CfDomain *domain, int *parents, int *used) {
  const CfMesh *mesh = domain->mesh;
  cf_sets_reset(mesh->vertex_count, parents);
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int facet = 0; facet <= mesh->box.dimension; facet++)
      for (int i = 0; i < mesh->box.dimension && domain->cuts[cell].clear_facets >> facet & 1;
           i++) {
        const int *vertices = mesh->cells[cell].vertices, vertex = vertices[i + (i >= facet)];
        cf_sets_join(parents, vertices[facet == 0], vertex);
        used[vertex] = 1;
      }
  int count = 0;
  for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
    count += used[vertex] && parents[vertex] == vertex;
  return count;
}

static CfStatus find_pockets(CfDomain *domain, CfError *error) {
  const CfMesh *mesh = domain->mesh;
  int *parents;
  CF_TRY(CF_ALLOCATE(parents, 2 * (size_t)mesh->vertex_count, error));
  int *pocket_of = parents + mesh->vertex_count;
  const int bodies_of_fluid = count_bodies_of_fluid(domain, parents, pocket_of);
  cf_sets_reset(mesh->vertex_count, parents);
  for (int vertex = 0; vertex < mesh->vertex_count; vertex++) pocket_of[vertex] = -1;
  for (int cell = 0; cell < mesh->cell_count; cell++)
    for (int i = 1; i <= mesh->box.dimension && cf_domain_is_active(domain, cell); i++)
      cf_sets_join(parents, mesh->cells[cell].vertices[0], mesh->cells[cell].vertices[i]);
  domain->pocket_count = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    int *pocket = &pocket_of[cf_sets_find(parents, mesh->cells[cell].vertices[0])];
    if (cf_domain_is_active(domain, cell) && *pocket < 0) *pocket = domain->pocket_count++;
    domain->cuts[cell].pocket = cf_domain_is_active(domain, cell) ? *pocket : -1;
  }
  domain->merged_pockets = (int)fmax(bodies_of_fluid - domain->pocket_count, 0);
  free(parents);
  return CF_OK;
}

CfStatus cf_domain_cut(CfDomain *domain, CfError *error) {
  domain->volume.count = domain->surface.count = domain->cutter.straightened_pieces = 0;
  domain->cutter.straightened_share = 0;
  for (int cell = 0; cell < domain->mesh->cell_count; cell++) CF_TRY(cut_cell(domain, cell, error));
  return find_pockets(domain, error);
}

bool cf_domain_is_ghost_facet(const CfDomain *domain, int cell, int facet) {
  const int other = domain->mesh->cells[cell].neighbours[facet];
  return other >= 0 && cf_domain_is_active(domain, cell) && cf_domain_is_active(domain, other) &&
         (domain->cuts[cell].region == CF_CUT || domain->cuts[other].region == CF_CUT);
}

static bool points_are_valid(const CfAffine *affine, const CfPoints *points, CfRange range,
                             bool have_normals) {
  for (int i = range.first; i < range.first + range.count; i++) {
    const CfPoint *point = &points->items[i];
    if (!(point->weight >= 0)) return false;
    if (have_normals && !(fabs(cf_norm(point->normal) - 1) < 1e-12)) return false;
    double barycentric[CF_MAX_CORNERS];
    cf_affine_barycentric(affine, point->x, barycentric);
    for (int c = 0; c <= affine->simplex.dimension; c++)
      if (!(barycentric[c] > -1e-9)) return false;
  }
  return true;
}

bool cf_domain_is_valid(const CfDomain *domain) {
  for (int cell = 0; cell < domain->mesh->cell_count; cell++) {
    const CfCellCut *cut = &domain->cuts[cell];
    const CfAffine affine = cf_mesh_affine(domain->mesh, cell);
    const bool is_cut = cut->region == CF_CUT;
    if (is_cut != (cut->volume.count > 0) || is_cut != (cut->surface.count > 0) ||
        !points_are_valid(&affine, &domain->volume, cut->volume, false) ||
        !points_are_valid(&affine, &domain->surface, cut->surface, true))
      return false;
  }
  return true;
}
