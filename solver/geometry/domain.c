#include "geometry/domain.h"

#include "geometry/cell_cuts.h"
#include "geometry/connectivity.h"
#include "geometry/pockets.h"
#include "support/status.h"
#include <float.h>
#include <stdlib.h>

CfStatus cf_domain_build(CfSolid *solid, CfCutOptions options, CfDomain *domain, CfError *error) {
  const CfMesh *mesh = domain->mesh;
  if (domain->level_set) CF_TRY(CF_ALLOCATE(domain->interface_ranges, mesh->first_twin, error));
  CF_TRY(cf_cutter_build(solid, options, &domain->cutter, error));
  CF_TRY(CF_ALLOCATE(domain->cuts, mesh->cell_count, error));
  CF_TRY(CF_RESERVE(domain->pieces, domain->piece_capacity, mesh->cell_count, error));
  return cf_domain_cut(domain, error);
}

void cf_domain_clear(CfDomain *domain) {
  cf_cutter_clear(&domain->cutter);
  cf_connectivity_destroy(&domain->connectivity);
  free(domain->cuts);
  free(domain->pieces);
  cf_points_clear(&domain->volume);
  cf_points_clear(&domain->surface);
  cf_points_clear(&domain->facet_points);
  cf_points_clear(&domain->interface);
  free(domain->interface_ranges);
  *domain = (CfDomain){0};
}

static CfStatus cut_facet(CfDomain *domain, int cell, int facet, const CfRule *whole,
                          CfError *error) {
  const CfAffine affine = cf_mesh_affine(domain->mesh, cell);
  const CfSimplex simplex = cf_simplex_facet(&affine.simplex, facet);
  CfPoints *points = &domain->facet_points;
  points->count = 0;
  if (domain->cuts[cell].region == CF_CUT)
    cf_cutter_enter(&domain->cutter, domain->level_set, cell);
  CF_TRY(domain->cuts[cell].region == CF_CUT
             ? cf_cutter_cut_facet(&domain->cutter, &simplex, points, error)
             : cf_points_add_simplex(points, whole, &simplex, &(CfPoint){0}, error));
  const double length = cf_norm(affine.gradients[facet]);
  for (int i = 0; i < points->count; i++)
    cf_scale(-1 / length, affine.gradients[facet], points->items[i].normal);
  return CF_OK;
}

CfStatus cf_domain_facet_points(CfDomain *domain, int piece, int facet, const CfRule *whole,
                                CfError *error) {
  const int cell = domain->pieces[piece].cell;
  CF_TRY(cut_facet(domain, cell, facet, whole, error));
  return domain->pieces[cell].next < 0 ? CF_OK
                                       : cf_connectivity_filter_facet(domain, piece, facet, error);
}

CfStatus cf_domain_volume_points(CfDomain *domain, int piece, const CfPoint **points,
                                 CfError *error) {
  const CfPiece *own = &domain->pieces[piece];
  if (own->volume.first != CF_ELSEWHERE) {
    *points = &domain->volume.items[own->volume.first];
    return CF_OK;
  }
  const CfSimplex simplex = cf_mesh_simplex(domain->mesh, own->cell);
  CfPoints surface = {0}, *volume = &domain->facet_points;
  CfRegion region;
  volume->count = 0;
  cf_cutter_enter(&domain->cutter, domain->level_set, own->cell);
  const CfStatus status =
      cf_cutter_cut_cell(&domain->cutter, &simplex, &region, volume, &surface, error);
  cf_points_clear(&surface);
  *points = volume->items;
  if (status != CF_OK || volume->count == own->volume.count) return status;
  return CF_FAIL(error, CF_INTERNAL, "", "two processes cut a cell differently, near %s",
                 cf_point_text(simplex.corners[0]).text);
}

static CfStatus find_wet_share(CfDomain *domain, CfFacet facet, double *share, CfError *error) {
  const CfRegion region = domain->cuts[facet.cell].region;
  *share = region == CF_FLUID;
  if (region != CF_CUT) return CF_OK;
  CF_TRY(cut_facet(domain, facet.cell, facet.facet, NULL, error));
  const CfSimplex simplex = cf_mesh_simplex(domain->mesh, facet.cell),
                  whole = cf_simplex_facet(&simplex, facet.facet);
  *share = cf_points_measure(&domain->facet_points, 0, domain->facet_points.count) /
           cf_simplex_measure(&whole);
  return CF_OK;
}

static CfStatus check_seams(CfDomain *domain, CfError *error) {
  const CfMesh *mesh = domain->mesh;
  for (const CfFacet *seam = mesh->seams; seam < mesh->seams + mesh->seam_count; seam++) {
    const CfFacet other = cf_mesh_opposite_facet(mesh, seam->cell, seam->facet);
    if (other.cell < seam->cell) continue;
    double own_share, other_share;
    CF_TRY(find_wet_share(domain, *seam, &own_share, error));
    CF_TRY(find_wet_share(domain, other, &other_share, error));
    if (fabs(own_share - other_share) < 1e-3) continue;
    const CfSide side = cf_mesh_side(mesh, seam->cell, seam->facet);
    return CF_FAIL(
        error, CF_BAD_INPUT, cf_subject("boundaries", cf_side_name(side), NULL).text,
        "the periodic sides %s and %s have fluid in different places, near %s; a container, "
        "an interface, or a shape with no end, must itself repeat with the box",
        cf_side_name(side), cf_side_name(side ^ 1),
        cf_point_text(mesh->points[mesh->cells[seam->cell].vertices[seam->facet == 0]]).text);
  }
  return CF_OK;
}

