#include "compare/comparison.h"

#include "support/file.h"
#include "verdict/listing.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The file's own name, made safe for a directory and numbered if there are several. */
static char *part_name(const CbComparison *comparison, int index) {
  const char *file = cb_base_name(comparison->entries[index].path);
  char *name = comparison->count > 1 ? cb_format("%d-%.40s", index + 1, file)
                                     : cb_format("%.40s", *file ? file : "file");
  for (char *c = name; *c; c++)
    if (!isalnum((unsigned char)*c) && *c != '-') *c = '_';
  return name;
}

static json_t *held_quantities(const CbBrief *brief, const CbEntry *entry) {
  json_t *held = json_object(), *names = json_array(), *item;
  size_t i;
  json_array_foreach(entry->records, i, item) {
    json_object_update(held, json_object_get(item, "quantities"));
  }
  json_array_foreach(brief->quantities, i, item) {
    if (json_object_get(held, json_string_value(item))) json_array_append(names, item);
  }
  json_decref(held);
  return names;
}

static json_t *describe_tables(const CbEntry *entry, json_t *quantities) {
  json_t *references = json_object(), *columns = json_array(), *name;
  size_t i;
  json_array_foreach(quantities, i, name) {
    json_t *id = json_object_get(entry->best, json_string_value(name));
    if (id) json_array_append(columns, name);
    json_object_set(references, json_string_value(name), id);
  }
  json_t *tables = json_array_size(columns)
                       ? json_pack("[{sO sO}]", "columns", columns, "references", references)
                       : json_array();
  json_decref(columns);
  json_decref(references);
  return tables;
}

/* Those of the names that a check wanted. */
static json_t *judged_among(const CbEntry *entry, json_t *names) {
  json_t *wanted = json_array(), *name;
  size_t i;
  json_array_foreach(names, i, name) {
    if (json_object_get(entry->missing, json_string_value(name))) json_array_append(wanted, name);
  }
  return wanted;
}

static json_t *describe_part(const CbComparison *comparison, int index) {
  const CbEntry *entry = &comparison->entries[index];
  char *name = part_name(comparison, index);
  json_t *ids = json_array(), *quantities = held_quantities(comparison->brief, entry);
  for (size_t i = 0; i < json_array_size(entry->records); i++)
    json_array_append(ids, json_object_get(json_array_get(entry->records, i), "id"));
  json_t *origin =
      json_pack("{so sb sb sO sO sO so}", "file", cb_json_from_text(entry->path), "measured",
                comparison->measured, "has_references", cb_brief_has_references(comparison->brief),
                "findings", entry->findings, "missing", entry->missing, "digits", entry->digits,
                "unreached", judged_among(entry, entry->unreached));
  json_t *part =
      json_pack("{ss ss so sb so sO sO sO s[] so so so}", "name", name, "directory", name, "title",
                cb_json_from_text(cb_base_name(entry->path)), "control", false, "case",
                cb_brief_problem(comparison->brief), "swept", entry->swept, "quantities",
                quantities, "checks", entry->checks, "plots", "tables",
                describe_tables(entry, quantities), "runs", ids, "comparison", origin);
  json_decref(quantities);
  free(name);
  return part;
}

static bool write_part(const CbEntry *entry, const json_t *part, const char *folder,
                       json_t *provenance, CbError *error) {
  const json_t *quantities = json_object_get(part, "quantities");
  const char *name = cb_json_text(part, "directory", "");
  CbText table = {0};
  cb_listing_row(&table, entry->swept, quantities, NULL);
  bool written = true;
  for (size_t i = 0; written && i < json_array_size(entry->records); i++) {
    json_t *record = json_array_get(entry->records, i);
    char *directory = cb_format("%s/%s/runs/%s", folder, name, cb_json_text(record, "id", ""));
    char *path = cb_format("%s/record.json", directory);
    json_object_set(record, "provenance", provenance);
    written = cb_directory_make(directory, error) && cb_json_write(path, record, error);
    cb_listing_row(&table, entry->swept, quantities, record);
    free(path);
    free(directory);
  }
  char *path = cb_format("%s/%s/results.csv", folder, name);
  written = written && cb_file_write(path, table.data, table.length, error);
  free(path);
  cb_text_free(&table);
  return written;
}

static json_t *describe(const CbComparison *comparison, const char *name, json_t *parts,
                        json_t *provenance) {
  const CbStudy *study = comparison->brief->study;
  char *title = cb_format("%s: %s", comparison->measured ? "Measurements" : "Other results",
                          cb_json_text(comparison->brief->part->root, "title", study->name));
  json_t *manifest = json_pack(
      "{si ss ss ss so ss sO* sO sO}", "format", CB_FORMAT, "name", name, "title", title,
      "description", "The numbers below come from the files named, and not from this solver.",
      "file", cb_json_from_text(cb_document_name(study->document)), "tier",
      cb_tier_names[study->tier], "errata", json_object_get(study->root, "errata"), "provenance",
      provenance, "parts", parts);
  free(title);
  return manifest;
}

bool cb_comparison_write(const CbComparison *comparison, json_t *plots, const char *output,
                         const char *name, json_t *provenance, CbError *error) {
  json_t *parts = json_array();
  for (int i = 0; i < comparison->count; i++)
    json_array_append_new(parts, describe_part(comparison, i));
  char *folder = cb_format("%s/%s", output, name), *path = cb_format("%s/study.json", folder);
  json_array_extend(json_object_get(json_array_get(parts, comparison->count - 1), "plots"), plots);
  bool written = cb_file_remove(folder, "study.json", error);
  for (int i = 0; written && i < comparison->count; i++)
    written =
        write_part(&comparison->entries[i], json_array_get(parts, i), folder, provenance, error);
  json_t *manifest = describe(comparison, name, parts, provenance);
  written = written && cb_json_write(path, manifest, error);
  json_decref(manifest);
  json_decref(parts);
  free(path);
  free(folder);
  return written;
}
