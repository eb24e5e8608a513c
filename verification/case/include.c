#include "case/include.h"

#include "case/overlay.h"
#include "case/schema.h"
#include "case/shipped.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FILES = 64 };

typedef struct {
  CbDocument *document;
  json_t *open_files; /* the real paths of those that wait for another */
  int file_count;
  CbError *error;
} Resolver;

static json_t *resolve(Resolver *resolver, const char *path, json_t *root);

/* A new string, or NULL. */
static char *find_file(const Resolver *resolver, const json_t *node, const char *name) {
  if (cb_has_case_ending(name)) return cb_document_path(resolver->document, node, name);
  json_t *paths = cb_shipped_studies();
  const char *shipped = cb_json_text(paths, name, NULL);
  char *path = shipped ? cb_copy(shipped) : NULL;
  if (!path) cb_shipped_refuse(paths, name, resolver->error);
  json_decref(paths);
  return path;
}

static json_t *load(Resolver *resolver, const json_t *node, const char *name) {
  if (++resolver->file_count > MOST_FILES) {
    cb_error_set(resolver->error, CB_BAD_INPUT, "a case may build on at most %d files", MOST_FILES);
    return NULL;
  }
  char *path = find_file(resolver, node, name);
  json_t *root = path ? cb_document_read_further(resolver->document, path, resolver->error) : NULL;
  if (root) root = resolve(resolver, path, root);
  free(path);
  return root;
}

static json_t *problem_of_part(const Resolver *resolver, json_t *root, const char *name) {
  json_t *parts = json_object_get(root, "parts"), *part = json_object_get(parts, name);
  CbDocument *document = resolver->document;
  if (part)
    return cb_overlay_physical(
        document, cb_overlay_merge(document, cb_overlay_physical(document, root), part));
  CbNearest nearest = {.word = name};
  const char *other;
  json_object_foreach(parts, other, part) cb_nearest_offer(&nearest, other);
  cb_error_set(resolver->error, CB_BAD_INPUT, "that case has no part '%.80s'", name);
  if (nearest.best) cb_error_append(resolver->error, "; the nearest is '%s'", nearest.best);
  return NULL;
}

/* Of CASE or CASE/PART. */
static json_t *load_problem(Resolver *resolver, const json_t *node) {
  char *name = cb_copy(json_string_value(node));
  char *part = cb_has_case_ending(name) ? NULL : strrchr(name, '/');
  if (part) *part++ = '\0';
  json_t *root = load(resolver, node, name);
  if (root)
    root = part ? problem_of_part(resolver, root, part)
                : cb_overlay_physical(resolver->document, root);
  free(name);
  return root;
}

/* Lays what the node names over *base. */
static bool add_base(Resolver *resolver, const json_t *node, bool whole, json_t **base) {
  CbDocument *document = resolver->document;
  if (!cb_document_expect(document, node, JSON_STRING, "the name of a case", resolver->error))
    return false;
  json_t *other =
      whole ? load(resolver, node, json_string_value(node)) : load_problem(resolver, node);
  if (other)
    *base = cb_overlay_merge(document, *base,
                             cb_overlay_with(document,
                                             cb_overlay_with(document, other, "highlight", NULL),
                                             "name", NULL));
  else
    cb_error_locate(resolver->error, "%s", cb_document_origin(document, node));
  return other != NULL;
}

static json_t *compose(Resolver *resolver, json_t *root) {
  CbDocument *document = resolver->document;
  const json_t *parent = json_object_get(root, "extends"),
               *included = json_object_get(root, "include");
  json_t *base = NULL;
  if ((parent && !add_base(resolver, parent, true, &base)) ||
      (json_is_string(included) && !add_base(resolver, included, false, &base)))
    return NULL;
  for (size_t i = 0; i < json_array_size(included); i++)
    if (!add_base(resolver, json_array_get(included, i), false, &base)) return NULL;
  if (parent || included)
    root = cb_overlay_with(document, cb_overlay_with(document, root, "include", NULL), "extends",
                           NULL);
  return cb_overlay_merge(document, base, root);
}

static json_t *resolve(Resolver *resolver, const char *path, json_t *root) {
  CbError *error = resolver->error;
  if (!cb_document_check_format(resolver->document, root, error) ||
      !cb_schema_check(resolver->document, root, false, error))
    return NULL;
  char *real = realpath(path, NULL);
  json_t *whole = NULL;
  if (real && json_object_get(resolver->open_files, real)) {
    cb_error_set(error, CB_BAD_INPUT, "%s builds on itself", path);
  } else {
    if (real) json_object_set_nocheck(resolver->open_files, real, json_true());
    whole = compose(resolver, root);
    if (real) json_object_del(resolver->open_files, real);
  }
  free(real);
  return whole;
}

json_t *cb_include_resolve(CbDocument *document, CbError *error) {
  Resolver resolver = {document, json_object(), 0, error};
  json_t *root = resolve(&resolver, cb_document_name(document), cb_document_root(document));
  json_decref(resolver.open_files);
  return root;
}
