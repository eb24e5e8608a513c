#include "compare/brief.h"

#include "case/exact_norms.h"
#include "verdict/check.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *cb_brief_subject(const json_t *check) {
  const CbCheckForm *form = cb_check_form(check);
  return form ? cb_json_text(check, form->name, "") : "";
}

bool cb_brief_has_references(const CbBrief *brief) {
  for (size_t i = 0; i < json_array_size(brief->checks); i++)
    if (json_object_get(json_array_get(brief->checks, i), "reference")) return true;
  return false;
}

const json_t *cb_brief_definition(const CbBrief *brief, const char *quantity) {
  return json_object_get(json_object_get(brief->part->root, "quantities"), quantity);
}

json_t *cb_brief_problem(const CbBrief *brief) {
  static const char *const keys[] = {"constants",  "domain",    "fluid",     "interface",
                                     "boundaries", "bodies",    "gravity",   "contact",
                                     "exact",      "integrals", "quantities"};
  json_t *problem = json_object();
  for (int i = 0; i < CB_LENGTH(keys); i++)
    json_object_set(problem, keys[i], json_object_get(brief->part->root, keys[i]));
  json_t *time = json_copy(json_object_get(brief->part->root, "time"));
  json_object_del(time, "step");
  json_object_del(time, "scheme");
  json_object_set_new(problem, "time", time);
  return problem;
}

const char *cb_key_as_written(const char *key) {
  return cb_starts_with(key, "constants.") ? strchr(key, '.') + 1 : key;
}

static bool is_in_word(char c) {
  return isalnum((unsigned char)c) || c == '_';
}

bool cb_mentions(const json_t *tree, const char *name) {
  char *text = json_dumps(tree, JSON_ENCODE_ANY);
  bool found = false;
  for (const char *at = text; !found && at && (at = strstr(at, name)); at++)
    found = at > text && !is_in_word(at[-1]) && !is_in_word(at[strlen(name)]);
  free(text);
  return found;
}

static bool is_refined(const CbBrief *brief, const char *key) {
  const json_t *checks = json_object_get(brief->part->root, "checks");
  for (size_t i = 0; i < json_array_size(checks); i++)
    if (strcmp(cb_json_text(json_array_get(checks, i), "against", ""), key) == 0) return true;
  return strcmp(key, "mesh.h") == 0 || strcmp(key, "time.step") == 0;
}

static bool varies(const CbPart *part, const char *key) {
  for (int i = 1; i < part->run_count; i++)
    if (!json_equal(json_object_get(part->runs[i].settings, key),
                    json_object_get(part->runs[0].settings, key)))
      return true;
  return false;
}

static bool is_assigned(const char *const *assignments, const char *key) {
  for (int i = 0; assignments && assignments[i]; i++)
    if (cb_starts_with(assignments[i], key) && assignments[i][strlen(key)] == '=') return true;
  return false;
}

static void sort_settings(CbBrief *brief, const char *const *assignments) {
  const CbRun *run = brief->part->runs;
  const char *key;
  json_t *value;
  json_object_foreach(run->settings, key, value) {
    const bool is_physical = cb_starts_with(key, "constants.") || cb_starts_with(key, "fluid.") ||
                             cb_starts_with(key, "contact.") || strcmp(key, "time.end") == 0;
    const bool is_fixed = !varies(brief->part, key);
    if (is_fixed && (is_physical || is_assigned(assignments, key)))
      json_object_set(brief->settings, key, value);
    else if (!is_refined(brief, key) &&
             (strcmp(key, "method.order") == 0 || json_object_get(run->parameters, key)))
      json_array_append_new(brief->choices, json_string(key));
  }
}

static void add_body_readings(CbBrief *brief) {
  static const char *const measures[] = {"x",     "y",   "angle",   "velocity_x", "velocity_y",
                                         "omega", "gap", "force_x", "force_y",    "torque"};
  const char *body;
  json_t *entry;
  json_object_foreach(json_object_get(brief->part->root, "bodies"), body, entry) {
    for (int i = 0; i < CB_LENGTH(measures); i++) {
      char *name = cb_format("%s.%s", body, measures[i]);
      if (cb_mentions(json_object_get(brief->part->root, "quantities"), name))
        json_array_append_new(brief->readings, json_string(name));
      free(name);
    }
  }
}

