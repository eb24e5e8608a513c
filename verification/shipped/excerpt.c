#include "shipped/excerpt.h"

#include "support/file.h"
#include "support/gzip.h"
#include "verdict/selection.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 28, MOST_ROWS = 4000, COMPONENTS = 3, SHADES = 256 };

typedef struct {
  const CbRunRecord *run;
  const char *target;
  json_t *columns; /* of the series, as the keys of a map */
  bool has_all_columns, has_fields, has_mesh, has_training;
  CbError *error;
} Excerpt;

static void want_columns(Excerpt *excerpt, const json_t *names) {
  for (int i = 0; i < cb_item_count(names); i++) {
    const char *name = json_string_value(cb_item(names, i));
    char *smooth = cb_format("%s.smooth", name);
    json_object_set(excerpt->columns, name, json_true());
    json_object_set(excerpt->columns, smooth, json_true());
    free(smooth);
  }
}

static void find_needs(Excerpt *excerpt, const json_t *root, bool is_last) {
  const json_t *plots = json_object_get(root, "plots");
  if (json_array_size(plots) == 0)
    excerpt->has_all_columns = excerpt->has_fields = excerpt->has_mesh =
        is_last && !cb_is_true(json_object_get(root, "control"));
  size_t i;
  json_t *entry;
  json_array_foreach(plots, i, entry) {
    if (!cb_run_meets(excerpt->run, json_object_get(entry, "where"))) continue;
    const json_t *mesh = json_object_get(entry, "mesh");
    want_columns(excerpt, json_object_get(entry, "series"));
    excerpt->has_training |= json_object_get(entry, "training") != NULL;
    excerpt->has_fields |= json_object_get(entry, "field") != NULL;
    excerpt->has_mesh |= json_object_get(entry, "field") && (!mesh || cb_is_true(mesh));
  }
  json_array_foreach(json_object_get(root, "tables"), i, entry) {
    want_columns(excerpt, json_object_get(json_object_get(entry, "distance"), "series"));
  }
}

/* Turns a file's contents into smaller ones. `entry` is what the record says of it. */
typedef void Shrinker(const Excerpt *excerpt, json_t *entry, CbText *whole, CbText *small);

static bool pack(const Excerpt *excerpt, json_t *entry, const char *key, Shrinker *shrink) {
  const char *name = cb_json_text(entry, key, NULL);
  if (!name) return true;
  char *from = cb_format("%s/%s", excerpt->run->directory, name);
  char *to = cb_format("%s/%s.gz", excerpt->target, name);
  CbText whole = {0}, small = {0};
  cb_text_append(&whole, "");
  bool packed = cb_file_read(from, LARGEST_FILE, &whole, excerpt->error);
  if (packed && shrink) shrink(excerpt, entry, &whole, &small);
  packed = packed && cb_directory_make(excerpt->target, excerpt->error) &&
           cb_gzip_write(to, shrink ? &small : &whole, excerpt->error);
  cb_text_free(&whole);
  cb_text_free(&small);
  free(to);
  free(from);
  return packed;
}

/* The wanted columns to six digits, in at most MOST_ROWS rows and the last. */
static void shrink_series(const Excerpt *excerpt, json_t *entry, CbText *whole, CbText *small) {
  (void)entry;
  int rows = 0;
  for (const char *c = whole->data; *c; c++) rows += *c == '\n';
  json_t *wanted = json_array();
  char *rest = whole->data;
  for (int row = 0; row < rows; row++) {
    char *line = strsep(&rest, "\n");
    if (row > 0 && row < rows - 1 && (row - 1) % (rows / MOST_ROWS + 1)) continue;
    for (size_t column = 0; line; column++) {
      const char *cell = strsep(&line, ",");
      if (row == 0)
        json_array_append_new(wanted, json_boolean(column == 0 || excerpt->has_all_columns ||
                                                   json_object_get(excerpt->columns, cell)));
      if (!json_is_true(json_array_get(wanted, column))) continue;
      if (row == 0)
        cb_text_printf(small, "%s%s", column ? "," : "", cell);
      else
        cb_text_printf(small, column ? ",%.6g" : "%.9g", strtod(cell, NULL));
    }
    cb_text_append(small, "\n");
  }
  json_decref(wanted);
}

static void shrink_outline(const Excerpt *excerpt, json_t *entry, CbText *whole, CbText *small) {
  (void)excerpt, (void)entry;
  for (char *rest = whole->data; rest && *rest;) {
    char *line = strsep(&rest, "\n"), *end;
    const double x = strtod(line, &end);
    if (end != line) cb_text_printf(small, "%.5g %.5g", x, strtod(end, NULL));
    cb_text_append(small, "\n");
  }
}

/* The mean of those of four pixels that lie in the fluid. */
static float pool(const float *corner, size_t columns) {
  float sum = 0;
  int count = 0;
  for (size_t i = 0; i < 4; i++) {
    const float value = corner[COMPONENTS * (i % 2 + i / 2 * columns)];
    if (isnan(value)) continue;
    sum += value;
    count++;
  }
  return count > 1 ? sum / (float)count : NAN;
}

