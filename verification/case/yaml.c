#include "case/yaml.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

/* The document holds a reference to every node, so the functions here borrow them all. */
typedef struct {
  CbDocument *document;
  const char *text;
  const char *origin;
  bool is_file;
  yaml_parser_t parser;
  yaml_event_t event;
  json_t *anchors;
  size_t node_count, byte_count;
  CbError *error;
} Loader;

typedef struct {
  char text[sizeof((CbError *)NULL)->origin];
} Origin;

static Origin origin_of_line(const Loader *loader, size_t line) {
  Origin origin;
  if (!loader->is_file)
    snprintf(origin.text, sizeof origin.text, "%s", loader->origin);
  else
    snprintf(origin.text, sizeof origin.text, "%s:%zu", loader->origin, line + 1);
  return origin;
}

static Origin here(const Loader *loader) {
  return origin_of_line(loader, loader->event.start_mark.line);
}

static bool stop(const Loader *loader) {
  cb_error_locate(loader->error, "%s", here(loader).text);
  return false;
}

#define REFUSE(loader, ...) (cb_error_set((loader)->error, CB_BAD_INPUT, __VA_ARGS__), stop(loader))

static void report_syntax(const Loader *loader) {
  const yaml_parser_t *parser = &loader->parser;
  size_t line = parser->problem_mark.line;
  if (parser->error == YAML_READER_ERROR) /* which gives an offset instead */
    for (size_t i = 0; i < parser->problem_offset && loader->text[i]; i++)
      line += loader->text[i] == '\n';
  cb_error_set(loader->error, CB_BAD_INPUT, "invalid YAML: %s",
               parser->problem ? parser->problem : "out of memory");
  if (parser->context) cb_error_append(loader->error, " %s", parser->context);
  if (parser->context && parser->context_mark.line != line)
    cb_error_append(loader->error, " that starts on line %zu", parser->context_mark.line + 1);
  if (strstr(loader->text, "\n\t"))
    cb_error_append(loader->error, " (indent with spaces, not tabs)");
  cb_error_locate(loader->error, "%s", origin_of_line(loader, line).text);
}

static bool advance(Loader *loader) {
  yaml_event_delete(&loader->event);
  if (yaml_parser_parse(&loader->parser, &loader->event)) return true;
  report_syntax(loader);
  return false;
}

/* Counts a node, with the bytes of its text, against the limits. */
static bool admit(Loader *loader, int depth, size_t bytes) {
  if (depth > CB_MAX_DOCUMENT_DEPTH)
    return REFUSE(loader, "nesting deeper than the limit of %d", CB_MAX_DOCUMENT_DEPTH);
  if (++loader->node_count > CB_MAX_DOCUMENT_NODES)
    return REFUSE(loader, "more than the limit of %d values, with aliases expanded",
                  CB_MAX_DOCUMENT_NODES);
  loader->byte_count += bytes;
  if (loader->byte_count > CB_MAX_DOCUMENT_BYTES)
    return REFUSE(loader, "more than the limit of %d bytes, with aliases expanded",
                  CB_MAX_DOCUMENT_BYTES);
  return true;
}

/* An alias shares its anchor's nodes, but counts as a copy of them. */
static bool admit_tree(Loader *loader, json_t *node, int depth) {
  if (!admit(loader, depth, json_string_length(node))) return false;
  const char *key;
  size_t index;
  json_t *child;
  json_object_foreach(node, key, child) {
    if (!admit(loader, depth, strlen(key)) || !admit_tree(loader, child, depth + 1)) return false;
  }
  json_array_foreach(node, index, child) {
    if (!admit_tree(loader, child, depth + 1)) return false;
  }
  return true;
}

static json_t *keep(Loader *loader, json_t *node, const Origin *origin) {
  cb_document_adopt(loader->document, node, origin->text);
  json_decref(node);
  return node;
}

static bool scalar_text(const Loader *loader, const char **text) {
  *text = (const char *)loader->event.data.scalar.value;
  return strlen(*text) == loader->event.data.scalar.length ||
         REFUSE(loader, "a text with a null character");
}

static bool load_node(Loader *loader, int depth, const Origin *origin, json_t **node);

static bool load_scalar(Loader *loader, const Origin *origin, json_t **node) {
  static const char *const nulls[] = {"", "~", "null", "Null", "NULL", NULL};
  const char *text;
  if (!scalar_text(loader, &text)) return false;
  const bool plain = loader->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
  *node = plain && cb_word_index(text, nulls) >= 0 ? json_null()
                                                   : keep(loader, cb_json_from_text(text), origin);
  return true;
}

static bool load_list(Loader *loader, int depth, json_t *list) {
  while (advance(loader)) {
    if (loader->event.type == YAML_SEQUENCE_END_EVENT) return true;
    const Origin origin = here(loader);
    json_t *item;
    if (!load_node(loader, depth + 1, &origin, &item)) return false;
    json_array_append(list, item);
  }
  return false;
}

