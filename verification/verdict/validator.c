#include "verdict/validator.h"

#include "support/text.h"
#include "verdict/levels.h"

bool cb_validator_blame(const CbValidator *validator, const json_t *node) {
  cb_error_locate(validator->error, "%s", cb_document_origin(validator->document, node));
  return false;
}

static void offer_list(CbNearest *nearest, const json_t *names) {
  for (size_t i = 0; i < json_array_size(names); i++)
    cb_nearest_offer(nearest, json_string_value(json_array_get(names, i)));
}

static bool is_known(const CbValidator *validator, const char *name, int meanings) {
  CbNearest nearest = {.word = name};
  if (meanings & CB_NAME_QUANTITY) {
    if (cb_json_contains(validator->quantities, name)) return true;
    offer_list(&nearest, validator->quantities);
  }
  if (meanings & CB_NAME_SETTING) {
    if (cb_json_contains(validator->swept, name) || cb_run_setting(&validator->sample, name))
      return true;
    offer_list(&nearest, validator->swept);
    const char *key;
    json_t *value;
    json_object_foreach(json_object_get(validator->sample.record, "settings"), key, value)
        cb_nearest_offer(&nearest, key);
  }
  static const char *const nouns[] = {"", "swept key or setting", "quantity", "key or quantity"};
  cb_error_set(validator->error, CB_BAD_INPUT, "unknown %s '%s'", nouns[meanings], name);
  if (nearest.best) cb_error_append(validator->error, "; the nearest is '%s'", nearest.best);
  return false;
}

static bool is_text(const CbValidator *validator, const json_t *node, const char *what) {
  return cb_document_expect(validator->document, node, JSON_STRING, what, validator->error);
}

bool cb_validator_name(const CbValidator *validator, const json_t *node, int meanings) {
  if (!node) return true;
  if (!is_text(validator, node, "a name")) return false;
  return is_known(validator, json_string_value(node), meanings) ||
         cb_validator_blame(validator, node);
}

bool cb_validator_expression(const CbValidator *validator, const json_t *node) {
  double value;
  return !node ||
         cb_run_evaluate(&validator->sample, json_string_value(node), &value, validator->error) ||
         cb_validator_blame(validator, node);
}

bool cb_validator_id(const CbValidator *validator, const json_t *node, CbSection section) {
  if (!node) return true;
  if (!is_text(validator, node, "an id")) return false;
  return cb_library_find(validator->library, section, json_string_value(node), validator->error) ||
         cb_validator_blame(validator, node);
}

static bool check_filter(const CbValidator *validator, const char *key, const json_t *values) {
  if (!is_known(validator, key, CB_NAME_SETTING)) return cb_validator_blame(validator, values);
  const bool numeric = json_is_number(cb_run_setting(&validator->sample, key));
  for (int i = 0; i < cb_item_count(values); i++) {
    const json_t *value = cb_item(values, i);
    if (!is_text(validator, value, "a value in 'where'")) return false;
    if (numeric && !cb_validator_expression(validator, value)) return false;
  }
  return true;
}

bool cb_validator_where(const CbValidator *validator, const json_t *map) {
  json_t *where = json_object_get(map, "where");
  if (!where || json_is_string(where)) return cb_validator_expression(validator, where);
  if (!json_is_object(where))
    return cb_document_fail(validator->document, map, validator->error,
                            "'where' is a condition, or a map from keys to values");
  const char *key;
  json_t *values;
  json_object_foreach(where, key, values) {
    if (!check_filter(validator, key, values)) return false;
  }
  return true;
}

bool cb_validator_texts(const CbValidator *validator, const json_t *map, const char *const *keys) {
  for (int i = 0; keys[i]; i++) {
    const json_t *member = json_object_get(map, keys[i]);
    if (member && !is_text(validator, member, keys[i])) return false;
  }
  return true;
}

bool cb_validator_levels(const CbValidator *validator, const json_t *map) {
  const CbRunRecord *sample = &validator->sample;
  const CbSelection alone = {&sample, 1};
  CbLevels levels;
  if (!cb_levels_read(&alone, "", "", map, validator->library, &levels, validator->error))
    return cb_validator_blame(validator, map);
  cb_levels_free(&levels);
  return true;
}
