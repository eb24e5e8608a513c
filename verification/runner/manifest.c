#include "runner/manifest.h"

#include "runner/where.h"
#include "support/file.h"
#include "verdict/selection.h"
#include "verdict/validate.h"

#include <stdlib.h>
#include <string.h>

/* A new reference to a list, or an empty list. */
static json_t *list_of(const json_t *map, const char *key) {
  json_t *list = json_object_get(map, key);
  return list ? json_incref(list) : json_array();
}

/* Whether the part's runs are coarser than those of what it reproduces: if it says so, or if a
 * higher tier would change them. */
static bool is_coarser(const CbPart *part) {
  const json_t *tiers = json_object_get(part->source, "tiers");
  bool coarser = cb_is_true(json_object_get(part->root, "coarser"));
  for (CbTier tier = part->tier + 1; tier <= CB_FULL; tier++)
    coarser = coarser || json_object_get(tiers, cb_tier_names[tier]);
  return coarser && json_array_size(part->reproduces) > 0;
}

static json_t *describe_part(const CbStudy *study, const CbPart *part) {
  json_t *swept = cb_run_swept_keys(part->runs), *ids = json_array();
  double omitted_seconds = 0;
  for (const CbRun *run = part->runs; run < part->runs + part->run_count; run++) {
    omitted_seconds += run->omitted_seconds;
    if (run->omitted_seconds == 0) json_array_append_new(ids, json_string(run->id));
  }
  const int omitted = part->run_count - (int)json_array_size(ids);
  const json_t *root = part->root;
  json_t *entry =
      json_pack("{ss ss ss ss sb so sO so sO so so so so}", "name", part->name, "directory",
                *part->name ? part->name : ".", "title", cb_json_text(root, "title", ""),
                "description", cb_json_text(root, "description", ""), "control", part->control,
                "reproduces", list_of(root, "reproduces"), "case", root, "swept", swept,
                "quantities", part->runs[0].quantities, "checks", list_of(root, "checks"), "plots",
                list_of(root, "plots"), "tables", list_of(root, "tables"), "runs", ids);
  json_t *labels = json_object();
  json_object_update(labels, json_object_get(study->root, "labels"));
  json_object_update(labels, json_object_get(root, "labels"));
  if (json_object_size(labels)) json_object_set(entry, "labels", labels);
  json_decref(labels);
  if (is_coarser(part) || omitted) json_object_set(entry, "coarser", json_true());
  if (omitted)
    json_object_set_new(entry, "omitted",
                        json_pack("{si sf}", "runs", omitted, "seconds", omitted_seconds));
  if (part->tier != study->tier)
    json_object_set_new(entry, "tier", json_string(cb_tier_names[part->tier]));
  return entry;
}

bool cb_manifest_validate(const CbStudy *study, CbError *error) {
  bool valid = cb_validate_errata(study->document, json_object_get(study->root, "errata"), error);
  for (int i = 0; valid && i < study->part_count; i++) {
    const CbPart *part = &study->parts[i];
    if (!part->selected) continue;
    json_t *entry = describe_part(study, part), *settings = json_copy(part->runs[0].settings);
    json_object_update(settings, part->runs[0].parameters);
    valid = cb_validate_part(study->document, entry, settings, error) &&
            cb_where_validate(study, part, error);
    if (!valid) cb_error_locate(error, "%s", cb_document_origin(study->document, part->source));
    json_decref(settings);
    json_decref(entry);
  }
  return valid;
}

static json_t *find_part(const json_t *manifest, const char *name) {
  json_t *part;
  size_t i;
  json_array_foreach(json_object_get(manifest, "parts"), i, part) {
    if (strcmp(cb_json_text(part, "name", ""), name) == 0) return part;
  }
  return NULL;
}

/* A command on chosen parts leaves the others as the `earlier` manifest has them, or as not run. An
 * outside solver is not asked for the others, which vary our method. */
static json_t *describe(const CbStudy *study, const json_t *earlier, json_t *provenance) {
  json_t *parts = json_array(),
         *not_run = study->is_partial || study->parts[0].is_empty ? json_array() : NULL;
  for (const CbPart *part = study->parts; part < study->parts + study->part_count; part++) {
    json_t *kept = find_part(earlier, part->name);
    if (part->selected)
      json_array_append_new(parts, describe_part(study, part));
    else if (kept)
      json_array_append_new(parts, cb_plan_carry_over(earlier, kept));
    else if (not_run && part->from_tier <= study->tier && !part->is_empty &&
             !json_object_get(provenance, "solver"))
      json_array_append_new(not_run, json_string(part->name));
  }
  const json_t *root = study->parts[0].selected ? study->parts[0].root : study->root;
  return json_pack("{si ss ss ss so ss so so so sO so so*}", "format", CB_FORMAT, "name",
                   study->name, "title", cb_json_text(root, "title", study->name), "description",
                   cb_json_text(root, "description", ""), "file",
                   cb_json_from_text(cb_document_name(study->document)), "tier",
                   cb_tier_names[study->tier], "tags", list_of(root, "tags"), "reproduces",
                   list_of(root, "reproduces"), "errata", list_of(root, "errata"), "provenance",
                   provenance, "parts", parts, "not_run", not_run);
}

bool cb_manifest_write(const char *output, const CbStudy *study, json_t *provenance,
                       CbError *error) {
  char *directory = cb_format("%s/%s", output, study->name);
  char *path = cb_format("%s/study.json", directory);
  CbError absent;
  json_t *earlier = study->is_partial ? cb_json_read(path, &absent) : NULL;
  json_t *manifest = describe(study, earlier, provenance);
  json_decref(earlier);
  const bool written = cb_directory_make(directory, error) && cb_json_write(path, manifest, error);
  json_decref(manifest);
  free(path);
  free(directory);
  return written;
}
