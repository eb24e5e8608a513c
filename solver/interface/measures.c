#include "interface/measures.h"

#include "fluid/surface.h"
#include "interface/contact_points.h"
#include "rigid/kinematics.h"
#include "support/status.h"
#include <stdlib.h>

typedef struct {
  double wetted_area, outflow;
} Walls;

static double measure_of(const CfValues *at) {
  double measure = 0;
  for (int q = 0; q < at->points.count; q++) measure += at->points.weight[q];
  return measure;
}

static double flux_of(const CfValues *at) {
  double flux = 0;
  for (int q = 0; q < at->points.count; q++)
    flux += at->points.weight[q] * cf_dot(cf_flow_value(at, q).u, at->points.normal[q]);
  return flux;
}

/* Less the flux of the body's own motion. */
static double flux_through_body(const CfFluid *fluid, const CfValues *at) {
  if (!fluid->problem->bodies[at->site.body]->has_surface_velocity) return 0;
  double flux = flux_of(at), rigid[3], gradient[3][3];
  for (int q = 0; q < at->points.count; q++) {
    cf_rigid_field(cf_surface_centre(fluid, at), cf_rigid_velocities(fluid, at->site.body),
                   at->points.x[q], rigid, gradient);
    flux -= at->points.weight[q] * cf_dot(rigid, at->points.normal[q]);
  }
  return flux;
}

static CfStatus measure_walls(const CfFluid *fluid, CfEvaluator *evaluator, Walls *sums,
                              CfError *error) {
  const CfDomain *domain = &fluid->geometry->domain;
  const CfMesh *mesh = domain->mesh;
  const CfValues *at = &evaluator->values;
  *sums = (Walls){0};
  for (int i = mesh->wall_count / 2; i < mesh->wall_count; i++) {
    const CfFacet wall = mesh->walls[i];
    if (!cf_domain_is_wet(domain, wall.cell, wall.facet)) continue;
    cf_evaluator_enter(evaluator, wall.cell);
    CF_TRY(cf_evaluator_wall(evaluator, wall.facet, error));
    if (!cf_wall_is_open(&fluid->problem->walls[at->site.side]))
      sums->wetted_area += measure_of(at);
    sums->outflow += flux_of(at);
  }
  for (int cell = mesh->first_twin; cell < mesh->cell_count; cell++)
    for (int image = -1; (image = cf_domain_next_image(domain, cell, image)) >= 0;) {
      cf_evaluator_enter(evaluator, cell);
      CF_TRY(cf_evaluator_surface(evaluator, image, error));
      sums->wetted_area += measure_of(at);
      sums->outflow += flux_through_body(fluid, at);
    }
  return CF_OK;
}

typedef struct {
  double area, flux, pressure_jump;
} Surface;

static CfStatus measure_surface(const CfFluid *fluid, CfEvaluator *evaluator, Surface *sums,
                                CfError *error) {
  const CfDomain *domain = &fluid->geometry->domain;
  *sums = (Surface){0};
  for (int cell = domain->mesh->first_twin; cell < domain->mesh->cell_count; cell++) {
    if (cf_domain_interface(domain, cell).count == 0) continue;
    const CfValues *at = cf_evaluator_enter(evaluator, cell);
    CF_TRY(cf_evaluator_interface(evaluator, error));
    sums->area += measure_of(at);
    sums->flux += flux_of(at);
    for (int q = 0; q < at->points.count; q++)
      sums->pressure_jump +=
          at->points.weight[q] * (cf_flow_value(at, q).p - cf_flow_value(at->twin, q).p);
  }
  return CF_OK;
}

CfStatus cf_inner_growth(const CfFluid *fluid, CfEvaluator *evaluator, double *rate,
                         CfError *error) {
  const CfInterface *interface = &fluid->problem->interface;
  Walls walls = {0};
  Surface surface = {0};
  if (!interface->velocity.evaluate) CF_TRY(measure_walls(fluid, evaluator, &walls, error));
  if (interface->velocity.evaluate || interface->flame_speed > 0)
    CF_TRY(measure_surface(fluid, evaluator, &surface, error));
  *rate = interface->velocity.evaluate ? surface.flux
                                       : -walls.outflow - interface->flame_speed * surface.area;
  return CF_OK;
}

