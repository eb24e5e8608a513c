#include "verdict/selection.h"

#include "expression/expression.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

int cb_item_count(const json_t *node) {
  if (json_is_array(node)) return (int)json_array_size(node);
  return node && !json_is_null(node);
}

const json_t *cb_item(const json_t *node, int index) {
  return json_is_array(node) ? json_array_get(node, index) : node;
}

bool cb_is_true(const json_t *node) {
  const char *word = json_is_string(node) ? json_string_value(node) : "";
  return !strcasecmp(word, "true") || !strcasecmp(word, "yes") || !strcasecmp(word, "on");
}

static void name_numbers(CbScope *scope, json_t *settings) {
  static const char prefix[] = "constants.";
  const char *key;
  json_t *value;
  json_object_foreach(settings, key, value) {
    if (!json_is_number(value)) continue;
    cb_scope_set_number(scope, key, json_number_value(value));
    if (cb_starts_with(key, prefix))
      cb_scope_set_number(scope, key + strlen(prefix), json_number_value(value));
  }
}

bool cb_run_evaluate(const CbRunRecord *run, const char *text, double *value, CbError *error) {
  if (!text) return cb_fail(error, CB_BAD_INPUT, "expected a number or an expression");
  CbScope *scope = cb_scope_create();
  name_numbers(scope, json_object_get(run->record, "settings"));
  name_numbers(scope, json_object_get(run->record, "parameters"));
  const bool ok = cb_expression_number(scope, text, value, error);
  cb_scope_destroy(&scope);
  return ok;
}

static bool nearly_equal(double a, double b) {
  return a == b || fabs(a - b) < 1e-12 * fmax(fabs(a), fabs(b));
}

bool cb_run_matches(const CbRunRecord *run, const char *key, const char *text) {
  const json_t *setting = cb_run_setting(run, key);
  if (!setting || !text) return false;
  if (json_is_string(setting)) return strcmp(json_string_value(setting), text) == 0;
  CbError ignored;
  double value;
  return cb_run_evaluate(run, text, &value, &ignored) &&
         nearly_equal(value, json_number_value(setting));
}

static bool matches_any(const CbRunRecord *run, const char *key, const json_t *values) {
  for (int i = 0; i < cb_item_count(values); i++)
    if (cb_run_matches(run, key, json_string_value(cb_item(values, i)))) return true;
  return false;
}

bool cb_run_meets(const CbRunRecord *run, const json_t *where) {
  if (json_is_string(where)) {
    CbError ignored;
    double truth;
    return !cb_run_evaluate(run, json_string_value(where), &truth, &ignored) || !(truth <= 0);
  }
  const char *key;
  json_t *values;
  json_object_foreach((json_t *)where, key, values) {
    if (!matches_any(run, key, values)) return false;
  }
  return true;
}

void cb_selection_add(CbSelection *selection, const CbRunRecord *run) {
  selection->runs = cb_grow(selection->runs, selection->count, sizeof(const CbRunRecord *));
  selection->runs[selection->count++] = run;
}

CbSelection cb_select(const CbPartRecord *part, const json_t *where) {
  CbSelection selection = {0};
  for (int i = 0; i < part->run_count; i++)
    if (part->runs[i].record && cb_run_meets(&part->runs[i], where))
      cb_selection_add(&selection, &part->runs[i]);
  return selection;
}

void cb_selection_free(CbSelection *selection) {
  free(selection->runs);
  *selection = (CbSelection){0};
}

/* By insertion: stable, and sweeps arrive nearly sorted. */
void cb_selection_sort(CbSelection *selection, const char *name) {
  for (int i = 1; i < selection->count; i++) {
    const CbRunRecord *run = selection->runs[i];
    const double number = cb_run_number(run, name);
    int place = i;
    for (; place > 0 && cb_run_number(selection->runs[place - 1], name) > number; place--)
      selection->runs[place] = selection->runs[place - 1];
    selection->runs[place] = run;
  }
}

static bool agree_in(const CbRunRecord *a, const CbRunRecord *b, const json_t *key) {
  const json_t *first = cb_run_setting(a, json_string_value(key));
  const json_t *second = cb_run_setting(b, json_string_value(key));
  if (json_is_number(first) && json_is_number(second))
    return nearly_equal(json_number_value(first), json_number_value(second));
  return first == second || json_equal(first, second);
}

static bool agree_in_all(const CbRunRecord *a, const CbRunRecord *b, const json_t *keys) {
  for (size_t i = 0; i < json_array_size(keys); i++)
    if (!agree_in(a, b, json_array_get(keys, i))) return false;
  return true;
}

CbGroups cb_group(const CbSelection *selection, const json_t *keys) {
  CbGroups result = {0};
  for (int i = 0; i < selection->count; i++) {
    const CbRunRecord *run = selection->runs[i];
    int g = 0;
    while (g < result.count && !agree_in_all(run, result.groups[g].runs[0], keys)) g++;
    if (g == result.count)
      result.groups = cb_grow(result.groups, result.count++, sizeof *result.groups);
    cb_selection_add(&result.groups[g], run);
  }
  return result;
}

void cb_groups_free(CbGroups *groups) {
  for (int i = 0; i < groups->count; i++) cb_selection_free(&groups->groups[i]);
  free(groups->groups);
  *groups = (CbGroups){0};
}

json_t *cb_swept_except(const CbPartRecord *part, const char *key) {
  const json_t *swept = json_object_get(part->plan, "swept");
  json_t *others = json_array();
  for (size_t i = 0; i < json_array_size(swept); i++) {
    json_t *other = json_array_get(swept, i);
    if (json_is_string(other) && (!key || strcmp(json_string_value(other), key) != 0))
      json_array_append(others, other);
  }
  return others;
}

json_t *cb_keys_shared(const CbSelection *selection, const json_t *keys, bool shared) {
  json_t *chosen = json_array();
  for (size_t k = 0; k < json_array_size(keys); k++) {
    json_t *key = json_array_get(keys, k);
    bool same = true;
    for (int i = 1; same && i < selection->count; i++)
      same = agree_in(selection->runs[0], selection->runs[i], key);
    if (same == shared) json_array_append(chosen, key);
  }
  return chosen;
}