/* Both fluids have met the interface as a surface. The inner one's points are kept, apart from the
 * bodies'. */
static CfStatus set_interface_apart(CfDomain *domain, CfError *error) {
  const CfMesh *mesh = domain->mesh;
  CfPoint *points = domain->surface.items;
  domain->interface.count = domain->surface.count = 0;
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    CfRange *range = &domain->cuts[cell].surface;
    const int twin = cf_twin_cell(mesh, cell), kept = domain->surface.count,
              first = domain->interface.count;
    const bool counts = cf_cell_phase(mesh, cell) == CF_INNER && cf_domain_is_active(domain, twin);
    for (int i = range->first; i < range->first + range->count; i++)
      if (points[i].tag != domain->cutter.solid->interface)
        points[domain->surface.count++] = points[i];
      else if (counts)
        CF_TRY(cf_points_add(&domain->interface, &points[i], error));
    *range = (CfRange){kept, domain->surface.count - kept};
    if (twin < cell)
      domain->interface_ranges[twin] = (CfRange){first, domain->interface.count - first};
  }
  return CF_OK;
}

CfStatus cf_domain_cut(CfDomain *domain, CfError *error) {
  domain->piece_count = domain->mesh->cell_count;
  cf_connectivity_destroy(&domain->connectivity);
  CF_TRY(cf_cell_cuts_make(domain, error));
  domain->straightened = domain->cutter.straightened;
  if (domain->level_set) CF_TRY(set_interface_apart(domain, error));
  for (int cell = 0; cell < domain->mesh->cell_count; cell++) {
    const CfCellCut *cut = &domain->cuts[cell];
    domain->pieces[cell] = (CfPiece){cell, -1, -1, cut->wet_facets, cut->volume, cut->surface};
  }
  if (domain->cutter.options.degree > 0) CF_TRY(check_seams(domain, error));
  CF_TRY(cf_pockets_find(domain, error));
  if (domain->separates) CF_TRY(cf_connectivity_find(domain, error));
  return domain->connectivity ? cf_pockets_find(domain, error) : CF_OK;
}

int cf_domain_next_image(const CfDomain *domain, int piece, int image) {
  const CfRange range = domain->pieces[piece].surface;
  int next = -1;
  for (int i = range.first; i < range.first + range.count; i++) {
    const int own = cf_domain_primitive(domain, i)->image;
    if (own > image && (next < 0 || own < next)) next = own;
  }
  return next;
}

bool cf_domain_meets_body(const CfDomain *domain, int cell, int body) {
  const CfRange range = domain->cuts[cell].surface;
  for (int i = range.first; i < range.first + range.count; i++)
    if (cf_domain_primitive(domain, i)->body == body) return true;
  return false;
}

/* About how far x lies on the fluid's side of the piece's nearest surface. */
static double depth_in_piece(const CfDomain *domain, int piece, const double x[3]) {
  const CfRange range = domain->pieces[piece].surface;
  if (range.count == 0) return 0;
  const CfPoint *first = &domain->surface.items[range.first], *nearest = first;
  for (const CfPoint *point = first; point < first + range.count; point++)
    if (cf_distance(point->x, x) < cf_distance(nearest->x, x)) nearest = point;
  double value, gradient[3];
  cf_solid_evaluate(domain->cutter.solid, nearest->tag, 1, x, &value, gradient);
  return -value * cf_dot(nearest->normal, gradient) / (cf_dot(gradient, gradient) + DBL_MIN);
}

int cf_domain_piece_at(const CfDomain *domain, int cell, const double x[3]) {
  if (domain->pieces[cell].next < 0) return cell;
  int best = cell;
  double deepest = -INFINITY;
  for (int piece = cell; piece >= 0; piece = domain->pieces[piece].next) {
    const double depth = depth_in_piece(domain, piece, x);
    if (depth > deepest) best = piece;
    deepest = fmax(deepest, depth);
  }
  return best;
}

bool cf_domain_is_ghost_facet(const CfDomain *domain, int cell, int facet) {
  const int other = domain->mesh->cells[cell].neighbours[facet];
  return other >= 0 && cf_domain_is_active(domain, cell) && cf_domain_is_active(domain, other) &&
         (domain->cuts[cell].region == CF_CUT || domain->cuts[other].region == CF_CUT);
}

static bool points_are_valid(const CfAffine *affine, const CfPoints *points, CfRange range,
                             bool have_normals) {
  for (int i = range.first; i != CF_ELSEWHERE && i < range.first + range.count; i++) {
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
    if (is_cut != (cut->volume.count > 0) ||
        is_cut != (cut->surface.count + cf_domain_interface(domain, cell).count > 0) ||
        !points_are_valid(&affine, &domain->volume, cut->volume, false) ||
        !points_are_valid(&affine, &domain->surface, cut->surface, true))
      return false;
  }
  return true;
}
