#include "shipped/results.h"

#include "support/file.h"
#include "support/gzip.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char file_name[] = "records.json", packed[] = ".gz";

/* A record is what all have in common, with its own members laid over that. */
static bool expand(const json_t *file, CbShipped *shipped) {
  const int tier = cb_word_index(cb_json_text(file, "tier", ""), cb_tier_names);
  const json_t *common = json_object_get(file, "common");
  if (tier < 0 || !json_is_object(common)) return false;
  shipped->tier = (CbTier)tier;
  const char *id;
  json_t *own;
  json_object_foreach(json_object_get(file, "runs"), id, own) {
    json_t *record = json_deep_copy(common);
    json_object_set_new(shipped->records, id, record);
    if (json_object_update_recursive(record, own) != 0) return false;
  }
  return true;
}

bool cb_shipped_read(const CbStudy *study, const CbPart *part, CbShipped *shipped, CbError *error) {
  char *root = cb_data_path("reference_data/shipped");
  *shipped =
      (CbShipped){cb_format("%s/%s%s%s", root, study->name, *part->name ? "/" : "", part->name),
                  CB_FULL, json_object()};
  char *path = cb_format("%s/%s", shipped->directory, file_name);
  bool read = !cb_file_exists(path);
  json_t *file = read ? NULL : cb_json_read(path, error);
  if (file) read = expand(file, shipped) || cb_fail(error, CB_BAD_INPUT, "%s is damaged", path);
  json_decref(file);
  free(path);
  free(root);
  return read;
}

void cb_shipped_release(CbShipped *shipped) {
  free(shipped->directory);
  json_decref(shipped->records);
  *shipped = (CbShipped){0};
}

/* Takes from `common` what the record does not share. */
static void keep_shared(json_t *common, const json_t *record) {
  const char *key;
  json_t *value;
  void *next;
  json_object_foreach_safe(common, next, key, value) {
    const json_t *other = json_object_get(record, key);
    if (json_is_object(value) && json_is_object(other))
      keep_shared(value, other);
    else if (!json_equal(value, other))
      json_object_del(common, key);
  }
}

static void drop_shared(json_t *record, json_t *common) {
  const char *key;
  json_t *value;
  json_object_foreach(common, key, value) {
    json_t *own = json_object_get(record, key);
    if (json_is_object(value)) drop_shared(own, value);
    if (json_object_size(own) == 0) json_object_del(record, key);
  }
}

static void append_json(CbText *text, const json_t *value) {
  char *line = json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(15));
  cb_text_append(text, line);
  free(line);
}

/* A line for each run, so that a change in one is easy to read. */
static void condense(const CbShipped *shipped, CbText *text) {
  json_t *common = NULL, *record;
  const char *id, *separator = "";
  json_object_foreach(shipped->records, id, record) {
    if (!common) common = json_deep_copy(record);
    keep_shared(common, record);
  }
  cb_text_printf(text, "{\"format\":%d,\"tier\":\"%s\",\n\"common\":", CB_FORMAT,
                 cb_tier_names[shipped->tier]);
  append_json(text, common);
  cb_text_append(text, ",\n\"runs\":{");
  json_object_foreach(shipped->records, id, record) {
    json_t *own = json_deep_copy(record);
    drop_shared(own, common);
    cb_text_printf(text, "%s\n\"%s\":", separator, id);
    append_json(text, own);
    json_decref(own);
    separator = ",";
  }
  cb_text_append(text, "}}\n");
  json_decref(common);
}

static bool remove_other_runs(const CbShipped *shipped, CbError *error) {
  char *runs = cb_format("%s/runs", shipped->directory), **ids = cb_directory_list(runs);
  bool removed = true;
  for (char **id = ids; removed && *id; id++) {
    if (json_object_get(shipped->records, *id)) continue;
    char *folder = cb_format("%s/%s", runs, *id);
    removed = cb_directory_clear(folder, packed, error);
    rmdir(folder);
    free(folder);
  }
  cb_directory_list_destroy(&ids);
  free(runs);
  return removed;
}

bool cb_shipped_write(const CbShipped *shipped, CbError *error) {
  if (!remove_other_runs(shipped, error)) return false;
  if (json_object_size(shipped->records) == 0)
    return cb_file_remove(shipped->directory, file_name, error);
  CbText text = {0};
  condense(shipped, &text);
  char *path = cb_format("%s/%s", shipped->directory, file_name);
  const bool written = cb_directory_make(shipped->directory, error) &&
                       cb_file_write(path, text.data, text.length, error);
  free(path);
  cb_text_free(&text);
  return written;
}

bool cb_shipped_unpack(const CbShipped *shipped, const char *id, const char *directory,
                       CbError *error) {
  char *folder = cb_format("%s/runs/%s", shipped->directory, id);
  char **names = cb_directory_list(folder);
  bool unpacked = cb_directory_make(directory, error);
  for (char **name = names; unpacked && *name; name++) {
    if (!cb_ends_with(*name, packed)) continue;
    char *from = cb_format("%s/%s", folder, *name);
    char *to = cb_format("%s/%.*s", directory, (int)(strlen(*name) - strlen(packed)), *name);
    CbText contents = {0};
    unpacked = cb_gzip_read(from, &contents, error) &&
               cb_file_write(to, contents.length ? contents.data : "", contents.length, error);
    cb_text_free(&contents);
    free(to);
    free(from);
  }
  cb_directory_list_destroy(&names);
  free(folder);
  return unpacked;
}

static double measured_seconds(const CbShipped *shipped, const CbRun *run) {
  return cb_json_to_number(json_object_get(json_object_get(shipped->records, run->id), "seconds"));
}

/* The estimate goes by the finished run that is nearest in cost. */
double cb_shipped_seconds(const CbShipped *shipped, const CbPart *part, const CbRun *run) {
  if (isfinite(measured_seconds(shipped, run))) return measured_seconds(shipped, run);
  double pace = CB_SECONDS_A_COST, nearest = INFINITY;
  for (const CbRun *other = part->runs; other < part->runs + part->run_count; other++) {
    const json_t *record = json_object_get(shipped->records, other->id);
    if (strcmp(cb_json_text(record, "status", ""), "ok") != 0) continue;
    const double distance = fabs(log(other->cost / run->cost));
    if (!(distance < nearest)) continue;
    nearest = distance;
    pace = measured_seconds(shipped, other) / other->cost;
  }
  return pace * run->cost;
}
