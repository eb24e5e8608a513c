/* A flow in 3D for drawing: where a plane meets its mesh and bodies, and the bodies' skin. */
#include "output/drawing.h"

#include "output/lattices.h"
#include "output/solution.h"
#include "support/status.h"

/* Gives the segment in which the plane meets a triangle, if it does. */
static void visit_crossing(double corners[3][3], double z, CfPolylineVisitor *visit,
                           void *context) {
  double ends[2][3];
  int count = 0;
  for (int i = 0; i < 3; i++) {
    const double *a = corners[i], *b = corners[(i + 1) % 3];
    if ((a[2] > z) != (b[2] > z) && count < 2)
      cf_between(a, b, (z - a[2]) / (b[2] - a[2]), ends[count++]);
  }
  if (count == 2) visit(context, 2, ends[0]);
}

/* Where the cell in hand has a point of its undeformed shape. */
static void map_point(const CfValues *at, const double straight[3], double *barycentric,
                      double x[3]) {
  cf_affine_barycentric(&at->map.affine, straight, barycentric);
  cf_cell_map_apply(&at->map, barycentric, x, NULL);
}

/* The surface comes as triangles of order 2, whose lattice makes four flat ones. */
enum { SKIN_ORDER = 2, LATTICE = 6, QUARTERS = 4 };
static const int quarters[QUARTERS][3] = {{0, 1, 3}, {1, 2, 4}, {3, 4, 5}, {1, 4, 3}};

static CfStatus visit_skin_of(CfLattices *lattices, int cell, CfTriangleVisitor *visit,
                              void *context, CfError *error) {
  CF_TRY(cf_lattices_cut(lattices, cell, error));
  for (int i = 0; i < lattices->surface.count / LATTICE * QUARTERS; i++) {
    const CfPoint *lattice = &lattices->surface.items[i / QUARTERS * LATTICE];
    const CfValues *at = cf_lattices_enter(lattices, LATTICE, lattice);
    CfTriangle triangle;
    cf_copy(lattice->normal, triangle.normal);
    for (int corner = 0; corner < 3; corner++) {
      double barycentric[CF_MAX_CORNERS], velocity[3];
      map_point(at, lattice[quarters[i % QUARTERS][corner]].x, barycentric,
                triangle.corners[corner]);
      cf_value_at(at, barycentric, velocity, &triangle.pressures[corner]);
    }
    visit(context, &triangle);
  }
  return CF_OK;
}

static CfStatus visit_skin(CfDiscretisation *d, bool has_bodies, bool has_interface,
                           CfTriangleVisitor *visit, void *context, CfError *error) {
  CfLattices lattices;
  CfStatus status = cf_lattices_build(d, SKIN_ORDER, &lattices, error);
  lattices.has_bodies = has_bodies;
  lattices.has_interface = has_interface;
  for (int cell = 0; cell < d->geometry.mesh.cell_count && status == CF_OK; cell++)
    if (d->geometry.domain.cuts[cell].region == CF_CUT)
      status = visit_skin_of(&lattices, cell, visit, context, error);
  cf_lattices_clear(&lattices);
  return status;
}

CfStatus cf_visit_skin(CfDiscretisation *d, CfTriangleVisitor *visit, void *context,
                       CfError *error) {
  if (d->problem->box.dimension != 3)
    return CF_FAIL(error, CF_BAD_INPUT, "", "only a flow in 3D has a skin");
  return visit_skin(d, true, true, visit, context, error);
}

typedef struct {
  double z;
  CfPolylineVisitor *visit;
  void *context;
} Plane;

static void cross_skin(void *context, const CfTriangle *triangle) {
  const Plane *plane = context;
  CfTriangle copy = *triangle;
  visit_crossing(copy.corners, plane->z, plane->visit, plane->context);
}

CfStatus cf_visit_section(CfDiscretisation *d, double z, CfOutline outline,
                          CfPolylineVisitor *visit, void *context, CfError *error) {
  if (d->problem->box.dimension == 2) return cf_visit_outline(d, outline, visit, context, error);
  if (z >= d->geometry.mesh.box.upper[2]) z -= d->geometry.solid.growth;
  if (outline >= CF_OUTLINE_SURFACE)
    return visit_skin(d, outline == CF_OUTLINE_SURFACE, outline == CF_OUTLINE_INTERFACE, cross_skin,
                      &(Plane){z, visit, context}, error);
  for (int cell = 0; cell < d->geometry.mesh.cell_count; cell++) {
    const CfRegion region = d->geometry.domain.cuts[cell].region;
    if (region == CF_SOLID || (region == CF_FLUID && outline != CF_OUTLINE_CELLS)) continue;
    const CfSimplex simplex = cf_mesh_simplex(&d->geometry.mesh, cell);
    for (int facet = 0; facet <= d->problem->box.dimension; facet++) {
      CfSimplex triangle = cf_simplex_facet(&simplex, facet);
      visit_crossing(triangle.corners, z, visit, context);
    }
  }
  return CF_OK;
}
