#include "interface/wetting.h"

#include "interface/normals.h"

CfLoad cf_contact_pull(const CfTwoPhase *two_phase, int cell, const CfContactPoint *point) {
  const CfProblem *problem = two_phase->fluid->problem;
  const double *wall = point->wall_normal, angle = cf_contact_angle(problem, point->party);
  double normal[3], along[3], arm[3];
  cf_copy(point->normal, normal);
  if (cf_choice(problem, CF_OPTION_PROJECTOR) != CF_PROJECTOR_DISCRETE)
    cf_smooth_normal(two_phase, cell, point->x, normal);
  CfLoad load = {0};
  cf_add_scaled(wall, -cf_dot(normal, wall), normal, load.force);
  cf_normalise(load.force);
  if (!isnan(angle)) {
    cf_add_scaled(normal, -cf_dot(normal, wall), wall, along);
    cf_normalise(along);
    const bool has_normal_pull = cf_choice(problem, CF_OPTION_OMIT) != CF_OMIT_NORMAL_PULL;
    cf_scale(has_normal_pull * cf_dot(load.force, wall), wall, load.force);
    cf_add_scaled(load.force, cos(angle), along, load.force);
  }
  cf_scale(-problem->interface.tension * point->weight, load.force, load.force);
  if (point->party < 0) return load;
  cf_subtract(point->x, two_phase->fluid->geometry->solid.images[point->image].state.centre, arm);
  cf_cross(arm, load.force, load.torque);
  return load;
}

void cf_add_capillary_load(const CfTwoPhase *two_phase, int body, CfLoad *load) {
  CfCutMesh *geometry = two_phase->fluid->geometry;
  const bool axisymmetric = two_phase->fluid->problem->coordinates == CF_AXISYMMETRIC;
  for (int cell = 0; cell < geometry->mesh.first_twin; cell++) {
    CfContactPoint points[CF_MAX_CONTACT_POINTS];
    const int count = cf_contact_points(geometry, axisymmetric, cell, points);
    for (const CfContactPoint *point = points; point < points + count; point++) {
      if (point->party != body) continue;
      CfLoad own = cf_contact_pull(two_phase, cell, point);
      if (axisymmetric) own = (CfLoad){.force = {0, own.force[1], 0}};
      cf_add_scaled(load->force, 1, own.force, load->force);
      cf_add_scaled(load->torque, 1, own.torque, load->torque);
    }
  }
}
