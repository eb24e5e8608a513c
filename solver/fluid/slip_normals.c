/* The normal of a slip wall, and the way to the true surface. Facets have corners, at which a
 * velocity that is tangential to both must vanish; so their own normals make a wall stick. */
#include "fluid/navier_condition.h"

#include "mesh/star.h"
#include "support/status.h"

static void add_gradient(CfCutMesh *geometry, int cell, int primitive, double sum[3],
                         double *measure) {
  const CfAffine affine = cf_mesh_affine(&geometry->mesh, cell);
  double values[CF_MAX_CORNERS], gradients[CF_MAX_CORNERS][3];
  cf_solid_evaluate(&geometry->solid, primitive, geometry->solid.dimension + 1,
                    affine.simplex.corners[0], values, gradients[0]);
  for (int i = 0; i <= geometry->solid.dimension; i++)
    cf_add_scaled(sum, affine.measure * values[i], affine.gradients[i], sum);
  *measure += affine.measure;
}

/* The mean gradient of the level set's linear interpolant round a vertex of a cell: its
 * L2 projection with a lumped mass. */
static void recover(CfCutMesh *geometry, int cell, int vertex, int primitive, double gradient[3]) {
  const CfStar star = cf_vertex_star(&geometry->mesh, cell, vertex);
  double measure = 0;
  gradient[0] = gradient[1] = gradient[2] = 0;
  for (int i = 0; i < star.count; i++)
    add_gradient(geometry, star.cells[i], primitive, gradient, &measure);
  cf_scale(1 / measure, gradient, gradient);
}

typedef struct {
  int primitive;
  double gradients[CF_MAX_CORNERS][3];
} Recovery;

static void interpolate_recovered(const CfFluid *fluid, const CfValues *at, const CfPoint *point,
                                  Recovery *recovery, double gradient[3]) {
  for (int i = 0; i <= at->dimension && recovery->primitive != point->tag; i++)
    recover(fluid->geometry, at->site.cell, fluid->geometry->mesh.cells[at->site.cell].vertices[i],
            point->tag, recovery->gradients[i]);
  recovery->primitive = point->tag;
  double barycentric[CF_MAX_CORNERS];
  cf_affine_barycentric(&at->map.affine, point->x, barycentric);
  gradient[0] = gradient[1] = gradient[2] = 0;
  for (int i = 0; i <= at->dimension; i++)
    cf_add_scaled(gradient, barycentric[i], recovery->gradients[i], gradient);
}

static void locate_point(const CfFluid *fluid, const CfValues *at, const CfPoint *point, int q,
                         Recovery *recovery) {
  const CfNormals normals = cf_choice(fluid->problem, CF_OPTION_NORMALS);
  const double *x = at->points.x[q], *discrete = at->points.normal[q];
  CfNavierPoint *own = &cf_navier_points(at)[q];
  double value, gradient[3];
  cf_solid_evaluate(&fluid->geometry->solid, point->tag, 1, x, &value, gradient);
  *own = (CfNavierPoint){0};
  cf_copy(gradient, own->normal);
  if (normals >= CF_NORMALS_RECOVERED)
    interpolate_recovered(fluid, at, point, recovery, own->normal);
  const double agreement = cf_dot(own->normal, discrete);
  if (normals == CF_NORMALS_DISCRETE || !(fabs(agreement) > 0))
    cf_copy(discrete, own->normal);
  else
    cf_scale(copysign(1 / cf_norm(own->normal), agreement), own->normal, own->normal);
  const double distance = -value / cf_dot(gradient, own->normal);
  if (cf_choice(fluid->problem, CF_OPTION_BOUNDARY_CORRECTION) && fabs(distance) < at->points.h)
    cf_scale(distance, own->normal, own->shift);
  cf_add_scaled(x, 1, own->shift, own->x);
}

CfStatus cf_navier_locate(const CfFluid *fluid, CfValues *at, CfError *error) {
  CF_TRY(CF_RESERVE(at->room, at->room_capacity, sizeof(CfNavierPoint) * at->points.count, error));
  const CfRange range = fluid->geometry->domain.pieces[at->site.piece].surface;
  Recovery recovery = {.primitive = -1};
  for (int i = range.first, q = 0; i < range.first + range.count; i++) {
    const CfPoint *point = &fluid->geometry->domain.surface.items[i];
    if (fluid->geometry->solid.primitives[point->tag].image == at->site.image)
      locate_point(fluid, at, point, q++, &recovery);
  }
  return cf_solid_check(&fluid->geometry->solid, error);
}
