#include "runner/solver_options.h"

#include "support/file.h"
#include "support/hash.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 20, MOST_NESTED = 8 };

static uint64_t add_file(uint64_t hash, const char *path, int depth);

static uint64_t add_text(uint64_t hash, const char *text, int depth) {
  char *words = cb_copy(text), *rest = NULL;
  hash = cb_hash_text(hash, text);
  bool names_file = false;
  for (char *word = strtok_r(words, " \t\r\n\"'", &rest); word;
       word = strtok_r(NULL, " \t\r\n\"'", &rest)) {
    if (names_file) hash = add_file(hash, word, depth + 1);
    names_file = strstr(word, "options_file");
  }
  free(words);
  return hash;
}

static uint64_t add_file(uint64_t hash, const char *path, int depth) {
  CbText text = {0};
  CbError absent;
  if (depth < MOST_NESTED && cb_file_read(path, LARGEST_FILE, &text, &absent) && text.length)
    hash = add_text(hash, text.data, depth);
  cb_text_free(&text);
  return hash;
}

uint64_t cb_solver_options_hash(uint64_t hash, const char *const *options) {
  const char *const variables[] = {getenv("PETSC_OPTIONS"), getenv("PETSC_OPTIONS_YAML")};
  for (int i = 0; i < CB_LENGTH(variables); i++)
    hash = add_text(hash, variables[i] ? variables[i] : "", 0);
  for (int i = 0; options[i]; i++) {
    hash = cb_hash_text(hash, options[i]);
    if (i > 0 && strstr(options[i - 1], "options_file")) hash = add_file(hash, options[i], 0);
  }
  const char *home = getenv("HOME");
  char *own = cb_format("%s/.petscrc", home ? home : ".");
  hash = add_file(add_file(add_file(hash, own, 0), ".petscrc", 0), "petscrc", 0);
  free(own);
  return hash;
}
