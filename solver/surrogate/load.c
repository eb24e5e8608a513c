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

static CfNetworkSample sample_of(const CfFlow *flow, const CfNetworkScales *scales, int body,
                                 double axis[3]) {
  const CfSurroundings around = cf_flow_surroundings(flow, body);
  const double time = scales->side / scales->speed;
  CfNetworkSample sample = {.inputs[4] = around.spin[2] * time};
  find_axis(&flow->solid.bodies[body], axis);
  turn(axis, -1, 1 / scales->speed, around.velocity, &sample.inputs[0]);
  turn(axis, -1, time / scales->speed, around.acceleration, &sample.inputs[2]);
  return sample;
}

CfStatus cf_surrogate_load(const CfFlow *flow, const CfNetwork *network, int body, CfLoad *load,
                           CfError *error) {
  const CfNetworkScales *scales = &cf_network_design(network)->scales;
  const CfPlacedBody *placed = &flow->solid.bodies[body];
  const CfFigure *figure = &flow->bodies.figures[body];
  double axis[3], arm[3];
  CfNetworkSample sample = sample_of(flow, scales, body, axis);
  CF_TRY(cf_network_predict(network, 1, &sample, error));
  const double unit = scales->density * scales->speed * scales->speed * scales->side / 2;
  *load = (CfLoad){0};
  turn(axis, 1, unit, sample.outputs, load->force);
  cf_figure_offset(figure, placed, arm);
  cf_cross(arm, load->force, load->torque);
  load->torque[2] += unit * scales->side / 2 * sample.outputs[2];
  return CF_OK;
}

int cf_surrogate_find_uncovered(const CfFlow *flow) {
  const CfProblem *problem = flow->problem;
  for (int i = 0; i < problem->network_count; i++)
    for (int body = 0; body < problem->body_count; body++) {
      if (problem->bodies[body]->container) continue;
      const CfNetwork *network = problem->networks[i].network;
      double axis[3];
      const CfNetworkSample sample =
          sample_of(flow, &cf_network_design(network)->scales, body, axis);
      if (!cf_network_covers(network, sample.inputs)) return body;
    }
  return -1;
}