/* Into how many copies the slip sides that the interface meets at a right angle mirror it. */
static int count_mirror_images(const CfFluid *fluid) {
  const CfMesh *mesh = &fluid->geometry->mesh;
  bool mirrors[3] = {false};
  for (int i = 0; i < mesh->wall_count / 2; i++) {
    CfContactPoint points[CF_MAX_CONTACT_POINTS];
    const int count = cf_contact_points(fluid->geometry, false, mesh->walls[i].cell, points);
    for (const CfContactPoint *point = points; point < points + count; point++)
      for (int axis = 0; axis < 3; axis++)
        mirrors[axis] |= point->party < 0 && fabs(point->wall_normal[axis]) > 0.99 &&
                         cf_contact_angle(fluid->problem, point->party) == M_PI / 2;
  }
  return 1 << (mirrors[0] + mirrors[1] + mirrors[2]);
}

static double circularity(const CfFluid *fluid, double volume, double area) {
  const int images = count_mirror_images(fluid);
  const bool is_plane =
      fluid->problem->box.dimension == 2 && fluid->problem->coordinates == CF_CARTESIAN;
  volume *= images;
  return (is_plane ? 2 * sqrt(M_PI * volume) : cbrt(36 * M_PI * volume * volume)) / (images * area);
}

/* Floods the inner fluid through its wet facets. */
static CfStatus count_drops(const CfDomain *domain, double *drops, CfError *error) {
  const CfMesh *mesh = domain->mesh;
  int *stack, length = 0;
  CF_TRY(CF_ALLOCATE(stack, mesh->cell_count, error));
  int *is_reached = stack; /* [cell of the second sheet], behind the room for the stack */
  for (int first = mesh->first_twin; first < mesh->cell_count; first++) {
    if (is_reached[first] || !cf_domain_is_active(domain, first)) continue;
    ++*drops;
    is_reached[first] = true;
    stack[length++] = first;
    while (length > 0) {
      const int cell = stack[--length];
      for (int facet = 0; facet <= mesh->box.dimension; facet++) {
        const int other = mesh->cells[cell].neighbours[facet];
        if (other < 0 || is_reached[other] || !cf_domain_is_active(domain, other) ||
            !cf_domain_is_wet(domain, cell, facet))
          continue;
        is_reached[other] = true;
        stack[length++] = other;
      }
    }
  }
  free(stack);
  return CF_OK;
}

CfStatus cf_interface_measure(const CfFluid *fluid, CfEvaluator *evaluator, CfInterfaceState *state,
                              CfError *error) {
  const CfDomain *domain = &fluid->geometry->domain;
  *state = (CfInterfaceState){0};
  for (int cell = domain->mesh->first_twin; cell < domain->mesh->cell_count; cell++) {
    if (!cf_domain_is_active(domain, cell)) continue;
    const CfValues *at = cf_evaluator_enter(evaluator, cell);
    CF_TRY(cf_evaluator_volume(evaluator, error));
    state->volume += measure_of(at);
    for (int q = 0; q < at->points.count; q++)
      for (int c = at->axisymmetric; c < at->dimension; c++) {
        state->centroid[c] += at->points.weight[q] * at->points.x[q][c];
        state->velocity[c] += at->points.weight[q] * cf_u(at)[c][q];
      }
  }
  cf_scale(1 / state->volume, state->centroid, state->centroid);
  cf_scale(1 / state->volume, state->velocity, state->velocity);
  Walls walls;
  Surface surface;
  CF_TRY(measure_walls(fluid, evaluator, &walls, error));
  CF_TRY(measure_surface(fluid, evaluator, &surface, error));
  state->wetted_area = walls.wetted_area;
  state->area = surface.area;
  state->pressure_jump = surface.pressure_jump / surface.area;
  state->circularity = circularity(fluid, state->volume, surface.area);
  return count_drops(domain, &state->drops, error);
}