/* Half as many pixels each way, rounded to about the shades that a palette has. */
static void shrink_samples(const Excerpt *excerpt, json_t *entry, CbText *whole, CbText *small) {
  (void)excerpt;
  const size_t columns = json_integer_value(json_object_get(entry, "nx"));
  const size_t rows = whole->length / (COMPONENTS * sizeof(float)) / (columns ? columns : 1);
  float *samples = cb_allocate(whole->length, 1), largest[2] = {0}; /* velocity, pressure */
  memcpy(samples, whole->data, whole->length);
  for (size_t i = 0; i < COMPONENTS * columns * rows; i++)
    largest[i % COMPONENTS / 2] = fmaxf(largest[i % COMPONENTS / 2], fabsf(samples[i]));
  for (size_t j = 0; j + 1 < rows; j += 2)
    for (size_t i = 0; i + 1 < columns; i += 2)
      for (int c = 0; c < COMPONENTS; c++) {
        const float unit = largest[c / 2] > 0 ? exp2f(ceilf(log2f(largest[c / 2] / SHADES))) : 1;
        const float value =
            unit * roundf(pool(&samples[COMPONENTS * (j * columns + i) + c], columns) / unit) + 0;
        cb_text_append_bytes(small, &value, sizeof value);
      }
  free(samples);
  const json_t *box = json_object_get(entry, "box");
  for (int axis = 0; axis < 2; axis++) { /* an odd last pixel is lost, and its strip of the box */
    const size_t count = axis ? rows : columns, half = count / 2;
    const double lower = json_number_value(json_array_get(json_array_get(box, 0), axis));
    json_t *upper = json_array_get(json_array_get(box, 1), axis);
    json_real_set(upper,
                  lower + (json_number_value(upper) - lower) * 2 * (double)half / (double)count);
    json_object_set_new(entry, axis ? "ny" : "nx", json_integer((json_int_t)half));
  }
}

static bool pack_fields(const Excerpt *excerpt, json_t *fields) {
  json_object_del(fields, "vtu");
  if (!excerpt->has_mesh) {
    json_object_del(fields, "cells");
    json_object_del(fields, "cut_cells");
  }
  const bool is_spatial = json_object_get(fields, "z");
  return pack(excerpt, fields, "samples", is_spatial ? NULL : shrink_samples) &&
         pack(excerpt, fields, "skin", NULL) &&
         pack(excerpt, fields, "cells", is_spatial ? NULL : shrink_outline) &&
         pack(excerpt, fields, "cut_cells", shrink_outline) &&
         pack(excerpt, fields, "surface", shrink_outline);
}

static bool pack_files(const Excerpt *excerpt, json_t *record) {
  if (!excerpt->has_all_columns && json_object_size(excerpt->columns) == 0)
    json_object_del(record, "series");
  if (!excerpt->has_training) json_object_del(record, "training");
  if (!excerpt->has_fields) {
    json_object_del(record, "fields");
    json_object_del(record, "snapshots");
  }
  json_t *training = json_object_get(record, "training");
  const json_t *snapshots = json_object_get(record, "snapshots");
  json_object_del(training, "weights");
  bool packed = pack(excerpt, json_object_get(record, "series"), "file", shrink_series) &&
                pack_fields(excerpt, json_object_get(record, "fields")) &&
                pack(excerpt, training, "loss", NULL) && pack(excerpt, training, "surface", NULL) &&
                pack(excerpt, training, "predictions", NULL);
  for (size_t i = 0; packed && i < json_array_size(snapshots); i++)
    packed = pack_fields(excerpt, json_array_get(snapshots, i));
  return packed;
}

static void keep_members(json_t *map, const char *const *keys) {
  const char *key;
  json_t *value;
  void *next;
  json_object_foreach_safe(map, next, key, value) {
    if (cb_word_index(key, keys) < 0) json_object_del(map, key);
  }
}

json_t *cb_excerpt_write(const CbRunRecord *run, const json_t *root, bool is_last,
                         const char *target, CbError *error) {
  static const char *const dropped[] = {"id", "hash", "collection", "mesh", "animation", "threads"};
  Excerpt excerpt = {.run = run, .target = target, .columns = json_object(), .error = error};
  find_needs(&excerpt, root, is_last);
  json_t *record = json_deep_copy(run->record);
  for (int i = 0; i < CB_LENGTH(dropped); i++) json_object_del(record, dropped[i]);
  keep_members(json_object_get(record, "provenance"),
               (const char *[]){"version", "commit", "compiler", "libraries", NULL});
  keep_members(json_object_get(record, "statistics"), (const char *[]){"unknowns", NULL});
  const bool written = cb_directory_clear(target, ".gz", error) && pack_files(&excerpt, record);
  json_decref(excerpt.columns);
  if (written) return record;
  json_decref(record);
  return NULL;
}
