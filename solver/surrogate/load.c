#include "surrogate/load.h"

#include "support/status.h"

/* Numbers that were typed to five digits are the same. */
static bool differs(double a, double b) {
  return !(fabs(a - b) <= 1e-4 * b);
}

static bool is_triangle(const CfBody *body, double side) {
  if (body->shape != CF_SHAPE_POLYGON || body->polygon.side_count != 3) return false;
  for (int i = 0; i < 3; i++)
    if (differs(cf_distance(body->polygon.sides[i].from, body->polygon.sides[i].to), side))
      return false;
  return !body->has_surface_velocity;
}

static CfStatus check_network(const CfProblem *problem, const CfNamedNetwork *named,
                              CfError *error) {
  const CfNetworkScales *scales = &cf_network_design(named->network)->scales;
  if (problem->model != CF_NAVIER_STOKES || problem->coordinates != CF_CARTESIAN ||
      problem->box.dimension != 2 || problem->step == 0 || problem->reaction != 0)
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("networks", named->name, NULL).text,
                   "a network knows only plane Navier-Stokes flow in time");
  if (differs(problem->density, scales->density) || differs(problem->viscosity, scales->viscosity))
    return CF_FAIL(error, CF_BAD_INPUT, "fluid",
                   "the network '%s' was trained for another fluid, of density %g and viscosity %g",
                   named->name, scales->density, scales->viscosity);
  for (int i = 0; i < problem->body_count; i++) {
    const CfBody *body = problem->bodies[i];
    if (body->container) continue;
    if (!is_triangle(body, scales->side))
      return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "shape").text,
                     "the network '%s' was trained for another shape than '%s': a rigid, "
                     "equilateral triangle of side %g",
                     named->name, body->name, scales->side);
    if (differs(cf_body_surroundings(problem, body), scales->radius))
      return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, NULL).text,
                     "the network '%s' was trained on surroundings of radius %g", named->name,
                     scales->radius);
  }
  return CF_OK;
}

CfStatus cf_surrogate_check(const CfProblem *problem, CfError *error) {
  const CfMethod *method = &problem->method;
  if (cf_method_integer(method, CF_OPTION_FORCE) == CF_FORCE_NETWORK) {
    if (problem->network_count == 0)
      return CF_FAIL(error, CF_BAD_INPUT, "method.force", "the force 'network' needs a network");
    if (cf_method_integer(method, CF_OPTION_COUPLING) != CF_COUPLING_AITKEN)
      return CF_FAIL(error, CF_BAD_INPUT, "method.coupling",
                     "the force 'network' needs the coupling 'aitken'");
  }
  for (int i = 0; i < problem->network_count; i++)
    CF_TRY(check_network(problem, &problem->networks[i], error));
  return CF_OK;
}

/* The triangle's frame has x along its first side, which runs counter-clockwise. */
static void find_axis(const CfPlacedBody *placed, double axis[3]) {
  const CfPolygonSide *side = placed->body->polygon.sides;
  cf_subtract(side->to, side->from, axis);
  cf_apply(&placed->rotation, axis, axis);
  cf_normalise(axis);
}

/* Into the frame with that axis if sense is -1, and out of it if 1. */
static void turn(const double axis[3], double sense, double factor, const double *vector,
                 double *out) {
  out[0] = factor * (axis[0] * vector[0] - sense * axis[1] * vector[1]);
  out[1] = factor * (sense * axis[1] * vector[0] + axis[0] * vector[1]);
}

/* A vector in the plane and a number: into the triangle's frame, and over their units. */
static void take_in(const double axis[3], double vector_unit, double number_unit,
                    double triple[3]) {
  turn(axis, -1, 1 / vector_unit, (double[]){triple[0], triple[1]}, triple);
  triple[2] /= number_unit;
}

static double force_unit(const CfNetworkScales *scales) {
  return scales->density * scales->speed * scales->speed * scales->side / 2;
}

