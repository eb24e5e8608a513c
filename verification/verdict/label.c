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
