#include "verdict/reference.h"

#include "case/document.h"
#include "support/file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const kinds[] = {"exact",      "published",   "measured", "calibrated",
                                    "regression", "independent", NULL};

static const struct {
  const char *name;
  const char *noun;
  int required; /* the first so many keys */
  const char *keys[8];
} sections[CB_SECTIONS] = {
    [CB_SOURCES] = {"sources", "source", 2, {"short", "citation", "doi"}},
    [CB_REFERENCES] = {"references",
                       "reference",
                       4,
                       {"kind", "source", "derivation", "interval", "value", "location", "errata"}},
    [CB_ERRATA] = {"errata", "erratum", 4, {"source", "printed", "correct", "reason", "location"}},
    [CB_TABLES] = {"tables",
                   "published table",
                   4,
                   {"kind", "source", "file", "title", "location", "note", "errata"}},
    [CB_OMISSIONS] = {"omissions", "omission", 1, {"reason"}},
};

static double number_of(const json_t *node) {
  const char *text = json_string_value(node);
  if (!text) return NAN;
  char *end;
  const double value = strtod(text, &end);
  return end == text || *end || !isfinite(value) ? NAN : value;
}

double cb_reference_value(const json_t *reference) {
  return number_of(json_object_get(reference, "value"));
}

void cb_reference_interval(const json_t *reference, double interval[2]) {
  const json_t *ends = json_object_get(reference, "interval");
  for (int i = 0; i < 2; i++)
    interval[i] = json_array_size(ends) == 2 ? number_of(json_array_get(ends, i)) : NAN;
}

const char cb_regression_kind[] = "our own earlier result, no reference";

const char *cb_reference_kind(const json_t *entry) {
  const char *kind = cb_json_text(entry, "kind", "");
  if (strcmp(kind, "regression") == 0) return cb_regression_kind;
  if (strcmp(kind, "independent") == 0) return "independent, unpublished";
  if (strcmp(kind, "calibrated") == 0) return "calibrated, no independent reference";
  return kind;
}

const json_t *cb_library_find(const CbLibrary *library, CbSection section, const char *id,
                              CbError *error) {
  if (!id) id = "";
  const json_t *found = json_object_get(library->sections[section], id);
  if (found) return found;
  CbNearest nearest = {.word = id};
  const char *key;
  json_t *entry;
  json_object_foreach(library->sections[section], key, entry) cb_nearest_offer(&nearest, key);
  cb_error_set(error, CB_BAD_INPUT, "unknown %s '%s'", sections[section].noun, id);
  if (nearest.best) cb_error_append(error, "; the nearest is '%s'", nearest.best);
  return NULL;
}

char *cb_library_cite(const CbLibrary *library, const json_t *entry) {
  const json_t *source =
      json_object_get(library->sections[CB_SOURCES], cb_json_text(entry, "source", ""));
  const char *location = cb_json_text(entry, "location", "");
  return cb_format("%s%s%s", cb_json_text(source, "short", ""), *location ? ", " : "", location);
}

static bool check_interval(const CbDocument *document, const json_t *reference, CbError *error) {
  double interval[2];
  cb_reference_interval(reference, interval);
  if (!(interval[0] <= interval[1]))
    return cb_document_fail(document, reference, error, "an interval is [lower, upper]");
  const double value = cb_reference_value(reference);
  if (json_object_get(reference, "value") && !(interval[0] <= value && value <= interval[1]))
    return cb_document_fail(document, reference, error, "the value is no number in the interval");
  return true;
}

static bool check_entry(const CbDocument *document, CbSection section, const json_t *entry,
                        CbError *error) {
  const char *noun = sections[section].noun;
  if (!cb_document_check_keys(document, entry, noun, sections[section].keys, error)) return false;
  for (int i = 0; sections[section].keys[i]; i++) {
    const char *key = sections[section].keys[i];
    const json_t *member = json_object_get(entry, key);
    const bool is_list = strcmp(key, "interval") == 0 || strcmp(key, "errata") == 0;
    if (!member && i < sections[section].required)
      return cb_document_fail(document, entry, error, "this %s needs '%s'", noun, key);
    if (member &&
        !cb_document_expect(document, member, is_list ? JSON_ARRAY : JSON_STRING, key, error))
      return false;
  }
  int kind;
  return cb_document_choice(document, json_object_get(entry, "kind"), "kind", kinds, &kind,
                            error) &&
         (section != CB_REFERENCES || check_interval(document, entry, error));
}

static bool add_section(CbLibrary *library, const CbDocument *document, CbSection section,
                        CbError *error) {
  json_t *entries = json_object_get(cb_document_root(document), sections[section].name);
  if (entries && !cb_document_expect(document, entries, JSON_OBJECT, sections[section].name, error))
    return false;
  const char *id;
  json_t *entry;
  json_object_foreach(entries, id, entry) {
    if (json_object_get(library->sections[section], id))
      return cb_document_fail(document, entry, error, "'%s' is defined twice", id);
    if (!check_entry(document, section, entry, error)) return false;
    json_object_set(library->sections[section], id, entry);
  }
  return true;
}

static bool add_file(CbLibrary *library, const char *name, CbError *error) {
  static const char *const keys[] = {"format", "sources",   "references", "errata",
                                     "tables", "omissions", NULL};
  char *path = cb_format("%s/%s", library->directory, name);
  CbDocument *document = cb_document_read(path, error);
  free(path);
  bool ok =
      document && cb_document_check_format(document, cb_document_root(document), error) &&
      cb_document_check_keys(document, cb_document_root(document), "reference data", keys, error);
  for (int section = 0; ok && section < CB_SECTIONS; section++)
    ok = add_section(library, document, section, error);
  cb_document_destroy(&document);
  return ok;
}

static bool links_resolve(const CbLibrary *library, const json_t *entry, CbError *error) {
  const json_t *errata = json_object_get(entry, "errata");
  for (size_t i = 0; i < json_array_size(errata); i++)
    if (!cb_library_find(library, CB_ERRATA, json_string_value(json_array_get(errata, i)), error))
      return false;
  const char *source = cb_json_text(entry, "source", NULL);
  return !source || cb_library_find(library, CB_SOURCES, source, error);
}

/* Links may cross files, so they are followed once all are read. */
static bool check_links(const CbLibrary *library, CbError *error) {
  for (int section = 0; section < CB_SECTIONS; section++) {
    const char *id;
    json_t *entry;
    json_object_foreach(library->sections[section], id, entry) {
      if (links_resolve(library, entry, error)) continue;
      cb_error_locate(error, "%s, entry '%s'", library->directory, id);
      return false;
    }
  }
  return true;
}

CbLibrary *cb_library_read(const char *directory, CbError *error) {
  CbLibrary *library = cb_allocate(1, sizeof *library);
  library->directory = directory ? cb_copy(directory) : cb_data_path("reference_data");
  for (int section = 0; section < CB_SECTIONS; section++)
    library->sections[section] = json_object();
  char **names = cb_directory_list(library->directory);
  bool ok = true;
  for (int i = 0; ok && names[i]; i++)
    if (cb_ends_with(names[i], ".yaml")) ok = add_file(library, names[i], error);
  cb_directory_list_destroy(&names);
  if (!ok || !check_links(library, error)) cb_library_destroy(&library);
  return library;
}

void cb_library_destroy(CbLibrary **library) {
  if (!*library) return;
  for (int section = 0; section < CB_SECTIONS; section++)
    json_decref((*library)->sections[section]);
  free((*library)->directory);
  free(*library);
  *library = NULL;
}