static CfNetworkSample sample_of(const CfSurveys *surveys, const CfNetworkScales *scales, int body,
                                 const CfNetworkHistory *history, double axis[3]) {
  const CfSurroundings around = cf_surroundings_of(surveys, body);
  const double time = scales->side / scales->speed;
  CfNetworkSample sample = {.inputs[4] = around.spin[2] * time, .history = *history};
  find_axis(&surveys->bodies->geometry->solid.bodies[body], axis);
  turn(axis, -1, 1 / scales->speed, around.velocity, &sample.inputs[0]);
  turn(axis, -1, time / scales->speed, around.acceleration, &sample.inputs[2]);
  for (int i = 0; i <= CF_NETWORK_MEMORIES; i++) {
    CfNetworkReading *reading = &sample.history.readings[i];
    take_in(axis, scales->speed, 1 / time, reading->motion);
    take_in(axis, force_unit(scales), force_unit(scales) * scales->side / 2, reading->load);
  }
  return sample;
}

/* Adds the moment of the force if it acts at the centroid, times the sense. */
static void add_moment(const CfSurveys *surveys, int body, double sense, CfLoad *load) {
  double arm[3], moment[3];
  cf_centroid_offset(&surveys->bodies->masses[body], &surveys->bodies->geometry->solid.bodies[body],
                     arm);
  cf_cross(arm, load->force, moment);
  cf_add_scaled(load->torque, sense, moment, load->torque);
}

/* The recorded history, moved on to the present state. */
static void find_history(const CfSurveys *surveys, const CfNetwork *corrector, int body,
                         CfLoad flux, CfNetworkHistory *history) {
  const CfBodyHistory *recorded = &surveys->histories[body];
  const CfSurroundings around = cf_surroundings_of(surveys, body);
  add_moment(surveys, body, -1, &flux);
  const CfNetworkReading reading = {{around.velocity[0], around.velocity[1], around.spin[2]},
                                    {flux.force[0], flux.force[1], flux.torque[2]}};
  *history = recorded->history;
  cf_network_history_advance(history, &reading,
                             (surveys->bodies->geometry->solid.time - recorded->time) /
                                 cf_network_viscous_time(&cf_network_design(corrector)->scales));
}

CfStatus cf_surrogate_load(const CfSurveys *surveys, const CfNetwork *network, int body,
                           const CfLoad *flux, CfLoad *load, CfError *error) {
  const CfNetworkDesign *design = cf_network_design(network);
  CfNetworkHistory history = {0};
  if (design->corrects) find_history(surveys, network, body, *flux, &history);
  double axis[3];
  CfNetworkSample sample = sample_of(surveys, &design->scales, body, &history, axis);
  CF_TRY(cf_network_predict(network, 1, &sample, error));
  const double unit = force_unit(&design->scales);
  *load = (CfLoad){0};
  turn(axis, 1, unit, sample.outputs, load->force);
  add_moment(surveys, body, 1, load);
  load->torque[2] += unit * design->scales.side / 2 * sample.outputs[2];
  return CF_OK;
}

const CfNetwork *cf_surrogate_corrector(const CfProblem *problem) {
  for (int i = problem->network_count - 1; i >= 0; i--)
    if (cf_network_design(problem->networks[i].network)->corrects)
      return problem->networks[i].network;
  return NULL;
}

void cf_surrogate_record(CfSurveys *surveys, const CfNetwork *corrector, int body,
                         const CfLoad *flux) {
  CfBodyHistory *recorded = &surveys->histories[body];
  find_history(surveys, corrector, body, *flux, &recorded->history);
  recorded->time = surveys->bodies->geometry->solid.time;
}

int cf_surrogate_find_uncovered(const CfSurveys *surveys) {
  const CfProblem *problem = surveys->bodies->problem;
  for (int i = 0; i < problem->network_count; i++)
    for (int body = 0; body < problem->body_count; body++) {
      if (problem->bodies[body]->container) continue;
      const CfNetwork *network = problem->networks[i].network;
      double axis[3];
      const CfNetworkSample sample = sample_of(surveys, &cf_network_design(network)->scales, body,
                                               &surveys->histories[body].history, axis);
      if (!cf_network_covers_sample(network, &sample)) return body;
    }
  return -1;
}
