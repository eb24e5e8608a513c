#include "stepping/error_control.h"

#include "rigid/contact.h"
#include "support/status.h"
#include <stdlib.h>

static const double least_stride = 0x1p-14;
/* A doubled stride must be expected to stay within this share of the tolerance. */
static const double safety = 0.7;
/* Halving one stride divides an error in time by 4 or more, and a jump by less than 2. */
static const double least_gain = 2.5;
static const double floor_growth = 4, floor_decay = 0.98;

static int order_of(const CfStepper *stepper) {
  return cf_scheme_order(stepper->problem->scheme);
}

static double *figure(const CfStepper *stepper, CfStatistic statistic) {
  return &stepper->discretisation->statistics->value[statistic];
}

/* The first level has first order, and no estimate. */
void cf_error_control_start(CfStepper *stepper) {
  const double tolerance = stepper->problem->time_tolerance;
  while (tolerance > 0 && stepper->clock.stride > fmax(sqrt(tolerance) / 4, least_stride))
    stepper->clock.stride /= 2;
}

/* A flow that starts from rest is held against the speed that it may have after the first step. */
static double velocity_scale(const CfStepper *stepper) {
  const double rest = fmax(1 - cf_levels_coming(&stepper->clock), 0);
  const double gain = fmax(stepper->speed - stepper->monitor.top_speed, 0) / stepper->clock.stride;
  return fmax(stepper->monitor.top_speed, stepper->speed) + gain * rest;
}

typedef struct {
  double volume, integral[3];
} Patch;

/* The norm of the velocity less its guess, averaged over the whole cells round each vertex. That
 * leaves out most of the error in space, which sweeps over the paths of stepping/comoving.h, and
 * the cut cells, where some nodes are guessed roughly. */
static CfStatus distance_from_guess(const CfStepper *stepper, double *distance, CfError *error) {
  const CfDiscretisation *d = stepper->discretisation;
  const CfMesh *mesh = &d->geometry.mesh;
  const CfField *velocity = cf_velocity(d);
  const CfRule *rule = d->evaluator.values.rule;
  const int corners = mesh->box.dimension + 1, nodes = velocity->space.basis.count;
  double shares[CF_MAX_NODES] = {0}, values[CF_MAX_NODES];
  for (const CfRulePoint *point = rule->points; point < rule->points + rule->count; point++) {
    cf_basis_evaluate(&velocity->space.basis, point->barycentric, values, NULL, 0);
    for (int i = 0; i < nodes; i++) shares[i] += point->weight * values[i];
  }
  Patch *patches;
  CF_TRY(CF_ALLOCATE(patches, mesh->vertex_count, error));
  for (int cell = 0; cell < mesh->cell_count; cell++) {
    if (d->geometry.domain.cuts[cell].region != CF_FLUID) continue;
    const CfSimplex simplex = cf_mesh_simplex(mesh, cell);
    double mean[3] = {0}, volume = cf_simplex_measure(&simplex) / corners;
    for (int i = 0; i < nodes; i++)
      for (int c = 0, slot = cf_field_slots(velocity, cell)[i]; c < 3 && c < velocity->components;
           c++)
        mean[c] += shares[i] * (d->dofs.state[slot + c] - stepper->guess[slot + c]);
    for (int corner = 0; corner < corners; corner++) {
      Patch *patch = &patches[cf_mesh_master(mesh, cell, corner)];
      patch->volume += volume;
      cf_add_scaled(patch->integral, volume, mean, patch->integral);
    }
  }
  double sum = 0;
  for (int vertex = 0; vertex < mesh->vertex_count; vertex++)
    if (patches[vertex].volume > 0)
      sum += cf_dot(patches[vertex].integral, patches[vertex].integral) / patches[vertex].volume *
             (d->problem->coordinates == CF_AXISYMMETRIC ? 2 * M_PI * mesh->points[vertex][0] : 1);
  free(patches);
  *distance = sqrt(sum);
  return CF_OK;
}

CfStatus cf_error_estimate(const CfStepper *stepper, double *estimate, CfError *error) {
  *estimate = 0;
  const CfLevels *clock = &stepper->clock;
  const int order = order_of(stepper);
  if (stepper->problem->time_tolerance == 0 || clock->count <= order || stepper->speed == 0 ||
      cf_contact_is_made(&stepper->discretisation->bodies))
    return CF_OK;
  CF_TRY(distance_from_guess(stepper, estimate, error));
  *estimate *=
      clock->stride / (cf_levels_coming(clock) - clock->marks[order]) / velocity_scale(stepper);
  return CF_OK;
}

bool cf_error_control_rejects(CfStepper *stepper, double estimate, double before) {
  const double tolerance = stepper->problem->time_tolerance;
  double *noise = figure(stepper, CF_STAT_STEP_ERROR_FLOOR);
  if (!(estimate > tolerance + *noise) || stepper->clock.stride <= least_stride) return false;
  if (stepper->discretisation->geometry.strip.width > 0 && least_gain * estimate > before) {
    *noise = fmin(2 * before, floor_growth * fmax(*noise, tolerance));
    return false;
  }
  ++*figure(stepper, CF_STAT_REJECTED_STEPS);
  return true;
}

void cf_error_control_accept(CfStepper *stepper, double estimate, double stride) {
  const double tolerance = stepper->problem->time_tolerance;
  if (tolerance == 0) return;
  double *noise = figure(stepper, CF_STAT_STEP_ERROR_FLOOR);
  stepper->monitor.top_speed = fmax(stepper->monitor.top_speed, stepper->speed);
  *figure(stepper, CF_STAT_STEPS_OVER_TOLERANCE) += estimate > tolerance;
  const double doubled = ldexp(estimate - *noise / 2, order_of(stepper) + 1);
  if (stepper->clock.stride > stride && doubled > safety * tolerance)
    cf_levels_halve(&stepper->clock);
  *noise *= floor_decay;
}
