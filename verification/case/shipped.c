#include "case/shipped.h"

#include "support/file.h"

#include <stdlib.h>
#include <string.h>

static const char extension[] = ".yaml";

json_t *cb_shipped_studies(void) {
  static const char *const folders[] = {"verification/studies", "benchmarks"};
  json_t *paths = json_object();
  for (int i = 0; i < CB_LENGTH(folders); i++) {
    char *folder = cb_data_path(folders[i]), **files = cb_directory_list(folder);
    for (char **file = files; *file; file++) {
      if (!cb_ends_with(*file, extension)) continue;
      char *path = cb_format("%s/%s", folder, *file);
      json_object_setn_new_nocheck(paths, *file, strlen(*file) - strlen(extension),
                                   json_string_nocheck(path));
      free(path);
    }
    cb_directory_list_destroy(&files);
    free(folder);
  }
  return paths;
}

bool cb_has_case_ending(const char *word) {
  return cb_ends_with(word, extension) || cb_ends_with(word, ".yml");
}

bool cb_shipped_refuse(json_t *paths, const char *word, CbError *error) {
  CbNearest nearest = {.word = word};
  const char *name;
  json_t *path;
  json_object_foreach(paths, name, path) {
    cb_nearest_offer(&nearest, name);
  }
  cb_error_set(error, CB_BAD_INPUT, "there is no study or file '%.200s'", word);
  if (nearest.best) cb_error_append(error, "; the nearest study is '%s'", nearest.best);
  return false;
}
