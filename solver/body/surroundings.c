/* The region is cut exactly: it is the fluid that is left when a round container joins the bodies.
 */
#include "body/surroundings.h"

#include "flow/state.h"
#include "flow/surface.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

typedef struct {
  CfBody ring;
  CfBody **bodies;     /* the problem's, then the ring */
  CfBodyState *states; /* likewise */
  CfSolid solid;
  CfCutter cutter;
  CfPoints volume, surface;
} Survey;

static void find_centroid(const CfFlow *flow, int body, double centroid[3]) {
  const CfPlacedBody *placed = &flow->solid.bodies[body];
  cf_figure_offset(&flow->bodies.figures[body], placed, centroid);
  cf_add_scaled(centroid, 1, placed->state.centre, centroid);
}

static CfStatus add_cell(const CfFlow *flow, Survey *survey, int cell, CfRegionMeans *means,
                         CfError *error) {
  const double *centroid = survey->states[flow->solid.body_count].centre;
  const CfBasis *basis = &flow->velocity.basis;
  const CfSimplex simplex = cf_mesh_simplex(&flow->mesh, cell);
  if (cf_distance(simplex.corners[0], centroid) >
      survey->ring.radius + cf_simplex_diameter(&simplex))
    return CF_OK;
  CfRegion region;
  CfPoints *points = &survey->volume;
  points->count = survey->surface.count = 0;
  CF_TRY(cf_cutter_cut_cell(&survey->cutter, &simplex, &region, points, &survey->surface, error));
  if (region == CF_SOLID) return CF_OK;
  if (region == CF_FLUID)
    CF_TRY(cf_points_add_simplex(points, &survey->cutter.rules[flow->dimension], &simplex,
                                 &(CfPoint){0}, error));
  CF_TRY(CF_RESERVE(means->shares, means->capacity, means->count + basis->count, error));
  CfNodeShare *shares = &means->shares[means->count];
  means->count += basis->count;
  for (int i = 0; i < basis->count; i++)
    shares[i] = (CfNodeShare){.node = cf_space_nodes(&flow->velocity, cell)[i]};
  const CfAffine affine = cf_affine(&simplex);
  for (const CfPoint *point = points->items; point < points->items + points->count; point++) {
    double barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES], arm[3];
    cf_affine_barycentric(&affine, point->x, barycentric);
    cf_basis_evaluate(basis, barycentric, values, NULL, 0);
    cf_subtract(point->x, centroid, arm);
    means->measure += point->weight;
    means->second_moment += point->weight * cf_dot(arm, arm);

    for (int i = 0; i < basis->count; i++) {
      shares[i].integral += point->weight * values[i];
      cf_add_scaled(shares[i].moment, point->weight * values[i], arm, shares[i].moment);
    }
  }
  return CF_OK;
}

static CfStatus survey_body(CfFlow *flow, Survey *survey, int body, CfError *error) {
  CfRegionMeans *means = &flow->bodies.surroundings[body];
  survey->ring.radius = cf_body_surroundings(flow->problem, flow->problem->bodies[body]);
  if (survey->ring.radius == 0) return CF_OK;
  find_centroid(flow, body, survey->states[flow->solid.body_count].centre);
  cf_solid_place(&survey->solid, flow->time, survey->states);
  means->count = 0;
  means->measure = means->second_moment = 0;

  for (int cell = 0; cell < flow->mesh.cell_count; cell++)
    if (cf_domain_is_active(&flow->domain, cell))
      CF_TRY(add_cell(flow, survey, cell, means, error));
  return CF_OK;
}

static CfStatus survey_all(CfFlow *flow, Survey *survey, CfError *error) {
  const int count = flow->solid.body_count;
  survey->bodies = cf_allocate(count + 1, sizeof(CfBody *));
  if (!survey->bodies) return CF_NO_MEMORY(error);
  CF_TRY(CF_ALLOCATE(survey->states, count + 1, error));
  for (int i = 0; i < count; i++) {
    survey->bodies[i] = flow->problem->bodies[i];
    survey->states[i] = flow->solid.bodies[i].state;
  }
  survey->bodies[count] = &survey->ring;
  CfProblem widened = *flow->problem;
  widened.bodies = survey->bodies;
  widened.body_count++;
  CF_TRY(cf_solid_build(&widened, &survey->solid, error));
  const CfCutOptions options = {.curved = true, .degree = flow->velocity.basis.order + 3};
  CF_TRY(cf_cutter_build(&survey->solid, options, &survey->cutter, error));
  for (int body = 0; body < count; body++) CF_TRY(survey_body(flow, survey, body, error));
  return CF_OK;
}

CfStatus cf_surroundings_survey(CfFlow *flow, CfError *error) {
  if (!flow->bodies.any_has_surroundings) return CF_OK;
  Survey survey = {.ring = {.shape = CF_SHAPE_BALL, .container = true}};
  const CfStatus status = survey_all(flow, &survey, error);
  cf_points_clear(&survey.volume);
  cf_points_clear(&survey.surface);
  cf_cutter_clear(&survey.cutter);
  cf_solid_clear(&survey.solid);
  free(survey.states);
  free(survey.bodies);
  return status;
}

CfSurroundings cf_flow_surroundings(const CfFlow *flow, int body) {
  if (body < 0 || body >= flow->problem->body_count || flow->bodies.surroundings[body].count == 0)
    return (CfSurroundings){NAN, {NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}};
  const CfRegionMeans *means = &flow->bodies.surroundings[body];
  const double *velocities = &flow->state[cf_body_slot(flow, body, CF_MOVE_X)];
  double centroid[3], own[3], gradient[3][3], turning[3];
  find_centroid(flow, body, centroid);
  cf_rigid_field(flow, body, velocities, centroid, own, gradient);
  CfSurroundings around = {.measure = means->measure};
  for (const CfNodeShare *share = means->shares; share < means->shares + means->count; share++) {
    double relative[3] = {0};
    for (int c = 0; c < flow->dimension; c++)
      relative[c] = flow->state[flow->dimension * share->node + c] - own[c];
    cf_cross(share->moment, relative, turning);
    cf_add_scaled(around.velocity, share->integral / means->measure, relative, around.velocity);
    cf_add_scaled(around.spin, 1 / means->second_moment, turning, around.spin);
  }
  cf_subtract(around.spin, &velocities[CF_TURN_X], around.spin);
  cf_add_scaled(means->past, flow->inertia.present, around.velocity, around.acceleration);
  return around;
}

void cf_surroundings_record(CfFlow *flow, bool replaces) {
  for (int body = 0; body < flow->problem->body_count; body++) {
    double(*history)[3] = flow->bodies.surroundings[body].history;
    if (flow->bodies.surroundings[body].count == 0) continue;
    if (!replaces) memmove(history[1], history[0], (CF_KEPT_LEVELS - 1) * sizeof *history);
    const CfSurroundings around = cf_flow_surroundings(flow, body);
    cf_copy(around.velocity, history[0]);
  }
}

void cf_surroundings_sum_past(CfFlow *flow, int count, const double *weights) {
  for (int body = 0; body < flow->problem->body_count; body++) {
    CfRegionMeans *means = &flow->bodies.surroundings[body];
    memset(means->past, 0, sizeof means->past);
    for (int j = 0; j < count; j++)
      cf_add_scaled(means->past, weights[j], means->history[j], means->past);
  }
}
