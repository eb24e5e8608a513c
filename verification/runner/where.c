#include "runner/where.h"

#include "support/text.h"
#include "verdict/selection.h"

/* A record with no results. Release its `record`. */
static CbRunRecord foresee(const CbRun *run) {
  return (CbRunRecord){
      .id = run->id,
      .record = json_pack("{sO sO}", "parameters", run->parameters, "settings", run->settings)};
}

bool cb_where_selects(const json_t *check, const CbRun *run) {
  const CbRunRecord foreseen = foresee(run);
  const bool selected = cb_run_meets(&foreseen, json_object_get(check, "where"));
  json_decref(foreseen.record);
  return selected;
}

typedef struct {
  const char *key, *value;
} Wanted;

static bool has_value(const CbRun *run, const void *context) {
  const Wanted *wanted = context;
  const CbRunRecord foreseen = foresee(run);
  const bool matches = cb_run_matches(&foreseen, wanted->key, wanted->value);
  json_decref(foreseen.record);
  return matches;
}

static bool check_value(const CbStudy *study, const CbPart *part, const char *key,
                        const json_t *node, CbError *error) {
  const Wanted wanted = {key, json_string_value(node)};
  CbNearest nearest = {.word = wanted.value};
  for (const CbRun *run = part->runs; run < part->runs + part->run_count; run++) {
    if (has_value(run, &wanted)) return true;
    const char *word = cb_json_text(run->parameters, key, cb_json_text(run->settings, key, NULL));
    if (word) cb_nearest_offer(&nearest, word);
  }
  if (cb_study_has_run(study, has_value, &wanted)) return true;
  cb_document_blame(study->document, node, error,
                    "'where' wants %s = %.80s, which no run has at any tier", key, wanted.value);
  if (nearest.best) cb_error_append(error, "; the nearest is '%s'", nearest.best);
  return false;
}

bool cb_where_validate(const CbStudy *study, const CbPart *part, CbError *error) {
  json_t *check, *values;
  size_t c;
  json_array_foreach(json_object_get(part->root, "checks"), c, check) {
    const char *key;
    json_object_foreach(json_object_get(check, "where"), key, values) {
      for (int i = 0; i < cb_item_count(values); i++)
        if (!check_value(study, part, key, cb_item(values, i), error)) return false;
    }
  }
  return true;
}
