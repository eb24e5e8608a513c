#include "case/schema.h"

#include "expression/expression.h"
#include "support/text.h"

#include <cutfem/method.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_KEYS = 64 };

typedef struct {
  const char *list[MOST_KEYS + 1]; /* ends in NULL */
} Keys;

static bool has_fixed_keys(const CbSchema *schema) {
  return schema->members || (schema->flags & CB_METHOD);
}

static Keys keys_of(const CbSchema *schema) {
  Keys keys = {{NULL}};
  int count = 0;
  for (const CbSchema *member = schema->members; member && member->key; member++)
    if (!(member->flags & schema->barred)) keys.list[count++] = member->key;
  for (; (schema->flags & CB_METHOD) && count < MOST_KEYS && cf_method_option_name(count); count++)
    keys.list[count] = cf_method_option_name(count);
  return keys;
}

const CbSchema *cb_schema_child(const CbSchema *schema, const char *key) {
  static const CbSchema number = {.flags = CB_TEXT}, choice = {.flags = CB_WORD};
  if (schema->flags & CB_METHOD) {
    const Keys keys = keys_of(schema);
    const int option = cb_word_index(key, keys.list);
    if (option < 0) return NULL;
    return cf_method_option_choices(option) ? &choice : &number;
  }
  for (const CbSchema *member = schema->members; member && member->key; member++)
    if (!(member->flags & schema->barred) && strcmp(member->key, key) == 0) return member;
  const bool is_index = *key && !key[strspn(key, "0123456789")];
  return *key && ((schema->flags & CB_MAP) || is_index) ? schema->item : NULL;
}

const CbSchema *cb_schema_at(const char *path, CbError *error) {
  const CbSchema *schema = &cb_case_schema;
  for (const char *start = path; schema; start++) {
    const int length = (int)strcspn(start, ".");
    char *key = cb_format("%.*s", length, start);
    const Keys keys = keys_of(schema);
    schema = cb_schema_child(schema, key);
    if (!schema) cb_error_set(error, CB_BAD_INPUT, "unknown key '%.120s'", path);
    if (!schema && keys.list[0])
      cb_error_append(error, "; the nearest is '%.*s%s%s'", (int)(start - path), path,
                      cb_nearest_word(key, keys.list), start + length);
    free(key);
    start += length;
    if (!*start) break;
  }
  return schema;
}

/* A place in the walk over a case. */
typedef struct {
  const CbDocument *document;
  CbError *error;
  const CbSchema *schema;
  json_t *node;
  const char *path;
  const char *origin;
  bool complete; /* required keys must be there */
  bool overlay;  /* a null removes a key */
} Place;

static bool stop(const Place *place) {
  cb_error_locate(place->error, "%s", place->origin);
  return false;
}

#define REFUSE(place, ...) (cb_error_set((place)->error, CB_BAD_INPUT, __VA_ARGS__), stop(place))

static bool check(const Place *place);

static bool check_child(const Place *parent, const char *key, json_t *node, const char *origin) {
  char *path = cb_format("%s%s%.80s", parent->path, *parent->path ? "." : "", key);
  Place place = *parent;
  place.schema = cb_schema_child(parent->schema, key);
  place.node = node;
  place.path = path;
  place.origin = origin;
  if (json_is_array(parent->node)) place.overlay = false;
  const bool valid = place.schema ? check(&place) : REFUSE(&place, "an empty key in %s", path);
  free(path);
  return valid;
}

static bool check_names(const Place *place) {
  const char *key;
  json_t *value;
  json_object_foreach(place->node, key, value) {
    if (cb_is_identifier(key)) continue;
    Place member = *place;
    member.origin = cb_document_key_origin(place->document, place->node, key);
    return REFUSE(&member, "'%.80s' in %s is not a valid name: %s", key, place->path,
                  strchr(key, ')') ? "within { }, quote an expression that has a comma"
                                   : "use letters, digits and '_', and start with a letter");
  }
  return true;
}

/* A case that trains a network states no flow. */
static bool check_required(const Place *place) {
  if (!*place->path && json_object_get(place->node, "training")) return true;
  for (const CbSchema *member = place->schema->members; member && member->key; member++)
    if ((member->flags & CB_REQUIRED) && !json_object_get(place->node, member->key))
      return REFUSE(place, "%s%s%s is missing", place->path, *place->path ? "." : "", member->key);
  return true;
}

static bool check_map(const Place *place) {
  const CbSchema *schema = place->schema;
  const Keys keys = keys_of(schema);
  if (has_fixed_keys(schema) &&
      !cb_document_check_keys(place->document, place->node, *place->path ? place->path : "the case",
                              keys.list, place->error))
    return false;
  if ((schema->flags & CB_NAMES) && !check_names(place)) return false;
  if (!has_fixed_keys(schema) && !schema->item) return true;
  Place inside = *place;
  if (schema->barred && schema != &cb_case_schema) inside.overlay = true;
  const char *key;
  json_t *value;
  json_object_foreach(place->node, key, value) {
    if (!check_child(&inside, key, value,
                     cb_document_key_origin(place->document, place->node, key)))
      return false;
  }
  return !place->complete || inside.overlay || check_required(place);
}

static bool check_list(const Place *place) {
  for (size_t i = 0; place->schema->item && i < json_array_size(place->node); i++) {
    json_t *item = json_array_get(place->node, i);
    const char *origin =
        json_is_null(item) ? place->origin : cb_document_origin(place->document, item);
    if (!check_child(place, cb_digits((double)i).text, item, origin)) return false;
  }
  return true;
}

static bool refuse_form(const Place *place) {
  const unsigned flags = place->schema->flags;
  const char *forms[] = {flags & CB_TEXT ? "a number or an expression" : NULL,
                         flags & CB_WORD ? "a single value" : NULL,
                         flags & CB_LIST ? "a list, as [a, b]" : NULL,
                         flags & CB_MAP ? "a map, as {key: value}" : NULL};
  cb_error_set(place->error, CB_BAD_INPUT, "%s must be", place->path);
  for (int i = 0, count = 0; i < CB_LENGTH(forms); i++)
    if (forms[i]) cb_error_append(place->error, "%s %s", count++ ? ", or" : "", forms[i]);
  return stop(place);
}

static bool check(const Place *place) {
  const unsigned flags = place->schema->flags;
  if (json_is_null(place->node)) {
    const bool is_section = !strchr(place->path, '.') && (flags & (CB_LIST | CB_MAP));
    return place->overlay || is_section || REFUSE(place, "%s has no value", place->path);
  }
  if (json_is_object(place->node)) return flags & CB_MAP ? check_map(place) : refuse_form(place);
  if (json_is_array(place->node)) return flags & CB_LIST ? check_list(place) : refuse_form(place);
  return (flags & (CB_TEXT | CB_WORD)) || refuse_form(place);
}

bool cb_schema_check(const CbDocument *document, const json_t *root, bool complete,
                     CbError *error) {
  const Place place = {.document = document,
                       .error = error,
                       .schema = &cb_case_schema,
                       .node = (json_t *)root,
                       .path = "",
                       .origin = cb_document_origin(document, root),
                       .complete = complete,
                       .overlay =
                           json_object_get(root, "include") || json_object_get(root, "extends")};
  return check(&place);
}
