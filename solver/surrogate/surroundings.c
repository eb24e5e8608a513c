/* The region is cut exactly: it is the fluid that is left when a round container joins the bodies.
 */
#include "surrogate/surroundings.h"

#include "support/status.h"
#include <stdlib.h>
#include <string.h>

CfStatus cf_surveys_build(const CfBodies *bodies, const CfField *velocity,
                          const CfSurveys *previous, CfSurveys *surveys, CfError *error) {
  const CfProblem *problem = bodies->problem;
  *surveys = (CfSurveys){.bodies = bodies, .velocity = velocity};
  CF_TRY(CF_ALLOCATE(surveys->means, problem->body_count, error));
  CF_TRY(CF_ALLOCATE(surveys->histories, problem->body_count, error));
  for (int i = 0; i < problem->body_count; i++) {
    surveys->is_needed |= cf_body_surroundings(problem, problem->bodies[i]) > 0;
    if (!previous) continue;
    surveys->histories[i] = previous->histories[i];
    memcpy(surveys->means[i].history, previous->means[i].history, sizeof surveys->means[i].history);
  }
  return CF_OK;
}

void cf_surveys_clear(CfSurveys *surveys) {
  for (int i = 0; surveys->means && i < surveys->bodies->problem->body_count; i++)
    free(surveys->means[i].shares);
  free(surveys->means);
  free(surveys->histories);
}

typedef struct {
  CfBody ring;
  CfBody **bodies;     /* the problem's, then the ring */
  CfBodyState *states; /* likewise */
  CfSolid solid;
  CfCutter cutter;
  CfPoints volume, surface;
} Survey;

static void find_centroid(const CfSurveys *surveys, int body, double centroid[3]) {
  const CfPlacedBody *placed = &surveys->bodies->geometry->solid.bodies[body];
  cf_centroid_offset(&surveys->bodies->masses[body], placed, centroid);
  cf_add_scaled(centroid, 1, placed->state.centre, centroid);
}

