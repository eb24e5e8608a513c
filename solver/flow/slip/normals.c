/* The normal of a slip wall, and the way to the true surface. Facets have corners, at which a
 * velocity that is tangential to both must vanish; so their own normals make a wall stick. */
#include "flow/slip/navier.h"

#include "support/status.h"

enum { MAX_STAR = 256 };

static void add_gradient(CfFlow *flow, int cell, int primitive, double sum[3], double *measure) {
  const CfAffine affine = cf_mesh_affine(&flow->mesh, cell);
  double values[CF_MAX_CORNERS], gradients[CF_MAX_CORNERS][3];
  cf_solid_evaluate(&flow->solid, primitive, flow->dimension + 1, affine.simplex.corners[0], values,
                    gradients[0]);
  for (int i = 0; i <= flow->dimension; i++)
    cf_add_scaled(sum, affine.measure * values[i], affine.gradients[i], sum);
  *measure += affine.measure;
}

/* The mean gradient of the level set's linear interpolant round a vertex of the cell in hand: its
 * L2 projection with a lumped mass. */
static void recover(CfFlow *flow, int vertex, int primitive, double gradient[3]) {
  int star[MAX_STAR] = {flow->cell}, count = 1;
  double measure = 0;
  gradient[0] = gradient[1] = gradient[2] = 0;
  for (int i = 0; i < count; i++) {
    add_gradient(flow, star[i], primitive, gradient, &measure);
    for (int facet = 0; facet <= flow->dimension; facet++) {
      const int other = flow->mesh.cells[star[i]].neighbours[facet];
      bool is_new =
          other >= 0 && flow->mesh.cells[star[i]].vertices[facet] != vertex && count < MAX_STAR;
      for (int j = 0; j < count && is_new; j++) is_new = star[j] != other;
      if (is_new) star[count++] = other;
    }
  }
  cf_scale(1 / measure, gradient, gradient);
}

typedef struct {
  int primitive;
  double gradients[CF_MAX_CORNERS][3];
} Recovery;

static void interpolate_recovered(CfFlow *flow, const CfPoint *point, Recovery *recovery,
                                  double gradient[3]) {
  for (int i = 0; i <= flow->dimension && recovery->primitive != point->tag; i++)
    recover(flow, flow->mesh.cells[flow->cell].vertices[i], point->tag, recovery->gradients[i]);
  recovery->primitive = point->tag;
  double barycentric[CF_MAX_CORNERS];
  cf_affine_barycentric(&flow->map.affine, point->x, barycentric);
  gradient[0] = gradient[1] = gradient[2] = 0;
  for (int i = 0; i <= flow->dimension; i++)
    cf_add_scaled(gradient, barycentric[i], recovery->gradients[i], gradient);
}

static void locate_point(CfFlow *flow, const CfPoint *point, int q, Recovery *recovery) {
  const CfNormals normals = cf_choice(flow, CF_OPTION_NORMALS);
  const double *x = flow->values.at.x[q], *discrete = flow->values.at.normal[q];
  CfNavierPoint *own = &flow->navier_points[q];
  double value, gradient[3];
  cf_solid_evaluate(&flow->solid, point->tag, 1, x, &value, gradient);
  *own = (CfNavierPoint){0};
  cf_copy(gradient, own->normal);
  if (normals == CF_NORMALS_RECOVERED) interpolate_recovered(flow, point, recovery, own->normal);
  const double agreement = cf_dot(own->normal, discrete);
  if (normals == CF_NORMALS_DISCRETE || !(fabs(agreement) > 0))
    cf_copy(discrete, own->normal);
  else
    cf_scale(copysign(1 / cf_norm(own->normal), agreement), own->normal, own->normal);
  const double distance = -value / cf_dot(gradient, own->normal);
  if (cf_choice(flow, CF_OPTION_BOUNDARY_CORRECTION) && fabs(distance) < flow->values.at.h)
    cf_scale(distance, own->normal, own->shift);
  cf_add_scaled(x, 1, own->shift, own->x);
}

CfStatus cf_navier_locate(CfFlow *flow, int body, CfError *error) {
  CF_TRY(CF_RESERVE(flow->navier_points, flow->navier_capacity, flow->values.at.count, error));
  const CfRange range = flow->domain.cuts[flow->cell].surface;
  Recovery recovery = {.primitive = -1};
  for (int i = range.first, q = 0; i < range.first + range.count; i++) {
    const CfPoint *point = &flow->domain.surface.items[i];
    if (flow->solid.primitives[point->tag].body == body) locate_point(flow, point, q++, &recovery);
  }
  return cf_solid_check(&flow->solid, error);
}
