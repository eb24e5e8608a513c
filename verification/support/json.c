#include "support/json.h"

#include "support/file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 256 << 20 };

static bool check_format(const json_t *root, const char *path, CbError *error) {
  const json_int_t format = json_integer_value(json_object_get(root, "format"));
  if (format < 1) return cb_fail(error, CB_BAD_INPUT, "%s has no format number", path);
  if (format > CB_FORMAT)
    return cb_fail(error, CB_BAD_INPUT, "%s has format %lld, and this cutbench reads up to %d",
                   path, (long long)format, CB_FORMAT);
  return true;
}

json_t *cb_json_read(const char *path, CbError *error) {
  CbText contents = {0};
  json_t *root = NULL;
  if (cb_file_read(path, LARGEST_FILE, &contents, error)) {
    json_error_t fault;
    root = json_loadb(contents.data, contents.length, 0, &fault);
    if (!root) {
      cb_error_set(error, CB_BAD_INPUT, "damaged JSON: %s", fault.text);
      cb_error_locate(error, "%s:%d", path, fault.line);
    }
  }
  cb_text_free(&contents);
  if (root && check_format(root, path, error)) return root;
  json_decref(root);
  return NULL;
}

static int append_block(const char *bytes, size_t count, void *text) {
  cb_text_append_bytes(text, bytes, count);
  return 0;
}

bool cb_json_write(const char *path, const json_t *value, CbError *error) {
  CbText text = {0};
  const bool encoded = json_dump_callback(value, append_block, &text, JSON_INDENT(1)) == 0;
  cb_text_append(&text, "\n");
  const bool written = encoded ? cb_file_write(path, text.data, text.length, error)
                               : cb_fail(error, CB_BROKEN, "cannot encode %s", path);
  cb_text_free(&text);
  return written;
}

json_t *cb_json_from_number(double value) {
  return isfinite(value) ? json_real(value) : json_string(cb_digits(value).text);
}

double cb_json_to_number(const json_t *value) {
  if (json_is_number(value)) return json_number_value(value);
  const char *word = json_string_value(value);
  if (word && strcmp(word, "inf") == 0) return INFINITY;
  if (word && strcmp(word, "-inf") == 0) return -INFINITY;
  return NAN;
}

json_t *cb_json_from_text(const char *text) {
  json_t *string = json_string(text);
  if (string) return string;
  char *ascii = cb_copy(text);
  for (char *c = ascii; *c; c++)
    if ((unsigned char)*c > 127) *c = '?';
  string = json_string(ascii);
  free(ascii);
  return string;
}

const char *cb_json_text(const json_t *object, const char *key, const char *fallback) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : fallback;
}

bool cb_json_contains(const json_t *array, const char *text) {
  for (size_t i = 0; i < json_array_size(array); i++) {
    const char *item = json_string_value(json_array_get(array, i));
    if (item && strcmp(item, text) == 0) return true;
  }
  return false;
}