/* `<<: *a` or `<<: [*a, *b]` supplies the keys that the map lacks. */
static bool merge(Loader *loader, json_t *map, json_t *source) {
  size_t index;
  const char *key;
  json_t *value;
  json_array_foreach(source, index, value) {
    if (!merge(loader, map, value)) return false;
  }
  json_object_foreach(source, key, value) {
    if (!json_object_get(map, key))
      cb_document_set(loader->document, map, key, value,
                      cb_document_key_origin(loader->document, source, key));
  }
  return json_is_array(source) || json_is_object(source) ||
         cb_document_fail(loader->document, map, loader->error,
                          "'<<' takes a map or a list of maps");
}

static bool load_member(Loader *loader, int depth, json_t *map) {
  const char *text;
  if (loader->event.type != YAML_SCALAR_EVENT) return REFUSE(loader, "a key must be a plain word");
  if (!scalar_text(loader, &text) || !admit(loader, depth, strlen(text))) return false;
  if (json_object_get(map, text))
    return REFUSE(loader, "the key '%.80s' is given twice; the first is at %s", text,
                  cb_document_key_origin(loader->document, map, text));
  const Origin origin = here(loader);
  char *key = cb_copy(text);
  json_t *value;
  const bool loaded = advance(loader) && load_node(loader, depth + 1, &origin, &value);
  if (loaded) cb_document_set(loader->document, map, key, value, origin.text);
  free(key);
  return loaded;
}

static bool load_map(Loader *loader, int depth, json_t *map) {
  while (advance(loader)) {
    if (loader->event.type == YAML_MAPPING_END_EVENT) {
      json_t *source = json_object_get(map, "<<");
      json_object_del(map, "<<");
      return !source || merge(loader, map, source);
    }
    if (!load_member(loader, depth, map)) return false;
  }
  return false;
}

static bool load_alias(Loader *loader, int depth, json_t **node) {
  const char *name = (const char *)loader->event.data.alias.anchor;
  *node = json_object_get(loader->anchors, name);
  if (!*node) return REFUSE(loader, "the alias *%.80s has no finished anchor before it", name);
  return admit_tree(loader, *node, depth);
}

static const char *anchor_of(const yaml_event_t *event) {
  if (event->type == YAML_SCALAR_EVENT) return (const char *)event->data.scalar.anchor;
  if (event->type == YAML_MAPPING_START_EVENT)
    return (const char *)event->data.mapping_start.anchor;
  return (const char *)event->data.sequence_start.anchor;
}

/* Loads the node that starts with the present event. */
static bool load_node(Loader *loader, int depth, const Origin *origin, json_t **node) {
  const yaml_event_type_t type = loader->event.type;
  if (type == YAML_ALIAS_EVENT) return load_alias(loader, depth, node);
  if (!admit(loader, depth, type == YAML_SCALAR_EVENT ? loader->event.data.scalar.length : 0))
    return false;
  char *anchor = anchor_of(&loader->event) ? cb_copy(anchor_of(&loader->event)) : NULL;
  bool loaded;
  if (type == YAML_SCALAR_EVENT) {
    loaded = load_scalar(loader, origin, node);
  } else if (type == YAML_MAPPING_START_EVENT) {
    *node = keep(loader, json_object(), origin);
    loaded = load_map(loader, depth, *node);
  } else {
    *node = keep(loader, json_array(), origin);
    loaded = load_list(loader, depth, *node);
  }
  if (loaded && anchor) json_object_set(loader->anchors, anchor, *node);
  free(anchor);
  return loaded;
}

static bool load_stream(Loader *loader, json_t **root) {
  *root = json_null();
  while (advance(loader)) {
    if (loader->event.type == YAML_STREAM_END_EVENT) return true;
    if (loader->event.type != YAML_DOCUMENT_START_EVENT) continue;
    if (!advance(loader)) return false;
    const Origin origin = here(loader);
    json_t *node;
    if (!load_node(loader, 1, &origin, &node)) return false;
    if (json_is_null(node)) continue;
    if (!json_is_null(*root))
      return cb_document_fail(loader->document, node, loader->error,
                              "a second YAML document; a file holds one");
    *root = node;
  }
  return false;
}

json_t *cb_yaml_load(CbDocument *document, const char *text, const char *origin, bool is_file,
                     CbError *error) {
  Loader loader = {
      .document = document, .text = text, .origin = origin, .is_file = is_file, .error = error};
  if (!yaml_parser_initialize(&loader.parser)) {
    cb_error_set(error, CB_BROKEN, "out of memory");
    return NULL;
  }
  yaml_parser_set_input_string(&loader.parser, (const unsigned char *)text, strlen(text));
  loader.anchors = json_object();
  json_t *root;
  const bool loaded = load_stream(&loader, &root);
  json_decref(loader.anchors);
  yaml_event_delete(&loader.event);
  yaml_parser_delete(&loader.parser);
  return loaded ? root : NULL;
}
