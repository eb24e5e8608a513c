#include "cli/catalogue.h"

#include "case/shipped.h"
#include "shipped/sample.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>

bool cb_catalogue_knows(const char *word) {
  json_t *paths = cb_shipped_studies();
  const bool known = json_object_get(paths, word) || cb_has_case_ending(word);
  json_decref(paths);
  return known;
}

/* Takes the study, which is NULL after a failure. */
static bool add_study(CbCatalogue *catalogue, CbStudy *study, CbError *error) {
  if (!study) return false;
  for (int i = 0; i < catalogue->count; i++) {
    if (strcmp(catalogue->studies[i]->name, study->name) != 0) continue;
    const char *other = cb_document_name(catalogue->studies[i]->document);
    cb_error_set(error, CB_BAD_INPUT, "the name '%s' is taken by %s", study->name, other);
    cb_error_locate(error, "%s", cb_document_key_origin(study->document, study->root, "name"));
    const bool is_same = strcmp(other, cb_document_name(study->document)) == 0;
    cb_study_destroy(&study);
    return is_same; /* a study that is named twice runs once */
  }
  catalogue->studies = cb_grow(catalogue->studies, catalogue->count, sizeof(CbStudy *));
  catalogue->studies[catalogue->count++] = study;
  return true;
}

static bool add_file(CbCatalogue *catalogue, const char *path, CbError *error) {
  return add_study(catalogue, cb_study_read(path, error), error);
}

bool cb_catalogue_add_sample(CbCatalogue *catalogue, CbError *error) {
  return add_study(catalogue, cb_sample_create(error), error);
}

static CbStudy *find_study(const CbCatalogue *catalogue, const char *path) {
  for (int i = 0; i < catalogue->count; i++)
    if (strcmp(cb_document_name(catalogue->studies[i]->document), path) == 0)
      return catalogue->studies[i];
  return NULL;
}

/* A NULL name stands for all parts. Several words may each add some to one study. */
static bool add_parts(CbCatalogue *catalogue, const char *path, const char *name, CbError *error) {
  const bool is_new = !find_study(catalogue, path);
  if (!add_file(catalogue, path, error)) return false;
  CbStudy *study = find_study(catalogue, path);
  CbNearest nearest = {.word = name ? name : ""};
  bool found = false;
  for (CbPart *part = study->parts; part < study->parts + study->part_count; part++) {
    const bool wanted = !name || strcmp(part->name, name) == 0;
    part->selected = wanted || (!is_new && part->selected);
    found = found || wanted;
    if (*part->name) cb_nearest_offer(&nearest, part->name);
  }
  if (found) return true;
  cb_error_set(error, CB_BAD_INPUT, "%s has no part '%.80s'", study->name, name);
  if (nearest.best) cb_error_append(error, "; the nearest is '%s'", nearest.best);
  return false;
}

bool cb_catalogue_add(CbCatalogue *catalogue, const char *word, CbError *error) {
  if (strcmp(word, cb_sample_name) == 0) return cb_catalogue_add_sample(catalogue, error);
  json_t *paths = cb_shipped_studies();
  const char *slash = strchr(word, '/');
  const bool is_file = cb_has_case_ending(word) || cb_file_exists(word);
  const char *owner =
      slash && !is_file ? json_string_value(json_object_getn(paths, word, slash - word)) : NULL;
  const char *path = owner ? owner : cb_json_text(paths, word, is_file || slash ? word : NULL);
  const bool added = path ? add_parts(catalogue, path, owner ? slash + 1 : NULL, error)
                          : cb_shipped_refuse(paths, word, error);
  json_decref(paths);
  return added;
}

bool cb_catalogue_add_shipped(CbCatalogue *catalogue, CbError *error) {
  json_t *paths = cb_shipped_studies(), *path;
  bool added = json_object_size(paths) > 0;
  if (!added) {
    char *root = cb_data_path("");
    cb_error_set(error, CB_BAD_INPUT, "there are no studies under %s; set CUTBENCH_DATA", root);
    free(root);
  }
  const char *name;
  json_object_foreach(paths, name, path) {
    added = added && add_file(catalogue, json_string_value(path), error);
  }
  json_decref(paths);
  return added;
}

void cb_catalogue_prune(CbCatalogue *catalogue) {
  int kept = 0;
  for (int i = 0; i < catalogue->count; i++) {
    CbStudy *study = catalogue->studies[i];
    bool selected = false;
    for (int j = 0; j < study->part_count; j++) selected = selected || study->parts[j].selected;
    if (selected)
      catalogue->studies[kept++] = study;
    else
      cb_study_destroy(&study);
  }
  catalogue->count = kept;
}

void cb_catalogue_release(CbCatalogue *catalogue) {
  for (int i = 0; i < catalogue->count; i++) cb_study_destroy(&catalogue->studies[i]);
  free(catalogue->studies);
  *catalogue = (CbCatalogue){0};
}

static void note_figures(json_t *figures, const CbStudy *study, const CbPart *part) {
  for (size_t i = 0; i < json_array_size(part->reproduces); i++) {
    const char *figure = json_string_value(json_array_get(part->reproduces, i));
    if (!json_object_get(figures, figure)) json_object_set_new(figures, figure, json_object());
    json_t *tiers = json_object_get(figures, figure), *known = json_object_get(tiers, study->name);
    if (!known || json_integer_value(known) > part->from_tier)
      json_object_set_new(tiers, study->name, json_integer(part->from_tier));
  }
}

static int compare_figures(const void *a, const void *b) {
  return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

json_t *cb_catalogue_figures(const CbCatalogue *catalogue) {
  json_t *figures = json_object(), *sorted = json_object(), *tiers;
  for (int i = 0; i < catalogue->count; i++)
    for (int j = 0; j < catalogue->studies[i]->part_count; j++)
      note_figures(figures, catalogue->studies[i], &catalogue->studies[i]->parts[j]);
  const char **names = cb_allocate(json_object_size(figures), sizeof *names), *name;
  size_t count = 0;
  json_object_foreach(figures, name, tiers) {
    names[count++] = name;
  }
  qsort(names, count, sizeof *names, compare_figures);
  for (size_t i = 0; i < count; i++)
    json_object_set(sorted, names[i], json_object_get(figures, names[i]));
  free(names);
  json_decref(figures);
  return sorted;
}
