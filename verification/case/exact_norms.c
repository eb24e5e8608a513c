#include "case/exact_norms.h"

#include "case/section.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

enum { D = CF_MAX_DIMENSION, BATCHES = 8, BATCH = 256 };
enum { VELOCITY, GRADIENT, PRESSURE, ACCELERATION, FIELDS }; /* first as cb_error_norm_names */

/* Integrals over the fluid at one time. */
typedef struct {
  double volume, pressure, squares[FIELDS];
} Integrals;

/* The squares of the terms of du/dt + c u + u . grad u, each as large as it may be. */
static double squared_acceleration(const CbSetup *setup, const double *point, double time,
                                   const double *velocity, const double *squares) {
  const CfFunction u = cb_setup_exact_velocity(setup);
  const double moment = 1e-6 * setup->timeline.end;
  double later[D], sum = pow(setup->fluid.reaction, 2) * squares[VELOCITY];
  if (cb_fluid_is_convected(&setup->fluid)) sum += squares[VELOCITY] * squares[GRADIENT];
  u.evaluate(u.context, 1, point, time + moment, later, NULL);
  for (int i = 0; moment > 0 && i < D; i++) sum += pow((later[i] - velocity[i]) / moment, 2);
  return sum;
}

static void add_point(const CbSetup *setup, const double *point, double time, double weight,
                      Integrals *sums) {
  const CfFunction u = cb_setup_exact_velocity(setup), p = cb_setup_exact_pressure(setup);
  double velocity[D], gradient[D * D], pressure, squares[FIELDS] = {0};
  u.evaluate(u.context, 1, point, time, velocity, gradient);
  p.evaluate(p.context, 1, point, time, &pressure, NULL);
  for (int i = 0; i < D; i++) squares[VELOCITY] += velocity[i] * velocity[i];
  for (int i = 0; i < D * D; i++) squares[GRADIENT] += gradient[i] * gradient[i];
  squares[PRESSURE] = pressure * pressure;
  squares[ACCELERATION] = squared_acceleration(setup, point, time, velocity, squares);
  if (!isfinite(squares[GRADIENT] + squares[PRESSURE] + squares[ACCELERATION])) return;
  if (setup->coordinates == CF_AXISYMMETRIC) weight *= 2 * M_PI * point[0];
  sums->volume += weight;
  sums->pressure += weight * pressure;
  for (int i = 0; i < FIELDS; i++) sums->squares[i] += weight * squares[i];
}

/* Each batch of points has a time of its own. The pressure counts without its mean. */
static Integrals integrate_batch(const CbSetup *setup, int batch, double box_volume) {
  double points[BATCH][D];
  bool is_fluid[BATCH];
  const double time = setup->timeline.end * (batch + 0.5) / BATCHES;
  for (int i = 0; i < BATCH; i++) cb_setup_probe(setup, batch * BATCH + i, points[i]);
  Integrals sums = {0};
  CfError fault;
  if (cf_problem_find_fluid(setup->problem, time, BATCH, &points[0][0], is_fluid, &fault) != CF_OK)
    return sums;
  for (int i = 0; i < BATCH; i++)
    if (is_fluid[i]) add_point(setup, points[i], time, box_volume / BATCH, &sums);
  if (sums.volume > 0) sums.squares[PRESSURE] -= sums.pressure * sums.pressure / sums.volume;
  return sums;
}

static double box_volume_of(const CbSetup *setup) {
  double volume = 1;
  for (int axis = 0; axis < setup->dimension; axis++)
    volume *= setup->box.upper[axis] - setup->box.lower[axis];
  return volume;
}

/* At one time, or the root mean square over all. A gradient or a pressure that vanishes still has
 * errors: the first in proportion to the velocity, the second to the viscous and inertial stresses.
 */
static void estimate(const CbSetup *setup, double length, double norms[FIELDS]) {
  double squares[FIELDS] = {0};
  for (int batch = 0; batch < BATCHES; batch++) {
    const Integrals sums = integrate_batch(setup, batch, box_volume_of(setup));
    for (int i = 0; i < FIELDS; i++) squares[i] += fmax(sums.squares[i], 0) / BATCHES;
  }
  for (int i = 0; i < FIELDS; i++) norms[i] = sqrt(squares[i]);
  norms[GRADIENT] = fmax(norms[GRADIENT], norms[VELOCITY] / length);
  const double inertia =
      setup->fluid.density * norms[ACCELERATION] * norms[VELOCITY] / norms[GRADIENT];
  norms[PRESSURE] = fmax(norms[PRESSURE], fmax(setup->fluid.viscosity * norms[GRADIENT], inertia));
}

/* The expression that a quantity is, or is made of. */
static const char *text_of(const json_t *definition) {
  static const char *const forms[] = {"value", "max", "mean", "rms"};
  const char *text = json_string_value(definition);
  for (int i = 0; !text && i < CB_LENGTH(forms); i++)
    text = cb_json_text(definition, forms[i], NULL);
  return text ? text : "";
}

json_t *cb_exact_norms(const CbSetup *setup) {
  if (!setup->exact.given) return NULL;
  const double length = pow(box_volume_of(setup), 1.0 / setup->dimension);
  double norms[FIELDS];
  estimate(setup, length, norms);
  /* The surface is taken to be as large for its fluid as a cube's. */
  const struct {
    const char *prefix;
    double factor;
  } kinds[] = {{"", setup->timeline.steps ? sqrt(setup->timeline.end) : 1},
               {cb_step_prefix, 1},
               {"surface_", sqrt(2 * setup->dimension / length)}};
  json_t *by_text = json_object(), *by_name = json_object(), *definition;
  for (int i = 0; i < CB_ERROR_NORMS; i++)
    for (int kind = 0; kind < CB_LENGTH(kinds); kind++) {
      char *text = cb_format("%s%s", kinds[kind].prefix, cb_error_norm_names[i]);
      json_object_set_new(by_text, text, cb_json_from_number(kinds[kind].factor * norms[i]));
      if (kind == 0) json_object_set(by_name, text, json_object_get(by_text, text));
      free(text);
    }
  const char *name;
  json_object_foreach(json_object_get(setup->root, "quantities"), name, definition) {
    json_object_set(by_name, name, json_object_get(by_text, text_of(definition)));
  }
  json_decref(by_text);
  return by_name;
}
