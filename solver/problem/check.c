/* What can be found wrong with a problem before anything is built. */
#include "problem/problem.h"

#include "support/status.h"

static bool motion_exists(const CfProblem *problem, CfRigidMotion motion) {
  if (problem->coordinates == CF_AXISYMMETRIC) return motion == CF_MOVE_Y;
  return problem->box.dimension == 3 || motion == CF_MOVE_X || motion == CF_MOVE_Y ||
         motion == CF_TURN_Z;
}

static CfStatus check_freedom(const CfProblem *problem, const CfBody *body, CfError *error) {
  const CfSubject subject = cf_subject("bodies", body->name, "free");
  for (int motion = 0; motion < CF_RIGID_MOTIONS; motion++)
    if (body->is_free[motion] && !motion_exists(problem, motion))
      return CF_FAIL(error, CF_BAD_INPUT, subject.text, "'%s' can be free only in %s", body->name,
                     problem->coordinates == CF_AXISYMMETRIC ? "y, along the axis"
                                                             : "x, y and rotation in 2D");
  if (!cf_body_is_free(body)) return CF_OK;
  if (body->has_surface_velocity || body->traction.evaluate)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "'%s' cannot both be free and have its surface %s given", body->name,
                   body->has_surface_velocity ? "velocity" : "traction");
  if (problem->box.dimension == 3 && body->shape == CF_SHAPE_POLYGON)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "in 3D the polygon '%s' is an endless prism, and cannot be free", body->name);
  if (cf_body_travels(problem, body) && !cf_problem_fills_box(problem))
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "'%s' can travel only in a mesh that fills its box; make the other walls bodies",
                   body->name);
  if (problem->step > 0 && body->deforming)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "'%s' cannot both be free and deform",
                   body->name);
  if (problem->step > 0 && problem->coordinates == CF_AXISYMMETRIC &&
      cf_body_state_at(body, 0).centre[0] != 0)
    return CF_FAIL(
        error, CF_BAD_INPUT, cf_subject("bodies", body->name, "centre").text,
        "the free body '%s' is off the axis; in an axisymmetric case its centre must be at x = 0",
        body->name);
  if (cf_norm(problem->gravity) == 0 && problem->step == 0) return CF_OK;
  if (body->container)
    return CF_FAIL(
        error, CF_BAD_INPUT, subject.text,
        "the container '%s' has no finite mass, so it cannot be free in time or under gravity",
        body->name);
  if (body->density == 0)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "the free body '%s' needs a density",
                   body->name);
  return CF_OK;
}

static CfStatus check_load(const CfProblem *problem, const CfBody *body, CfError *error) {
  const CfSubject subject = cf_subject("bodies", body->name, "load");
  if (body->load && !cf_body_is_free(body))
    return CF_FAIL(error, CF_BAD_INPUT, subject.text,
                   "'%s' is not free, so a load would not move it", body->name);
  for (int i = 0; i < body->load_body_count; i++)
    if (!cf_problem_body_name(problem, body->load_bodies[i]))
      return CF_FAIL(error, CF_BAD_INPUT, subject.text, "there is no body number %d",
                     body->load_bodies[i]);
  return CF_OK;
}

static CfStatus check_body(const CfProblem *problem, const CfBody *body, CfError *error) {
  const CfSubject subject = cf_subject("bodies", body->name, NULL);
  if (body->shape == CF_SHAPE_NONE)
    return CF_FAIL(error, CF_BAD_INPUT, subject.text, "'%s' has no shape", body->name);
  if (body->shape == CF_SHAPE_TRIANGLES && problem->box.dimension != 3)
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "shape").text,
                   "a surface of triangles needs 3D; in the plane, use a polygon");
  const CfBodyState state = cf_body_state_at(body, 0);
  CF_TRY(cf_body_check_state(body, &state, 0, error));
  if (body->surroundings > 0 &&
      (body->container || body->deforming || problem->coordinates == CF_AXISYMMETRIC ||
       problem->box.dimension == 3))
    return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "surroundings").text,
                   "only a rigid body in the plane, and no container, has surroundings");
  CF_TRY(check_load(problem, body, error));
  return check_freedom(problem, body, error);
}

CfStatus cf_problem_check_input(const CfProblem *problem, CfError *error) {
  if (problem->h == 0 && !problem->imported)
    return CF_FAIL(error, CF_BAD_INPUT, "mesh.h", "mesh.h is missing");
  CF_TRY(cf_box_check_size(cf_problem_cell_count(problem), "mesh.h", error));
  CF_TRY(cf_problem_check_method(problem, error));
  if (problem->viscosity == 0)
    return CF_FAIL(error, CF_BAD_INPUT, "fluid.viscosity", "fluid.viscosity is missing");
  if (problem->model == CF_OSEEN && !problem->advection.evaluate)
    return CF_FAIL(error, CF_BAD_INPUT, "fluid.model", "the Oseen model needs fluid.advection");
  if (!isfinite(cf_norm(problem->gravity)))
    return CF_FAIL(error, CF_BAD_INPUT, "gravity", "gravity is not finite");
  for (int i = 0; i < problem->body_count; i++)
    CF_TRY(check_body(problem, problem->bodies[i], error));
  CF_TRY(cf_problem_check_interface(problem, error));
  return cf_problem_check_walls(problem, error);
}
