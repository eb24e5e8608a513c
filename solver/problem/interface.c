/* The statement of cutfem/interface.h, and what can be found wrong with it. */
#include "problem/problem.h"

#include "support/status.h"
#include <cutfem/runtime.h>
#include <stdio.h>
#include <string.h>

CfStatus cf_problem_set_interface(CfProblem *problem, CfFunction level_set, double density,
                                  double viscosity, CfError *error) {
  if (!level_set.evaluate)
    return CF_FAIL(error, CF_BAD_INPUT, "interface.level_set", "interface.level_set is missing");
  CF_TRY(cf_require_positive(density, "interface.fluid.density", error));
  CF_TRY(cf_require_positive(viscosity, "interface.fluid.viscosity", error));
  problem->interface.level_set = level_set;
  problem->interface.inner = (CfMaterial){density, viscosity};
  return CF_OK;
}

CfStatus cf_interface_set_tension(CfProblem *problem, double tension, CfError *error) {
  if (!(tension >= 0 && isfinite(tension)))
    return CF_FAIL(error, CF_BAD_INPUT, "interface.tension",
                   "interface.tension must be 0 or more, not %g; a negative one makes the shortest "
                   "waves grow fastest, so the problem has no solution",
                   tension);
  problem->interface.tension = tension;
  return CF_OK;
}

CfStatus cf_interface_set_contact_angle(CfProblem *problem, const char *wall, double angle,
                                        CfError *error) {
  CfInterface *interface = &problem->interface;
  if (!(angle > 0 && angle < M_PI))
    return CF_FAIL(error, CF_BAD_INPUT, "interface.contact_angle",
                   "a contact angle lies between 0 and pi, and is not %g; for 60 degrees write "
                   "60*pi/180",
                   angle);
  if (interface->angle_count == CF_MAX_CONTACT_ANGLES ||
      (wall && strlen(wall) >= CF_WALL_NAME_SIZE))
    return CF_FAIL(error, CF_BAD_INPUT, "interface.contact_angle",
                   "there is room for %d contact angles, on walls with names of %d letters",
                   CF_MAX_CONTACT_ANGLES, CF_WALL_NAME_SIZE - 1);
  CfContactAngle *added = &interface->angles[interface->angle_count++];
  snprintf(added->wall, sizeof added->wall, "%s", wall ? wall : "");
  added->angle = angle;
  return CF_OK;
}

CfStatus cf_body_set_slip_range(CfBody *body, double range, CfError *error) {
  CF_TRY(cf_require_positive(range, cf_subject("bodies", body->name, "slip_range").text, error));
  body->slip_range = range;
  return CF_OK;
}

void cf_interface_fix(CfProblem *problem) {
  problem->interface.is_fixed = true;
}

void cf_interface_set_velocity(CfProblem *problem, CfFunction velocity) {
  problem->interface.velocity = velocity;
}

CfStatus cf_interface_set_flame_speed(CfProblem *problem, double speed, CfError *error) {
  CF_TRY(cf_require_positive(speed, "interface.flame_speed", error));
  problem->interface.flame_speed = speed;
  return CF_OK;
}

void cf_interface_set_force(CfProblem *problem, CfFunction force) {
  problem->interface.force = force;
}

void cf_interface_set_initial_velocity(CfProblem *problem, CfFunction velocity) {
  problem->interface.initial_velocity = velocity;
}

void cf_interface_set_wall_data(CfProblem *problem, int side, CfFunction data) {
  for (int wall = 0; wall < CF_MAX_WALLS; wall++)
    if (problem->walls[wall].is_stated && problem->walls[wall].group == side)
      problem->walls[wall].inner_data = data;
}

static const char *party_name(const CfProblem *problem, int party) {
  return party < 0 ? cf_problem_side_name(problem, problem->walls[-1 - party].group)
                   : problem->bodies[party]->name;
}

static bool allows_slip(const CfProblem *problem, int party) {
  return party < 0 ? problem->walls[-1 - party].kind == CF_SLIP
                   : problem->bodies[party]->slip_length.evaluate != NULL;
}

static bool is_meant(const CfProblem *problem, const CfContactAngle *angle, int party) {
  const char *name = party_name(problem, party);
  if (*angle->wall) return name && strcmp(angle->wall, name) == 0;
  return allows_slip(problem, party) && (party >= 0 || !cf_problem_slips(problem));
}