static bool read_setup(CbBrief *brief, CbError *error) {
  CbSetup *setup = cb_setup_create(brief->study->document, brief->part->runs->root, false, error);
  if (!setup) return false;
  brief->dimension = setup->dimension;
  brief->exact_norms = cb_exact_norms(setup);
  add_body_readings(brief);
  const json_t *names = setup->timeline.steps ? cb_quantities_names(setup->quantities) : NULL;
  for (size_t i = 0; i < json_array_size(names); i++) {
    const char *name = json_string_value(json_array_get(names, i));
    const char *text = cb_quantities_signal_text(setup->quantities, (int)i);
    const json_t *definition = cb_brief_definition(brief, name);
    if (!text || !definition) continue;
    json_object_set_new(brief->signals, name, json_string(text));
    if (json_is_string(definition)) json_array_append_new(brief->readings, json_string(name));
  }
  cb_setup_destroy(&setup);
  return true;
}

static const json_t *reference_of(const CbBrief *brief, const char *id) {
  return json_object_get(brief->library->sections[CB_REFERENCES], id ? id : "");
}

/* An interval that was derived here is built round a point value. */
static bool has_published_interval(const CbBrief *brief, const json_t *check) {
  const json_t *reference = reference_of(brief, cb_json_text(check, "reference", NULL));
  return reference && !json_object_get(reference, "value");
}

/* Controls, regressions and the cells of printed tables test this solver, and say nothing of
 * another. */
static bool applies_to_others(const CbBrief *brief, const json_t *check) {
  const json_t *reference = reference_of(brief, cb_json_text(check, "reference", NULL));
  return !cb_is_true(json_object_get(check, "control")) && !json_object_get(check, "published") &&
         cb_check_binds_others(check) && cb_reference_kind(reference) != cb_regression_kind;
}

static void choose_checks(CbBrief *brief) {
  json_t *checks = json_object_get(brief->part->root, "checks"), *check;
  size_t i;
  bool published = false;
  json_array_foreach(checks, i, check) {
    published =
        published || (applies_to_others(brief, check) && has_published_interval(brief, check));
  }
  json_array_foreach(checks, i, check) {
    if (applies_to_others(brief, check) && (!published || has_published_interval(brief, check)))
      json_array_append(brief->checks, check);
  }
}

static double width_of(const json_t *reference) {
  double interval[2];
  cb_reference_interval(reference, interval);
  return isnan(cb_reference_value(reference)) ? INFINITY : interval[1] - interval[0];
}

static void offer_reference(CbBrief *brief, const char *quantity, const char *id) {
  const json_t *rival = reference_of(brief, cb_json_text(brief->best, quantity, NULL));
  if (width_of(reference_of(brief, id)) < width_of(rival))
    json_object_set_new(brief->best, quantity, json_string(id));
}

static void find_best_references(CbBrief *brief) {
  size_t i;
  json_t *entry, *id;
  json_array_foreach(json_object_get(brief->part->root, "checks"), i, entry) {
    if (applies_to_others(brief, entry) && !json_object_get(entry, "where"))
      offer_reference(brief, cb_brief_subject(entry), cb_json_text(entry, "reference", NULL));
  }
  json_array_foreach(json_object_get(brief->part->root, "tables"), i, entry) {
    const char *quantity;
    json_object_foreach(json_object_get(entry, "references"), quantity, id) {
      offer_reference(brief, quantity, json_string_value(id));
    }
  }
}

bool cb_brief_make(CbStudy *study, const char *const *assignments, const CbLibrary *library,
                   CbBrief *brief, CbError *error) {
  CbPart *part = study->parts;
  while (!part->selected) part++;
  for (int i = 0; i < study->part_count; i++) study->parts[i].selected = &study->parts[i] == part;
  *brief = (CbBrief){.study = study,
                     .part = part,
                     .library = library,
                     .settings = json_object(),
                     .choices = json_array(),
                     .signals = json_object(),
                     .readings = json_array(),
                     .checks = json_array(),
                     .best = json_object()};
  if (part->control)
    return cb_fail(error, CB_BAD_INPUT, "%s/%s is a control, which tests this solver's own checks",
                   study->name, part->name);
  if (!cb_study_plan(study, part->from_tier > CB_NIGHTLY ? CB_FULL : CB_NIGHTLY, assignments,
                     error))
    return false;
  brief->options = json_object_get(part->root, "compare");
  brief->quantities = part->runs->quantities;
  sort_settings(brief, assignments);
  choose_checks(brief);
  find_best_references(brief);
  return read_setup(brief, error);
}

void cb_brief_release(CbBrief *brief) {
  json_t *owned[] = {brief->settings, brief->choices, brief->signals,    brief->readings,
                     brief->checks,   brief->best,    brief->exact_norms};
  for (int i = 0; i < CB_LENGTH(owned); i++) json_decref(owned[i]);
  *brief = (CbBrief){0};
}
