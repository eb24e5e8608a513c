#include "verdict/label.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *cb_label(const char *name) {
  static const char *const labels[][2] = {
      {"mesh.h", "h"},
      {"time.step", "Δt"},
      {"method.order", "k"},
      {"method.gamma", "γ"},
      {"method.sigma", "σ"},
      {"velocity_l2", "velocity error in L²"},
      {"velocity_h1", "velocity error in H¹"},
      {"pressure_l2", "pressure error in L²"},
      {"step.velocity_l2", "velocity error in L²"},
      {"step.velocity_h1", "velocity error in H¹"},
      {"step.pressure_l2", "pressure error in L²"},
      {"surface_velocity_l2", "velocity error in L² on the surface"},
      {"surface_velocity_h1", "velocity error in H¹ on the surface"},
      {"surface_pressure_l2", "pressure error in L² on the surface"},
      {"divergence_l2", "divergence in L²"},
      {"condition_number", "condition number"},
      {"smallest_cut_fraction", "smallest cut fraction"},
  };
  for (int i = 0; i < CB_LENGTH(labels); i++)
    if (strcmp(name, labels[i][0]) == 0) return labels[i][1];
  if (cb_starts_with(name, "constants.") || cb_starts_with(name, "method.") ||
      cb_starts_with(name, "fluid.") || strcmp(name, "time.scheme") == 0)
    return strchr(name, '.') + 1;
  return name;
}

/* For "BODY.member", perhaps negated; else NULL. */
static char *label_of_member(const char *signal) {
  static const char *const members[][3] = {{"x", "position", "x"},
                                           {"y", "position", "y"},
                                           {"z", "position", "z"},
                                           {"velocity_x", "velocity", "U_{x}"},
                                           {"velocity_y", "velocity", "U_{y}"},
                                           {"velocity_z", "velocity", "U_{z}"},
                                           {"force_x", "force", "F_{x}"},
                                           {"force_y", "force", "F_{y}"},
                                           {"force_z", "force", "F_{z}"},
                                           {"torque", "torque", "T"},
                                           {"omega", "angular velocity", "ω"},
                                           {"angle", "angle", "φ"},
                                           {"gap", "gap", "d"}};
  const char *body = signal + (*signal == '-'), *dot = strchr(body, '.');
  if (!dot || strcspn(body, " +-*/^(") < (size_t)(dot - body)) return NULL;
  for (int i = 0; i < CB_LENGTH(members); i++)
    if (strcmp(dot + 1, members[i][0]) == 0)
      return cb_format("%s %s%s of %.*s", members[i][1], body > signal ? "−" : "", members[i][2],
                       (int)(dot - body), body);
  return NULL;
}

char *cb_label_axis(const CbPartRecord *part, const char *name, const char *signal) {
  const json_t *labels = part ? json_object_get(part->plan, "labels") : NULL;
  const char *own = cb_json_text(labels, name, signal ? cb_json_text(labels, signal, NULL) : NULL);
  if (own) return cb_copy(own);
  char *label = signal ? label_of_member(signal) : NULL;
  const bool is_name = signal && !strpbrk(signal, " +-*/^(");
  return label ? label : cb_copy(cb_label(is_name ? signal : name));
}

char *cb_label_plain(const CbPartRecord *part, const char *name, const char *signal) {
  char *label = cb_label_axis(part, name, signal), *end = label;
  for (const char *c = label; *c; c++)
    if (*c != '{' && *c != '}') *end++ = *c;
  *end = '\0';
  return label;
}

int cb_digits_for(double value, double resolution, int fewest) {
  const double digits = floor(log10(fabs(value))) - floor(log10(resolution)) + 3;
  return isnan(digits) ? fewest : (int)fmin(fmax(digits, fewest), 12);
}

CbDigits cb_rounded(double value, int digits) {
  if (!isfinite(value)) return cb_digits(value);
  CbDigits result;
  snprintf(result.text, sizeof result.text, "%.*g", digits, value);
  char *exponent = strchr(result.text, 'e');
  if (exponent)
    snprintf(exponent, sizeof result.text - (exponent - result.text), "e%ld",
             strtol(exponent + 1, NULL, 10));
  return result;
}

void cb_label_setting(CbText *text, const json_t *setting) {
  if (json_is_number(setting))
    cb_text_append(text, cb_rounded(json_number_value(setting), 6).text);
  else
    cb_text_append(text, json_is_string(setting) ? json_string_value(setting) : "");
}

char *cb_label_run(const CbRunRecord *run, const json_t *keys) {
  CbText text = {0};
  for (size_t i = 0; i < json_array_size(keys); i++) {
    const char *key = json_string_value(json_array_get(keys, i));
    const json_t *setting = key ? cb_run_setting(run, key) : NULL;
    if (!setting) continue;
    cb_text_printf(&text, "%s%s = ", text.length ? ", " : "", cb_label(key));
    cb_label_setting(&text, setting);
  }
  return cb_text_take(&text);
}

char *cb_label_group(const CbPartRecord *part, const CbSelection *group) {
  if (group->count == 0) return cb_copy("");
  json_t *swept = cb_swept_except(part, NULL);
  json_t *shared = cb_keys_shared(group, swept, true);
  char *label = cb_label_run(group->runs[0], shared);
  json_decref(shared);
  json_decref(swept);
  return label;
}
