#include "problem/problem.h"

#include "support/status.h"
#include <stdlib.h>

CfStatus cf_body_set_ball(CfBody *body, double radius, CfError *error) {
  if (!(radius > 0 && isfinite(radius)))
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "shape").text,
                   "the radius of '%s' must be positive, not %g", body->name, radius);
  body->shape = CF_SHAPE_BALL;
  body->radius = radius;
  return CF_OK;
}

CfStatus cf_body_set_polygon(CfBody *body, int count, const double *corners, CfError *error) {
  cf_polygon_clear(&body->polygon);
  const CfStatus status = cf_polygon_build(
      count, corners, cf_subject("bodies", body->name, "shape").text, &body->polygon, error);
  body->shape = status == CF_OK ? CF_SHAPE_POLYGON : CF_SHAPE_NONE;
  return status;
}

void cf_body_set_level_set(CfBody *body, CfFunction level_set) {
  body->shape = level_set.evaluate ? CF_SHAPE_LEVEL_SET : CF_SHAPE_NONE;
  body->level_set = level_set;
  body->radius = INFINITY;
  cf_csg_clear(&body->csg);
}

void cf_body_set_bounding_radius(CfBody *body, double radius) {
  if (body->shape == CF_SHAPE_LEVEL_SET && radius > 0) body->radius = radius;
}

CfStatus cf_body_set_csg(CfBody *body, int face_count, const CfFace *faces, int node_count,
                         const CfCsgNode *nodes, CfError *error) {
  const CfSubject subject = cf_subject("bodies", body->name, "shape");
  if (body->shape != CF_SHAPE_LEVEL_SET)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "'%s' needs a level set before its faces",
                   body->name);
  cf_csg_clear(&body->csg);
  const CfStatus status =
      cf_csg_build(face_count, faces, node_count, nodes, subject.text, &body->csg, error);
  if (status != CF_OK) cf_csg_clear(&body->csg);
  return status;
}

CfStatus cf_body_set_triangles(CfBody *body, int count, const double *corners, CfError *error) {
  cf_triangulation_clear(&body->triangulation);
  const CfStatus status = cf_triangulation_build(
      count, corners, cf_subject("bodies", body->name, "shape").text, &body->triangulation, error);
  body->shape = status == CF_OK ? CF_SHAPE_TRIANGLES : CF_SHAPE_NONE;
  return status;
}

void cf_body_set_container(CfBody *body, bool container) {
  body->container = container;
}

void cf_body_set_deforming(CfBody *body) {
  body->deforming = true;
}

void cf_body_set_state(CfBody *body, const CfBodyState *state) {
  body->state = *state;
  body->motion = NULL;
}

void cf_body_set_motion(CfBody *body, CfMotion *motion, void *context) {
  body->motion = motion;
  body->motion_context = context;
}

void cf_body_set_surface_velocity(CfBody *body, CfFunction velocity) {
  body->has_surface_velocity = true;
  body->surface_velocity = velocity;
}

void cf_body_set_slip_length(CfBody *body, CfFunction length) {
  body->slip_length = length;
}

void cf_body_set_traction(CfBody *body, CfFunction traction) {
  body->traction = traction;
  body->traction_is_of_flow = false;
}

void cf_body_set_traction_of(CfBody *body, CfFunction velocity) {
  body->traction = velocity;
  body->traction_is_of_flow = true;
}

void cf_body_set_free(CfBody *body, CfRigidMotion motion) {
  if ((unsigned)motion < CF_RIGID_MOTIONS) body->is_free[motion] = true;
}

CfStatus cf_body_set_load(CfBody *body, CfLoadLaw *law, void *context, int count, const int *bodies,
                          CfError *error) {
  if (count < 0 || count > CF_MAX_LOAD_BODIES)
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "load").text,
                   "a load may depend on at most %d bodies", CF_MAX_LOAD_BODIES);
  body->load = law;
  body->load_context = context;
  body->load_body_count = law ? count : 0;
  for (int i = 0; i < count; i++) body->load_bodies[i] = bodies[i];
  return CF_OK;
}

CfStatus cf_body_set_density(CfBody *body, double density, CfError *error) {
  CF_TRY(cf_require_positive(density, cf_subject("bodies", body->name, "density").text, error));
  body->density = density;
  return CF_OK;
}

CfBodyState cf_body_state_at(const CfBody *body, double time) {
  if (!body->motion) return body->state;
  CfBodyState state = {0};
  body->motion(body->motion_context, time, &state);
  return state;
}

CfStatus cf_body_check_state(const CfBody *body, const CfBodyState *state, double time,
                             CfError *error) {
  if (isfinite(cf_norm(state->centre) + cf_norm(state->angle) + cf_norm(state->velocity) +
               cf_norm(state->spin)))
    return CF_OK;
  return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, NULL).text,
                 "the position or velocity of '%s' is not finite at t = %g", body->name, time);
}

bool cf_body_has_csg(const CfBody *body) {
  return body->shape == CF_SHAPE_LEVEL_SET && body->csg.node_count > 0;
}

bool cf_body_is_free(const CfBody *body) {
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    if (body->is_free[motion]) return true;
  return false;
}

bool cf_body_turns_freely(const CfBody *body) {
  return body->is_free[CF_TURN_X] || body->is_free[CF_TURN_Y] || body->is_free[CF_TURN_Z];
}

bool cf_body_travels(const CfProblem *problem, const CfBody *body) {
  const int end = body->shape == CF_SHAPE_BALL ? CF_TURN_X : CF_RIGID_MOTIONS;
  for (int motion = 0; motion < end; motion++)
    if (body->is_free[motion]) return problem->step > 0;
  return false;
}

bool cf_body_can_move(const CfProblem *problem, const CfBody *body) {
  return problem->step > 0 && (body->motion || body->deforming || cf_body_travels(problem, body));
}

CfStatus cf_body_set_surroundings(CfBody *body, double radius, CfError *error) {
  CF_TRY(cf_require_positive(radius, cf_subject("bodies", body->name, "surroundings").text, error));
  body->surroundings = radius;
  return CF_OK;
}

double cf_body_surroundings(const CfProblem *problem, const CfBody *body) {
  if (body->surroundings > 0 || body->container || problem->network_count == 0)
    return body->surroundings;
  return cf_network_design(problem->networks[0].network)->scales.radius;
}

void cf_body_destroy(CfBody **body) {
  if (!*body) return;
  cf_polygon_clear(&(*body)->polygon);
  cf_csg_clear(&(*body)->csg);
  cf_triangulation_clear(&(*body)->triangulation);
  free((*body)->name);
  free(*body);
  *body = NULL;
}