double cf_contact_angle(const CfProblem *problem, int party) {
  const CfInterface *interface = &problem->interface;
  double angle = allows_slip(problem, party) ? M_PI / 2 : NAN;
  for (int named = 0; named < 2; named++)
    for (const CfContactAngle *own = interface->angles;
         own < interface->angles + interface->angle_count; own++)
      if ((*own->wall != 0) == named && is_meant(problem, own, party)) angle = own->angle;
  return angle;
}

static CfStatus check_angle(const CfProblem *problem, const CfContactAngle *angle, CfError *error) {
  static const char subject[] = "interface.contact_angle";
  static const char remedy[] = "a contact line cannot move there; make a side slip, or give a body "
                               "a slip_length";
  bool is_used = false;
  for (int party = -CF_MAX_WALLS; party < problem->body_count; party++) {
    if (!is_meant(problem, angle, party)) continue;
    is_used = true;
    if (!allows_slip(problem, party))
      return CF_FAIL(error, CF_BAD_INPUT, subject,
                     "'%s' has a contact angle but allows no slip, and %s", angle->wall, remedy);
  }
  if (is_used) return CF_OK;
  if (*angle->wall)
    return CF_FAIL(error, CF_BAD_INPUT, subject,
                   "a contact angle is given for '%s', which is no side and no body", angle->wall);
  return CF_FAIL(error, CF_BAD_INPUT, subject,
                 "a contact angle is given, but no wall allows slip, and %s", remedy);
}

static bool has_surroundings(const CfProblem *problem) {
  for (int i = 0; i < problem->body_count; i++)
    if (problem->bodies[i]->surroundings > 0) return true;
  return problem->network_count > 0;
}

CfStatus cf_problem_check_interface(const CfProblem *problem, CfError *error) {
  const CfInterface *interface = &problem->interface;
  for (int i = 0; i < problem->body_count; i++) {
    const CfBody *body = problem->bodies[i];
    if (body->slip_range > 0 && !(cf_problem_has_interface(problem) && allows_slip(problem, i)))
      return CF_FAIL(error, CF_BAD_INPUT, cf_subject("bodies", body->name, "slip_range").text,
                     "the slip_range of '%s' needs a slip_length and an interface", body->name);
  }
  if (!cf_problem_has_interface(problem)) return CF_OK;
  const bool moves = cf_problem_has_moving_interface(problem),
             is_given = interface->velocity.evaluate;
  const struct {
    bool is_broken;
    const char *subject, *reason;
  } rules[] = {
      {problem->lacks_pressure, "fluid.model", "the heat model takes no interface"},
      {has_surroundings(problem), "interface",
       "surroundings and force networks are for a single fluid"},
      {problem->step > 0 && cf_choice(problem, CF_OPTION_INTEGRATOR) != CF_INTEGRATOR_MULTISTEP,
       "method.integrator", "an interface needs integrator: multistep"},
      {moves && cf_problem_extension(problem) != CF_EXTEND_COMOVING, "method.extension",
       "each fluid's old velocity is read along the paths of a moving interface, so it needs "
       "extension: comoving"},
      {moves && cf_scheme_is_explicit(problem->scheme), "time.scheme",
       "a moving interface changes the matrix at every step; take bdf1, bdf2 or bdf3"},
      {is_given && !moves, "interface.velocity",
       "interface.velocity moves the interface, so it needs 'time', and not 'fixed'"},
      {is_given &&
           (interface->flame_speed > 0 || interface->tension > 0 || problem->body_count > 0),
       "interface.velocity",
       "with interface.velocity no flow is solved for, so a tension, a flame_speed or a body would "
       "have no effect"},
      {is_given && problem->time_tolerance > 0, "time.tolerance",
       "time.tolerance judges the flow, and with interface.velocity none is solved for"},
      {interface->angle_count > 0 && interface->tension == 0, "interface.contact_angle",
       "a contact angle has no effect without interface.tension"},
      {interface->flame_speed > 0 &&
           cf_choice(problem, CF_OPTION_VELOCITY_SPACE) == CF_SPACE_SHARED,
       "method.velocity_space", "a flame's velocity jumps, which a shared space does not allow"},
      {cf_choice(problem, CF_OPTION_SUBDIVISIONS) > 0, "method.subdivisions",
       "an interface takes no subdivisions; take the curved or isoparametric geometry"}};
  for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
    if (rules[i].is_broken)
      return CF_FAIL(error, CF_BAD_INPUT, rules[i].subject, "%s", rules[i].reason);
  for (int i = 0; i < interface->angle_count; i++)
    CF_TRY(check_angle(problem, &interface->angles[i], error));
  return CF_OK;
}
