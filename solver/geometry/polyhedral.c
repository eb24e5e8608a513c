/* Cuts a tetrahedron or a facet by a surface of triangles, exactly.
 *
 * The triangles are clipped to the simplex, and are its surface. Their planes divide it, as a
 * binary space partition, into convex pieces that none of them enters. A piece is fluid if its
 * middle is. */
#include "geometry/cutter.h"

#include "geometry/polytope.h"
#include "support/status.h"

typedef struct {
  CfCutter *cutter;
  int primitive, dimension;
  const CfPlacedBody *placed;
  const CfTriangulation *surface;
  double growth, tolerance;
  bool is_alone; /* no other primitive is open */
  double least_measure;
  CfRings fragments; /* in the body's frame, tagged with their triangles */
  CfStatus status;
} Cut;

static CfPlane plane_of(const Cut *cut, int triangle) {
  const CfSurfaceTriangle *own = &cut->surface->triangles[triangle];
  CfPlane plane;
  cf_copy(own->normal, plane.normal);
  cf_add_scaled(own->corners[0], cut->growth, own->normal, plane.point);
  return plane;
}

static CfSimplex to_body(const CfPlacedBody *placed, const CfSimplex *simplex) {
  CfSimplex local = *simplex;
  for (int i = 0; i <= local.dimension; i++)
    cf_placed_local(placed, simplex->corners[i], local.corners[i]);
  return local;
}

static CfBounds window_of(const CfSimplex *local, double growth) {
  return cf_bounds_of(local->dimension + 1, local->corners[0], 2 * fabs(growth));
}

static void note_triangle(void *found, int triangle) {
  (void)triangle;
  *(bool *)found = true;
}

signed char cf_polyhedral_sign(CfSolid *solid, int primitive, const CfSimplex *simplex) {
  const CfPlacedBody *placed = &solid->images[solid->primitives[primitive].image];
  const CfSimplex local = to_body(placed, simplex);
  const CfBounds window = window_of(&local, solid->primitives[primitive].growth);
  bool found = false;
  cf_triangulation_visit(&placed->body->triangulation, &window, note_triangle, &found);
  if (found) return 0;
  double gradient[3];
  return cf_triangulation_distance(&placed->body->triangulation, local.corners[0], gradient) > 0
             ? 1
             : -1;
}

static void gather_triangle(void *context, int triangle) {
  Cut *cut = context;
  const CfSurfaceTriangle *own = &cut->surface->triangles[triangle];
  double grown[3][3];
  for (int i = 0; i < 3; i++) cf_add_scaled(own->corners[i], cut->growth, own->normal, grown[i]);
  if (cut->status == CF_OK)
    cut->status = cf_rings_add(&cut->fragments, 3, grown[0], triangle, cut->cutter->error);
}

/* The plane through the side opposite a corner, facing that corner. */
static CfPlane side_plane(const CfSimplex *simplex, int corner) {
  const CfSimplex side = cf_simplex_facet(simplex, corner);
  double along[3], across[3], inwards[3];
  CfPlane plane;
  cf_copy(side.corners[0], plane.point);
  cf_subtract(side.corners[1], plane.point, along);
  cf_subtract(simplex->corners[corner], plane.point, inwards);
  if (side.dimension == 2)
    cf_subtract(side.corners[2], plane.point, across);
  else
    cf_cross(along, inwards, across);
  cf_cross(along, across, plane.normal);
  cf_normalise(plane.normal);
  if (cf_dot(plane.normal, inwards) < 0) cf_scale(-1, plane.normal, plane.normal);
  return plane;
}

static CfStatus find_fragments(Cut *cut, const CfSimplex *local) {
  const CfBounds window = window_of(local, cut->growth);
  cf_triangulation_visit(cut->surface, &window, gather_triangle, cut);
  for (int corner = 0; corner <= local->dimension && cut->status == CF_OK; corner++) {
    const CfPlane plane = side_plane(local, corner);
    CfRings within = {0};
    cut->status = cf_rings_clip(&cut->fragments, &plane, 1, 0, &within, cut->cutter->error);
    cf_rings_clear(&cut->fragments);
    cut->fragments = within;
  }
  return cut->status;
}

/* A ring's triangle `index`, in the world's frame. */
static CfSimplex fan(const Cut *cut, const CfRings *rings, const CfRing *ring, int index) {
  CfSimplex simplex = {.dimension = 2};
  for (int i = 0; i < 3; i++)
    cf_placed_point(cut->placed, rings->corners[ring->first + (i ? index + i : 0)],
                    simplex.corners[i]);
  return simplex;
}

/* Adds what the other primitives leave of a simplex that this one does not enter. */
static CfStatus pass_on(const Cut *cut, const CfSimplex *simplex) {
  return (cut->is_alone ? cf_cutter_add_whole : cf_cut_straight)(cut->cutter, simplex);
}

static CfStatus add_piece(const Cut *cut, const CfRings *piece) {
  double middle[3] = {0}, gradient[3];
  for (int i = 0; i < piece->corner_count; i++)
    cf_add_scaled(middle, 1.0 / piece->corner_count, piece->corners[i], middle);
  const bool is_outside = cf_triangulation_distance(cut->surface, middle, gradient) > cut->growth;
  if (is_outside == cut->placed->body->container) return CF_OK;
  for (const CfRing *ring = piece->rings; ring < piece->rings + piece->count; ring++)
    for (int i = 0; i + 2 < ring->count; i++) {
      CfSimplex simplex = fan(cut, piece, ring, i);
      simplex.dimension = cut->dimension;
      cf_placed_point(cut->placed, piece->corners[0], simplex.corners[3]);
      if (cf_simplex_measure(&simplex) > cut->least_measure) CF_TRY(pass_on(cut, &simplex));
    }
  return CF_OK;
}