static CfStatus add_piece(const CfSurveys *surveys, Survey *survey, int piece, CfRegionMeans *means,
                          CfError *error) {
  const CfDomain *domain = &surveys->bodies->geometry->domain;
  const int cell = domain->pieces[piece].cell;
  const double *centroid = survey->states[surveys->bodies->geometry->solid.body_count].centre;
  const CfBasis *basis = &surveys->velocity->space.basis;
  CfSimplex simplex = cf_mesh_simplex(&surveys->bodies->geometry->mesh, cell);
  double shift[3]; /* to the cell's periodic image that is nearest */
  cf_box_nearest_image(&surveys->bodies->geometry->mesh.box, simplex.corners[0], centroid, shift);
  cf_subtract(shift, simplex.corners[0], shift);
  for (int i = 0; i <= simplex.dimension; i++)
    cf_add_scaled(simplex.corners[i], 1, shift, simplex.corners[i]);
  if (cf_distance(simplex.corners[0], centroid) >
      survey->ring.radius + cf_simplex_diameter(&simplex))
    return CF_OK;
  CfRegion region;
  CfPoints *points = &survey->volume;
  points->count = survey->surface.count = 0;
  CF_TRY(cf_cutter_cut_cell(&survey->cutter, &simplex, &region, points, &survey->surface, error));
  if (region == CF_SOLID) return CF_OK;
  if (region == CF_FLUID)
    CF_TRY(cf_points_add_simplex(points, &survey->cutter.rules[surveys->velocity->components],
                                 &simplex, &(CfPoint){0}, error));
  CF_TRY(CF_RESERVE(means->shares, means->capacity, means->count + basis->count, error));
  CfNodeShare *shares = &means->shares[means->count];
  means->count += basis->count;
  for (int i = 0; i < basis->count; i++)
    shares[i] = (CfNodeShare){.slot = cf_field_slots(surveys->velocity, piece)[i]};
  const CfAffine affine = cf_affine(&simplex);
  for (const CfPoint *point = points->items; point < points->items + points->count; point++) {
    double barycentric[CF_MAX_CORNERS], values[CF_MAX_NODES], arm[3];
    cf_subtract(point->x, shift, arm);
    if (cf_domain_piece_at(domain, cell, arm) != piece) continue;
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

static CfStatus survey_body(CfSurveys *surveys, Survey *survey, int body, CfError *error) {
  CfRegionMeans *means = &surveys->means[body];
  survey->ring.radius =
      cf_body_surroundings(surveys->bodies->problem, surveys->bodies->problem->bodies[body]);
  if (survey->ring.radius == 0) return CF_OK;
  double *centroid = survey->states[surveys->bodies->geometry->solid.body_count].centre;
  find_centroid(surveys, body, centroid);
  for (int i = 0; i < surveys->bodies->geometry->solid.body_count; i++)
    cf_box_nearest_image(&surveys->bodies->geometry->mesh.box,
                         surveys->bodies->geometry->solid.bodies[i].state.centre, centroid,
                         survey->states[i].centre);
  cf_solid_place(&survey->solid, surveys->bodies->geometry->solid.time, survey->states);
  means->count = 0;
  means->measure = means->second_moment = 0;

  const CfDomain *domain = &surveys->bodies->geometry->domain;
  for (int piece = 0; piece < domain->piece_count; piece++)
    if (cf_domain_is_active(domain, domain->pieces[piece].cell))
      CF_TRY(add_piece(surveys, survey, piece, means, error));
  return CF_OK;
}

static CfStatus survey_all(CfSurveys *surveys, Survey *survey, CfError *error) {
  const int count = surveys->bodies->geometry->solid.body_count;
  survey->bodies = cf_allocate(count + 1, sizeof(CfBody *));
  if (!survey->bodies) return CF_NO_MEMORY(error);
  CF_TRY(CF_ALLOCATE(survey->states, count + 1, error));
  for (int i = 0; i < count; i++) {
    survey->bodies[i] = surveys->bodies->problem->bodies[i];
    survey->states[i] = surveys->bodies->geometry->solid.bodies[i].state;
  }
  survey->bodies[count] = &survey->ring;
  CfProblem widened = *surveys->bodies->problem;
  widened.bodies = survey->bodies;
  widened.body_count++;
  memset(widened.box.is_periodic, false, sizeof widened.box.is_periodic);
  CF_TRY(cf_solid_build(&widened, &survey->solid, error));
  const CfCutOptions options = {.curved = true, .degree = surveys->velocity->space.basis.order + 3};
  CF_TRY(cf_cutter_build(&survey->solid, options, &survey->cutter, error));
  for (int body = 0; body < count; body++) CF_TRY(survey_body(surveys, survey, body, error));
  return CF_OK;
}

CfStatus cf_surroundings_survey(CfSurveys *surveys, CfError *error) {
  if (!surveys->is_needed) return CF_OK;
  Survey survey = {.ring = {.shape = CF_SHAPE_BALL, .container = true}};
  const CfStatus status = survey_all(surveys, &survey, error);
  cf_points_clear(&survey.volume);
  cf_points_clear(&survey.surface);
  cf_cutter_clear(&survey.cutter);
  cf_solid_clear(&survey.solid);
  free(survey.states);
  free(survey.bodies);
  return status;
}

CfSurroundings cf_surroundings_of(const CfSurveys *surveys, int body) {
  if (body < 0 || body >= surveys->bodies->problem->body_count || surveys->means[body].count == 0)
    return (CfSurroundings){NAN, {NAN, NAN, NAN}, {NAN, NAN, NAN}, {NAN, NAN, NAN}};
  const CfRegionMeans *means = &surveys->means[body];
  const double *velocities =
      &surveys->bodies->dofs->state[cf_body_slot(surveys->bodies, body, CF_MOVE_X)];
  double centroid[3], own[3], gradient[3][3], turning[3];
  find_centroid(surveys, body, centroid);
  cf_rigid_field(surveys->bodies->geometry->solid.bodies[body].state.centre, velocities, centroid,
                 own, gradient);
  CfSurroundings around = {.measure = means->measure};
  for (const CfNodeShare *share = means->shares; share < means->shares + means->count; share++) {
    double relative[3] = {0};
    for (int c = 0; c < 3 && c < surveys->velocity->components; c++)
      relative[c] = surveys->bodies->dofs->state[share->slot + c] - own[c];
    cf_cross(share->moment, relative, turning);
    cf_add_scaled(around.velocity, share->integral / means->measure, relative, around.velocity);
    cf_add_scaled(around.spin, 1 / means->second_moment, turning, around.spin);
  }
  cf_subtract(around.spin, &velocities[CF_TURN_X], around.spin);
  cf_add_scaled(means->past, surveys->bodies->derivative->present, around.velocity,
                around.acceleration);
  return around;
}

void cf_surroundings_record(CfSurveys *surveys, bool replaces) {
  for (int body = 0; body < surveys->bodies->problem->body_count; body++) {
    double(*history)[3] = surveys->means[body].history;
    if (surveys->means[body].count == 0) continue;
    if (!replaces) memmove(history[1], history[0], (CF_KEPT_LEVELS - 1) * sizeof *history);
    const CfSurroundings around = cf_surroundings_of(surveys, body);
    cf_copy(around.velocity, history[0]);
  }
}

void cf_surroundings_sum_past(CfSurveys *surveys, int count, const double *weights) {
  for (int body = 0; body < surveys->bodies->problem->body_count; body++) {
    CfRegionMeans *means = &surveys->means[body];
    memset(means->past, 0, sizeof means->past);
    for (int j = 0; j < count; j++)
      cf_add_scaled(means->past, weights[j], means->history[j], means->past);
  }
}
