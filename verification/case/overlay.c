#include "case/overlay.h"

#include "case/schema.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

static json_t *give(CbDocument *document, json_t *node, const char *origin) {
  cb_document_adopt(document, node, origin);
  json_decref(node);
  return node;
}

/* A copy of a map or a list that shares its members, or a new map for NULL. */
static json_t *shallow_copy(CbDocument *document, const json_t *node, const char *origin) {
  if (!node) return give(document, json_object(), origin);
  return give(document, json_copy((json_t *)node), cb_document_origin(document, node));
}

static json_t *merge(CbDocument *document, const CbSchema *schema, const json_t *base,
                     json_t *overlay) {
  if (!json_is_object(overlay) || !schema || (schema->flags & CB_WHOLE)) return overlay;
  if (schema->barred && schema != &cb_case_schema) return overlay; /* its nulls apply later */
  json_t *merged = shallow_copy(document, json_is_object(base) ? base : NULL,
                                cb_document_origin(document, overlay));
  const char *key;
  json_t *value;
  json_object_foreach(overlay, key, value) {
    if (json_is_null(value))
      json_object_del(merged, key);
    else
      json_object_set(
          merged, key,
          merge(document, cb_schema_child(schema, key), json_object_get(base, key), value));
  }
  return merged;
}

json_t *cb_overlay_merge(CbDocument *document, const json_t *base, json_t *overlay) {
  return merge(document, &cb_case_schema, base, overlay);
}

json_t *cb_overlay_physical(CbDocument *document, json_t *root) {
  json_t *physical = shallow_copy(document, NULL, cb_document_origin(document, root));
  const char *key;
  json_t *value;
  json_object_foreach(root, key, value) {
    const CbSchema *schema = cb_schema_child(&cb_case_schema, key);
    if (schema && (schema->flags & CB_PHYSICAL)) json_object_set(physical, key, value);
  }
  return physical;
}

json_t *cb_overlay_with(CbDocument *document, json_t *map, const char *key, json_t *value) {
  json_t *copy = shallow_copy(document, map, cb_document_origin(document, value));
  if (!value || json_is_null(value))
    json_object_del(copy, key);
  else
    json_object_set_nocheck(copy, key, value);
  return copy;
}

static json_t *child_of(const json_t *node, const char *key) {
  if (!json_is_array(node)) return json_object_get(node, key);
  char *end;
  const unsigned long index = strtoul(key, &end, 10);
  return *key && !*end ? json_array_get(node, index) : NULL;
}

static json_t *with_item(CbDocument *document, json_t *list, const char *key, json_t *value) {
  json_t *copy = shallow_copy(document, list, NULL);
  const size_t index = strtoul(key, NULL, 10);
  if (json_is_null(value))
    json_array_remove(copy, index);
  else
    json_array_set(copy, index, value);
  return copy;
}

/* `schema` allows the path. */
static json_t *assign(CbDocument *document, const CbSchema *schema, json_t *node, const char *path,
                      json_t *value) {
  const size_t length = strcspn(path, ".");
  char *key = cb_format("%.*s", (int)length, path);
  json_t *child = child_of(node, key), *result = NULL;
  if (!child && json_is_null(value)) {
    result = node;
  } else if (child || (schema->flags & CB_MAP)) {
    json_t *changed = path[length] ? assign(document, cb_schema_child(schema, key), child,
                                            path + length + 1, value)
                                   : value;
    const bool replaces = !json_is_object(node) || ((schema->flags & CB_WHOLE) && !child);
    if (changed && json_is_array(node))
      result = with_item(document, node, key, changed);
    else if (changed)
      result = cb_overlay_with(document, replaces ? NULL : node, key, changed);
  }
  free(key);
  return result;
}

json_t *cb_overlay_assign(CbDocument *document, json_t *root, const char *path, json_t *value,
                          const char *origin, CbError *error) {
  json_t *result = NULL;
  if (cb_schema_at(path, error)) {
    result = assign(document, &cb_case_schema, root, path, value);
    if (!result)
      cb_error_set(error, CB_BAD_INPUT, "%.120s: the list has no such item (they count from 0)",
                   path);
  }
  if (!result) cb_error_locate(error, "%s", origin);
  return result;
}

const json_t *cb_overlay_find(const json_t *root, const char *path, const json_t **deepest) {
  char *keys = cb_copy(path), *rest = NULL;
  const json_t *node = root, *last = root;
  for (char *key = strtok_r(keys, ".", &rest); key && node; key = strtok_r(NULL, ".", &rest)) {
    node = child_of(node, key);
    if (node) last = node;
  }
  free(keys);
  if (deepest) *deepest = last;
  return node;
}