static CfStatus divide(const Cut *cut, const CfRings *piece, const CfRings *fragments) {
  CfError *error = cut->cutter->error;
  CfPlane plane;
  int first = 0;
  for (; first < fragments->count; first++) {
    plane = plane_of(cut, fragments->rings[first].tag);
    if (cf_rings_straddle(piece, &plane, cut->tolerance)) break;
  }
  if (first == fragments->count) return add_piece(cut, piece);
  CfRings later = *fragments;
  later.rings += first + 1;
  later.count -= first + 1;
  CfStatus status = CF_OK;
  for (int side = -1; side <= 1 && status == CF_OK; side += 2) {
    CfRings half = {0}, within = {0};
    status = cf_rings_clip(piece, &plane, side, cut->tolerance, &half, error);
    if (status == CF_OK && cut->dimension == 3)
      status = cf_rings_cap(&half, &plane, cut->tolerance, error);
    if (status == CF_OK)
      status = cf_rings_clip(&later, &plane, side, cut->tolerance, &within, error);
    if (status == CF_OK && half.count > 0) status = divide(cut, &half, &within);
    cf_rings_clear(&half);
    cf_rings_clear(&within);
  }
  return status;
}

static CfStatus add_volume(const Cut *cut, const CfSimplex *local) {
  CfRings whole = {0};
  CfStatus status = CF_OK;
  for (int i = 0; i < (local->dimension == 3 ? 4 : 1) && status == CF_OK; i++) {
    const CfSimplex face = local->dimension == 3 ? cf_simplex_facet(local, i) : *local;
    status = cf_rings_add(&whole, 3, face.corners[0], -1, cut->cutter->error);
  }
  if (status == CF_OK) status = divide(cut, &whole, &cut->fragments);
  cf_rings_clear(&whole);
  return status;
}

/* Each fragment is cut like a facet, and its points are then made those of a surface. */
static CfStatus add_surface(const Cut *cut) {
  CfCutter *cutter = cut->cutter;
  CfPoints *volume = cutter->volume, *surface = cutter->surface;
  const CfRings *fragments = &cut->fragments;
  CfStatus status = CF_OK;
  cutter->volume = surface;
  cutter->surface = NULL;
  for (const CfRing *ring = fragments->rings; ring < fragments->rings + fragments->count; ring++) {
    const int first = surface->count;
    for (int i = 0; i + 2 < ring->count && status == CF_OK; i++) {
      const CfSimplex triangle = fan(cut, fragments, ring, i);
      status = pass_on(cut, &triangle);
    }
    for (CfPoint *point = surface->items + first; point < surface->items + surface->count;
         point++) {
      point->tag = cut->primitive;
      cf_apply(&cut->placed->rotation, cut->surface->triangles[ring->tag].normal, point->normal);
      cf_scale(cut->placed->body->container ? 1 : -1, point->normal, point->normal);
    }
  }
  cutter->volume = volume;
  cutter->surface = surface;
  return status;
}

/* Fluid that is too thin to measure may still have a surface. Else that was round-off. */
static CfStatus keep_or_drop_surface(const Cut *cut, const CfSimplex *cell, int first) {
  CfCutter *cutter = cut->cutter;
  const double area = cf_points_measure(cutter->surface, first, cutter->surface->count - first);
  if (area > 1e4 * cut->tolerance * cf_simplex_diameter(cell)) {
    CfSimplex point = {.dimension = 3};
    for (int i = 0; i < 4; i++) cf_copy(cutter->surface->items[first].x, point.corners[i]);
    return cf_cutter_add_whole(cutter, &point);
  }
  cutter->surface->count = first;
  return CF_OK;
}

static CfStatus cut_by_fragments(Cut *cut, const CfSimplex *simplex) {
  CfCutter *cutter = cut->cutter;
  const CfSimplex local = to_body(cut->placed, simplex);
  const int volume_before = cutter->volume->count;
  CF_TRY(find_fragments(cut, &local));
  CF_TRY(add_volume(cut, &local));
  if (!cutter->surface) return CF_OK;
  const int surface_before = cutter->surface->count;
  CF_TRY(add_surface(cut));
  return cutter->volume->count > volume_before ? CF_OK
                                               : keep_or_drop_surface(cut, simplex, surface_before);
}

CfStatus cf_cut_polyhedral(CfCutter *cutter, const CfSimplex *simplex, int primitive) {
  const CfPrimitive *own = &cutter->solid->primitives[primitive];
  const CfPlacedBody *placed = &cutter->solid->images[own->image];
  Cut cut = {.cutter = cutter,
             .primitive = primitive,
             .dimension = simplex->dimension,
             .placed = placed,
             .surface = &placed->body->triangulation,
             .growth = own->growth,
             .tolerance = cutter->solid->growth / 16,
             .is_alone = cutter->open_count == 1,
             .least_measure = 1e-14 * cf_simplex_measure(simplex)};
  cutter->is_passed[primitive] = true;
  const CfStatus status = cut_by_fragments(&cut, simplex);
  cutter->is_passed[primitive] = false;
  cf_rings_clear(&cut.fragments);
  return status;
}
