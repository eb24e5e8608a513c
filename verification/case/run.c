#include "case/run.h"

#include "case/overlay.h"
#include "case/schema.h"
#include "case/setup.h"
#include "support/hash.h"
#include "support/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

/* A swept value as it is recorded: a number if it is one, and else its text. A rate must be fitted
 * to the step that was taken, which may be shorter than the one asked for. */
static json_t *parameter_of(CbSetup *setup, const char *path, const json_t *node) {
  if (strcmp(path, "time.step") == 0) return json_copy(json_object_get(setup->settings, path));
  if (!json_is_string(node)) {
    char *text = json_dumps(node, JSON_ENCODE_ANY), *end = text;
    for (const char *c = text; *c; c++)
      if (*c != '"') *end++ = *c;
    json_t *parameter = json_stringn(text, (size_t)(end - text));
    free(text);
    return parameter;
  }
  CbError ignored;
  double value;
  const bool is_number =
      (cb_schema_at(path, &ignored)->flags & CB_TEXT) &&
      cb_expression_number(setup->scope, json_string_value(node), &value, &ignored);
  return is_number ? cb_json_from_number(value) : json_copy((json_t *)node);
}

static uint64_t hash_tree(uint64_t hash, const json_t *tree) {
  char *text = json_dumps(tree, JSON_COMPACT);
  hash = cb_hash_text(hash, text);
  free(text);
  return hash;
}

static void append_value(CbText *text, const json_t *value) {
  if (json_is_number(value))
    cb_text_printf(text, "%.6g", json_number_value(value));
  else
    cb_text_append(text, json_string_value(value));
}

/* Such as "order-2_h-0.1_" and then the hash, which alone makes it unique. */
static char *make_id(const CbRun *run) {
  enum { LONGEST_PREFIX = 60 };
  CbText prefix = {0};
  cb_text_append(&prefix, "");
  const char *path;
  json_t *value;
  json_object_foreach(run->parameters, path, value) {
    const char *dot = strrchr(path, '.');
    cb_text_printf(&prefix, "%s-", dot ? dot + 1 : path);
    append_value(&prefix, value);
    cb_text_append(&prefix, "_");
  }
  for (char *c = prefix.data; *c; c++)
    if (!isalnum((unsigned char)*c) && *c != '.' && *c != '-') *c = '_';
  char *id = cb_format("%.*s%016" PRIx64, LONGEST_PREFIX, prefix.data, run->hash);
  cb_text_free(&prefix);
  return id;
}

static void describe(CbRun *run, CbSetup *setup, json_t *choice) {
  run->parameters = json_object();
  const char *path;
  json_t *value;
  json_object_foreach(choice, path, value) {
    json_object_set_new(run->parameters, path, parameter_of(setup, path, value));
  }
  run->settings = json_incref(setup->settings);
  run->quantities = json_copy(setup->training_case ? setup->training_case->quantities
                                                   : cb_quantities_names(setup->quantities));
  if (setup->timeline.may_stop) json_array_append_new(run->quantities, json_string("stopped"));
  run->spoilable = setup->spoil.applicable;
  run->cost = cb_setup_cost(setup);
  run->hash = hash_tree(hash_tree(CB_HASH_START, run->root), run->parameters);
  run->hash = cb_hash_text(run->hash, setup->fields ? "fields" : "");
  if (setup->inputs.hash)
    run->hash = cb_hash_bytes(run->hash, &setup->inputs.hash, sizeof run->hash);
  run->id = make_id(run);
}

bool cb_run_prepare(CbRun *run, CbDocument *document, json_t *root, json_t *choice, bool alone,
                    CbError *error) {
  json_t *swept = cb_overlay_with(document, cb_overlay_physical(document, root), "output",
                                  json_object_get(root, "output"));
  swept = cb_overlay_with(document, swept, "may_stop", json_object_get(root, "may_stop"));
  const char *path;
  json_t *value;
  json_object_foreach(choice, path, value) {
    swept =
        cb_overlay_assign(document, swept, path, value, cb_document_origin(document, value), error);
    if (!swept) return false;
  }
  *run = (CbRun){.root = swept, .alone = alone};
  CbSetup *setup = cb_setup_create(document, swept, alone, error);
  if (!setup) return false;
  describe(run, setup, choice);
  cb_setup_destroy(&setup);
  return true;
}

void cb_run_release(CbRun *run) {
  free(run->id);
  json_decref(run->parameters);
  json_decref(run->settings);
  json_decref(run->quantities);
  *run = (CbRun){0};
}

json_t *cb_run_swept_keys(const CbRun *run) {
  json_t *keys = json_array(), *value;
  const char *key;
  json_object_foreach(run->parameters, key, value) {
    json_array_append_new(keys, json_string(key));
  }
  return keys;
}

char *cb_run_label(const CbRun *run) {
  CbText label = {0};
  const char *path;
  json_t *value;
  json_object_foreach(run->parameters, path, value) {
    cb_text_printf(&label, "%s%s=", label.length ? " " : "", path);
    append_value(&label, value);
  }
  return cb_text_take(&label);
}
