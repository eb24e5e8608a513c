/* On a surface with the radius of curvature r, at the distance a from the centre, the weight W
 * restores with the stiffness K = W (r - a). */
#include "rigid/rocking.h"

static const double flattest = 1e3; /* the largest radius of curvature, over the body's reach */
static const double resolved_stiffness = 0.05; /* of K dt^2 / I */
/* On a surface like x^n the torque's secant is n - 1 times its tangent, and a spin that flips at
 * each level places the body 4.4 steps off. This outweighs both up to n = 8; flatter ones rest on
 * several points. */
static const double damping_factor = 32;

static bool can_rock(const CfBodies *bodies, const CfGap *gap) {
  const CfBody *body = bodies->problem->bodies[gap->body];
  return bodies->problem->contact == CF_CONTACT_RIGID && body->shape == CF_SHAPE_LEVEL_SET &&
         cf_body_turns_freely(body);
}

/* The buoyant weight, per unit of the body's density. */
static double weight_of(const CfBodies *bodies, int body) {
  return fabs(1 - bodies->problem->density / bodies->problem->bodies[body]->density) *
         cf_norm(bodies->problem->gravity) * bodies->masses[body].volume;
}

static double inertia_of(const CfMassProperties *properties) {
  return properties->second.m[0][0] + properties->second.m[1][1] + properties->second.m[2][2];
}

static double arm_of(const CfBodies *bodies, const CfGap *gap) {
  return fmax(cf_distance(gap->x, bodies->geometry->solid.bodies[gap->body].state.centre),
              bodies->masses[gap->body].reach / 10);
}

static double radius_of_ellipse(const CfBodies *bodies, const CfGap *gap) {
  return pow(bodies->masses[gap->body].reach, 2) / arm_of(bodies, gap);
}

double cf_rocking_rate(const CfBodies *bodies, const CfGap *gap) {
  if (!can_rock(bodies, gap)) return 0;
  const double excess = fmax(radius_of_ellipse(bodies, gap) - arm_of(bodies, gap), 0);
  return sqrt(weight_of(bodies, gap->body) * excess / inertia_of(&bodies->masses[gap->body]));
}

/* Adds the change of a body's normal along `tangent`, per length, to `bend`. */
static void add_bend(CfSolid *solid, int body, const double x[3], const double tangent[3],
                     double length, double bend[3]) {
  for (int sign = -1; sign <= 1; sign += 2) {
    double beside[3], normal[3];
    cf_add_scaled(x, sign * length, tangent, beside);
    cf_solid_distance_along(solid, body, beside, normal);
    cf_add_scaled(bend, sign / (2 * length), normal, bend);
  }
}

/* The gap's principal directions and its curvatures along them. In 2D the first is in the plane. */
static void find_curvatures(CfBodies *bodies, const CfGap *gap, double tangents[2][3],
                            double curvatures[2]) {
  const double *normal = gap->normal, length = bodies->masses[gap->body].reach / flattest;
  double own[2][3] = {{0}}, bends[2][3] = {{0}};
  cf_cross(normal, fabs(normal[2]) < 0.9 ? (double[]){0, 0, 1} : (double[]){1, 0, 0}, own[0]);
  cf_normalise(own[0]);
  cf_cross(normal, own[0], own[1]);
  for (int i = 0; i < bodies->problem->box.dimension - 1; i++) {
    add_bend(&bodies->geometry->solid, gap->body, gap->x, own[i], length, bends[i]);
    if (gap->other >= 0)
      add_bend(&bodies->geometry->solid, gap->other, gap->middle, own[i], length, bends[i]);
  }
  const double a = cf_dot(bends[0], own[0]), b = cf_dot(bends[0], own[1]),
               c = cf_dot(bends[1], own[1]);
  const double angle = bodies->problem->box.dimension == 3 ? atan2(2 * b, a - c) / 2 : 0;
  for (int i = 0; i < 2; i++) {
    const double first = cos(angle + i * M_PI_2), second = sin(angle + i * M_PI_2);
    cf_scale(first, own[0], tangents[i]);
    cf_add_scaled(tangents[i], second, own[1], tangents[i]);
    curvatures[i] = a * first * first + 2 * b * first * second + c * second * second;
  }
}

CfTensor cf_rocking_damping(CfBodies *bodies, const CfGap *gap) {
  const CfProblem *problem = bodies->problem;
  CfTensor damping = {0};
  if (!can_rock(bodies, gap) || bodies->derivative->present == 0 ||
      (gap->other >= 0 && cf_body_travels(problem, problem->bodies[gap->other])))
    return damping;
  const CfMassProperties *properties = &bodies->masses[gap->body];
  const double step = 2 * bodies->derivative->travel;
  double tangents[2][3] = {{0}}, curvatures[2] = {0}, axis[3];
  find_curvatures(bodies, gap, tangents, curvatures);
  for (int i = 0; i < bodies->problem->box.dimension - 1; i++) {
    const double radius = 1 / fmax(curvatures[i], 1 / (flattest * properties->reach));
    const double stiffness =
        weight_of(bodies, gap->body) * (radius - 2 * radius_of_ellipse(bodies, gap));
    const double excess = stiffness * step - resolved_stiffness * inertia_of(properties) / step;
    cf_cross(gap->normal, tangents[i], axis);
    for (int row = 0; row < 3 && excess > 0; row++)
      cf_add_scaled(damping.m[row],
                    damping_factor * problem->bodies[gap->body]->density * excess * axis[row], axis,
                    damping.m[row]);
  }
  return damping;
}
