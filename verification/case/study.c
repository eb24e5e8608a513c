/* Reading a study, and finding its parts. */
#include "case/study.h"

#include "case/include.h"
#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *const cb_tier_names[] = {"quick", "nightly", "full", NULL};

enum { LONGEST_NAME = 64 };

static bool is_name_character(char c) {
  return isalnum((unsigned char)c) || c == '-' || c == '_' || c == '.';
}

/* Studies and parts become directories, beside the files of the records and of the report. */
static bool check_name(const char *name, const char *origin, CbError *error) {
  static const char *const taken[] = {"index.html", "summary.json", "junit.xml",
                                      "study.json", "results.csv",  "runs",
                                      "figures",    "tables",       NULL};
  bool valid = isalnum((unsigned char)*name) && strlen(name) <= LONGEST_NAME;
  for (const char *c = name; *c; c++) valid = valid && is_name_character(*c);
  if (valid && cb_word_index(name, taken) < 0) return true;
  if (valid)
    cb_error_set(error, CB_BAD_INPUT, "the name '%s' is reserved; choose another", name);
  else
    cb_error_set(
        error, CB_BAD_INPUT,
        "the name '%.80s' must be up to %d letters, digits, '-', '_' and '.', and start with "
        "a letter or a digit",
        name, LONGEST_NAME);
  cb_error_locate(error, "%s", origin);
  return false;
}

static char *name_from_file(const char *path) {
  const char *start = cb_base_name(path);
  const char *dot = strrchr(start, '.'), *end = dot ? dot : start + strlen(start);
  while (start < end && !isalnum((unsigned char)*start)) start++;
  if (start == end) return cb_copy("case");
  char *name =
      cb_format("%.*s", end - start < LONGEST_NAME ? (int)(end - start) : LONGEST_NAME, start);
  for (char *c = name; *c; c++)
    if (!is_name_character(*c)) *c = '-';
  return name;
}

/* In a part, a null stands for an absent key. */
static json_t *member(const json_t *map, const char *key) {
  json_t *node = json_object_get(map, key);
  return json_is_null(node) ? NULL : node;
}

static bool add_part(CbStudy *study, const char *name, json_t *source, CbError *error) {
  CbPart part = {.name = name, .source = source, .selected = true};
  part.reproduces = member(source, "reproduces");
  if (!part.reproduces) part.reproduces = member(study->root, "reproduces");
  int tier = CB_QUICK;
  if (!cb_document_choice(study->document, member(source, "from_tier"), "from_tier", cb_tier_names,
                          &tier, error) ||
      !cb_document_flag(study->document, member(source, "control"), "control", &part.control,
                        error))
    return false;
  const CbTier of_study = study->part_count ? study->parts[0].from_tier : CB_QUICK;
  part.from_tier = (CbTier)tier > of_study ? (CbTier)tier : of_study;
  study->parts = cb_grow(study->parts, study->part_count, sizeof part);
  study->parts[study->part_count++] = part;
  return true;
}

static bool load(CbStudy *study, CbError *error) {
  CbDocument *document = study->document;
  study->root = cb_include_resolve(document, error);
  if (!study->root) return false;
  const char *name = cb_json_text(study->root, "name", NULL);
  study->name = name ? cb_copy(name) : name_from_file(cb_document_name(document));
  if (!check_name(study->name, cb_document_key_origin(document, study->root, "name"), error) ||
      !add_part(study, "", study->root, error))
    return false;
  json_t *parts = json_object_get(study->root, "parts"), *source;
  json_object_foreach(parts, name, source) {
    if (!check_name(name, cb_document_key_origin(document, parts, name), error) ||
        !add_part(study, name, source, error))
      return false;
  }
  return true;
}

CbStudy *cb_study_create(CbDocument *document, CbError *error) {
  if (!document) return NULL;
  CbStudy *study = cb_allocate(1, sizeof *study);
  study->document = document;
  if (!load(study, error)) cb_study_destroy(&study);
  return study;
}

CbStudy *cb_study_read(const char *path, CbError *error) {
  return cb_study_create(cb_document_read(path, error), error);
}

void cb_study_destroy(CbStudy **handle) {
  CbStudy *study = *handle;
  if (!study) return;
  for (int i = 0; i < study->part_count; i++) {
    for (int j = 0; j < study->parts[i].run_count; j++) cb_run_release(&study->parts[i].runs[j]);
    free(study->parts[i].runs);
  }
  cb_document_destroy(&study->document);
  free(study->parts);
  free(study->name);
  free(study);
  *handle = NULL;
}

int cb_study_run_count(const CbStudy *study) {
  int count = 0;
  for (int i = 0; i < study->part_count; i++) count += study->parts[i].run_count;
  return count;
}
