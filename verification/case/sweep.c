#include "case/sweep.h"

#include "case/constants.h"
#include "case/overlay.h"
#include "case/schema.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  CbDocument *document;
  const json_t *root;
  CbScope *scope;
  int limit;
  json_t *runs;
  CbError *error;
} Expansion;

typedef struct {
  double from, to;
  int count;
  bool logarithmic;
} Range;

static bool read_range(const Expansion *expansion, const json_t *node, Range *range) {
  static const char *const keys[] = {"from", "to", "count", "spacing", NULL};
  static const char *const spacings[] = {"linear", "log", NULL};
  const CbDocument *document = expansion->document;
  CbScope *scope = expansion->scope;
  CbError *error = expansion->error;
  if (!cb_document_check_keys(document, node, "a range", keys, error)) return false;
  for (int i = 0; i < 3; i++)
    if (!json_is_string(json_object_get(node, keys[i])))
      return cb_document_fail(document, node, error, "a range needs a number for '%s'", keys[i]);
  int spacing = 0;
  if (!cb_read_number(document, scope, json_object_get(node, "from"), &range->from, error) ||
      !cb_read_number(document, scope, json_object_get(node, "to"), &range->to, error) ||
      !cb_read_count(document, scope, json_object_get(node, "count"), "count", 2, CB_MAX_RUNS,
                     &range->count, error) ||
      !cb_document_choice(document, json_object_get(node, "spacing"), "spacing", spacings, &spacing,
                          error))
    return false;
  range->logarithmic = spacing == 1;
  return !range->logarithmic || (range->from > 0 && range->to > 0) ||
         cb_document_fail(document, node, error, "log spacing needs positive ends");
}

/* Inner values are rounded to 14 digits, so that they read 0.3 and not 0.30000000000000004. */
static char *range_value(const Range *range, int index) {
  const int last = range->count - 1;
  if (index == 0 || index == last) return cb_copy(cb_digits(index ? range->to : range->from).text);
  if (range->logarithmic)
    return cb_format("%.14g", range->from * pow(range->to / range->from, (double)index / last));
  return cb_format("%.14g", (range->from * (last - index) + range->to * index) / last);
}

/* A new reference to the list of a key's values, or NULL. */
static json_t *values_of(const Expansion *expansion, json_t *node) {
  if (json_is_array(node)) return json_incref(node);
  Range range = {0};
  if (!read_range(expansion, node, &range)) return NULL;
  json_t *values = json_array();
  const char *origin = cb_document_origin(expansion->document, node);
  for (int i = 0; i < range.count; i++) {
    char *text = range_value(&range, i);
    json_array_append_new(values,
                          cb_document_adopt(expansion->document, json_string(text), origin));
    free(text);
  }
  return values;
}

static bool check_key(const Expansion *expansion, const char *path, const json_t *values) {
  CbError *error = expansion->error;
  if (!cb_schema_at(path, error) || !cb_constants_check_path(expansion->root, path, error))
    return false;
  char *first = cb_format("%.*s", (int)strcspn(path, "."), path);
  const bool physical = cb_schema_child(&cb_case_schema, first)->flags & CB_PHYSICAL;
  const bool changes_columns = strcmp(first, "quantities") == 0;
  free(first);
  if (!physical || changes_columns) return cb_fail(error, CB_BAD_INPUT, "%s cannot be swept", path);
  return json_is_object(values) || json_array_size(values) > 0 ||
         cb_fail(error, CB_BAD_INPUT,
                 "the sweep of %s needs a list of values, or {from, to, count}", path);
}

/* Replaces *runs by its product with one key's values. */
static bool multiply(const Expansion *expansion, json_t **runs, const char *path, json_t *node) {
  json_t *values = check_key(expansion, path, node) ? values_of(expansion, node) : NULL;
  if (!values) return false;
  const size_t count = json_array_size(values), total = json_array_size(*runs) * count;
  const bool fits = total + json_array_size(expansion->runs) <= (size_t)expansion->limit;
  json_t *product = json_array();
  for (size_t i = 0; fits && i < total; i++) {
    json_t *run = json_copy(json_array_get(*runs, i / count));
    json_object_set(run, path, json_array_get(values, i % count));
    json_array_append_new(product, run);
  }
  json_decref(values);
  json_decref(*runs);
  *runs = product;
  return fits || cb_fail(expansion->error, CB_BAD_INPUT,
                         "the study has more than the limit of %d runs", CB_MAX_RUNS);
}

static bool have_same_keys(json_t *a, const json_t *b) {
  const char *key;
  json_t *value;
  json_object_foreach(a, key, value) {
    if (!json_object_get(b, key)) return false;
  }
  return json_object_size(a) == json_object_size(b);
}

static bool append_block(const Expansion *expansion, json_t *block) {
  const CbDocument *document = expansion->document;
  if (!cb_document_expect(document, block, JSON_OBJECT, "a sweep", expansion->error)) return false;
  const json_t *first = json_array_get(expansion->runs, 0);
  if (first && !have_same_keys(block, first))
    return cb_document_fail(document, block, expansion->error,
                            "every map of a sweep must have the same keys");
  json_t *runs = json_pack("[{}]"), *values;
  bool valid = true;
  const char *path;
  json_object_foreach(block, path, values) {
    valid = multiply(expansion, &runs, path, values);
    if (valid) continue;
    cb_error_locate(expansion->error, "%s", cb_document_key_origin(document, block, path));
    break;
  }
  json_array_extend(expansion->runs, runs);
  json_decref(runs);
  return valid;
}

json_t *cb_sweep_expand(CbDocument *document, const json_t *root, int limit, CbError *error) {
  json_t *sweep = json_object_get(root, "sweep");
  if (!json_object_size(sweep) && !json_array_size(sweep)) return json_pack("[{}]");
  Expansion expansion = {document, root,         cb_constants_scope(document, root, error),
                         limit,    json_array(), error};
  bool valid = expansion.scope && (json_is_array(sweep) || append_block(&expansion, sweep));
  for (size_t i = 0; valid && i < json_array_size(sweep); i++)
    valid = append_block(&expansion, json_array_get(sweep, i));
  cb_scope_destroy(&expansion.scope);
  if (valid) return expansion.runs;
  json_decref(expansion.runs);
  return NULL;
}

static json_t *replace_in(CbDocument *document, json_t *block, const char *path, json_t *values,
                          bool only_if_swept) {
  const bool stays =
      only_if_swept ? !json_object_get(block, path) : block && !json_is_object(block);
  return stays ? block : cb_overlay_with(document, block, path, values);
}

json_t *cb_sweep_replace(CbDocument *document, json_t *root, const char *path, json_t *values,
                         bool only_if_swept) {
  json_t *sweep = json_object_get(root, "sweep");
  if (!json_array_size(sweep)) {
    json_t *block = json_is_array(sweep) ? NULL : sweep;
    return cb_overlay_with(document, root, "sweep",
                           replace_in(document, block, path, values, only_if_swept));
  }
  json_t *blocks = cb_document_adopt(document, json_array(), cb_document_origin(document, sweep));
  for (size_t i = 0; i < json_array_size(sweep); i++)
    json_array_append(blocks,
                      replace_in(document, json_array_get(sweep, i), path, values, only_if_swept));
  json_t *result = cb_overlay_with(document, root, "sweep", blocks);
  json_decref(blocks);
  return result;
}
