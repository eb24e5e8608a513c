#include "case/document.h"

#include "case/yaml.h"
#include "support/encoding.h"
#include "support/file.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct CbDocument {
  char *name;
  json_t *root;
  json_t *nodes;   /* keeps every known node alive, so that no address is used twice */
  json_t *origins; /* by "ADDRESS" for a node, and by "ADDRESS KEY" for a map's key */
};

static CbDocument *create(const char *name) {
  CbDocument *document = cb_allocate(1, sizeof *document);
  *document = (CbDocument){cb_copy(name), NULL, json_array(), json_object()};
  return document;
}

CbDocument *cb_document_parse(const char *name, const char *text, CbError *error) {
  CbDocument *document = create(name);
  document->root = cb_yaml_load(document, text, name, true, error);
  if (!document->root) cb_document_destroy(&document);
  return document;
}

json_t *cb_document_read_further(CbDocument *document, const char *path, CbError *error) {
  CbText text = {0};
  json_t *root = NULL;
  if (cb_file_read(path, CB_MAX_DOCUMENT_BYTES, &text, error) && cb_text_decode(&text, path, error))
    root = cb_yaml_load(document, text.data, path, true, error);
  cb_text_free(&text);
  return root;
}

CbDocument *cb_document_read(const char *path, CbError *error) {
  CbDocument *document = create(path);
  document->root = cb_document_read_further(document, path, error);
  if (!document->root) cb_document_destroy(&document);
  return document;
}

void cb_document_destroy(CbDocument **document) {
  if (!*document) return;
  json_decref((*document)->nodes);
  json_decref((*document)->origins);
  free((*document)->name);
  free(*document);
  *document = NULL;
}

json_t *cb_document_root(const CbDocument *document) {
  return document->root;
}

const char *cb_document_name(const CbDocument *document) {
  return document->name;
}

static char *address_of(const json_t *node, const char *key) {
  return cb_format("%p%s%s", (const void *)node, key ? " " : "", key ? key : "");
}

static void remember(CbDocument *document, const json_t *node, const char *key,
                     const char *origin) {
  char *address = address_of(node, key);
  json_object_set_new_nocheck(document->origins, address, json_string_nocheck(origin));
  free(address);
}

static const char *recall(const CbDocument *document, const json_t *node, const char *key,
                          const char *fallback) {
  char *address = address_of(node, key);
  const char *origin = cb_json_text(document->origins, address, fallback);
  free(address);
  return origin;
}

const char *cb_document_origin(const CbDocument *document, const json_t *node) {
  return recall(document, node, NULL, document->name);
}

const char *cb_document_key_origin(const CbDocument *document, const json_t *map, const char *key) {
  const char *of_map = cb_document_origin(document, map);
  return recall(document, map, key, recall(document, json_object_get(map, key), NULL, of_map));
}

char *cb_document_path(const CbDocument *document, const json_t *node, const char *path) {
  const char *origin = cb_document_origin(document, node);
  const char *file = cb_starts_with(document->name, origin) ? document->name : origin;
  const char *slash = strrchr(file, '/');
  if (*path == '/' || !slash || cb_starts_with(origin, "--set")) return cb_copy(path);
  return cb_format("%.*s/%s", (int)(slash - file), file, path);
}

json_t *cb_document_adopt(CbDocument *document, json_t *node, const char *origin) {
  if (json_is_null(node)) return node; /* there is one null for all */
  json_array_append(document->nodes, node);
  remember(document, node, NULL, origin);
  return node;
}

void cb_document_set(CbDocument *document, json_t *map, const char *key, json_t *value,
                     const char *origin) {
  json_object_set_nocheck(map, key, value);
  const char *of_value = recall(document, value, NULL, "");
  const bool implied = strcmp(of_value, origin) == 0 && !recall(document, map, key, NULL);
  if (!implied) remember(document, map, key, origin);
}

json_t *cb_document_parse_value(CbDocument *document, const char *text, const char *origin,
                                CbError *error) {
  return cb_yaml_load(document, text, origin, false, error);
}

void cb_document_blame(const CbDocument *document, const json_t *node, CbError *error,
                       const char *format, ...) {
  char message[sizeof error->message];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  cb_error_set(error, CB_BAD_INPUT, "%s", message);
  cb_error_locate(error, "%s", cb_document_origin(document, node));
}

static const char *type_name(json_type type) {
  if (type == JSON_OBJECT) return "a map";
  if (type == JSON_ARRAY) return "a list";
  return type == JSON_NULL ? "empty" : "a single value";
}

bool cb_document_expect(const CbDocument *document, const json_t *node, json_type type,
                        const char *what, CbError *error) {
  if (!node) return cb_document_fail(document, node, error, "%s is missing", what);
  return json_typeof(node) == type ||
         cb_document_fail(document, node, error, "%s must be %s, not %s", what, type_name(type),
                          type_name(json_typeof(node)));
}

bool cb_document_check_keys(const CbDocument *document, const json_t *map, const char *what,
                            const char *const *keys, CbError *error) {
  if (!cb_document_expect(document, map, JSON_OBJECT, what, error)) return false;
  const char *key;
  json_t *value;
  json_object_foreach((json_t *)map, key, value) {
    if (cb_word_index(key, keys) >= 0) continue;
    cb_error_set(error, CB_BAD_INPUT, "unknown key '%.80s' in %s", key, what);
    if (json_is_null(value) && strchr(key, ')'))
      cb_error_append(error, "; within { }, quote an expression that has a comma");
    else if (keys[0])
      cb_error_append(error, "; the nearest is '%s'", cb_nearest_word(key, keys));
    cb_error_locate(error, "%s", cb_document_key_origin(document, map, key));
    return false;
  }
  return true;
}

bool cb_document_choice(const CbDocument *document, const json_t *node, const char *what,
                        const char *const *words, int *index, CbError *error) {
  if (!node) return true;
  if (!cb_document_expect(document, node, JSON_STRING, what, error)) return false;
  const int found = cb_word_index(json_string_value(node), words);
  if (found >= 0) {
    *index = found;
    return true;
  }
  cb_document_blame(document, node, error, "%s must be ", what);
  for (int i = 0; words[i]; i++)
    cb_error_append(error, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
  cb_error_append(error, ", not '%.80s'", json_string_value(node));
  return false;
}

bool cb_document_flag(const CbDocument *document, const json_t *node, const char *what, bool *value,
                      CbError *error) {
  static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
  if (!node) return true;
  for (int i = 0; json_is_string(node) && i < CB_LENGTH(words); i++) {
    if (strcasecmp(json_string_value(node), words[i]) != 0) continue;
    *value = i % 2;
    return true;
  }
  return cb_document_fail(document, node, error, "%s must be true or false", what);
}

bool cb_document_check_format(const CbDocument *document, const json_t *root, CbError *error) {
  if (!cb_document_expect(document, root, JSON_OBJECT, "the file", error)) return false;
  const json_t *node = json_object_get(root, "format");
  if (!node) return true;
  char *end;
  const long format = strtol(cb_json_text(root, "format", ""), &end, 10);
  if (*end || format < 1)
    return cb_document_fail(document, node, error, "format must be a whole number, such as 1");
  return format <= CB_FORMAT ||
         cb_document_fail(document, node, error,
                          "the file has format %ld, and this cutbench reads up to %d", format,
                          CB_FORMAT);
}
