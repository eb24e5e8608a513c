#include "runner/provenance.h"

#include "support/file.h"
#include "support/hash.h"
#include "support/json.h"

#include "runner/mpi_ranks.h"
#include "runner/solver_options.h"
#include <ctype.h>
#include <cutfem/runtime.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* Quotes a word as a shell needs it. */
static void append_word(CbText *text, const char *word) {
  bool plain = *word;
  for (const char *c = word; *c; c++)
    plain = plain && (isalnum((unsigned char)*c) || strchr("+,-./:=_", *c));
  if (plain) {
    cb_text_append(text, word);
    return;
  }
  cb_text_append(text, "'");
  for (const char *c = word; *c; c++)
    cb_text_append_bytes(text, *c == '\'' ? "'\\''" : c, *c == '\'' ? 4 : 1);
  cb_text_append(text, "'");
}

static json_t *command_line(const char *const *command) {
  CbText text = {0};
  cb_text_append(&text, "cutbench");
  for (int i = 0; command[i]; i++) {
    cb_text_append(&text, " ");
    append_word(&text, command[i]);
  }
  json_t *line = cb_json_from_text(text.data);
  cb_text_free(&text);
  return line;
}

json_t *cb_provenance_create(const char *const *command) {
  char host[256] = "", date[32] = "";
  if (gethostname(host, sizeof host - 1) != 0) host[0] = '\0';
  const time_t now = time(NULL);
  struct tm calendar;
  if (gmtime_r(&now, &calendar)) strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", &calendar);
  return json_pack("{ss ss ss ss so so ss}", "version", cb_version, "commit", cb_commit, "compiler",
                   cb_compiler, "libraries", cf_runtime_versions(), "host", cb_json_from_text(host),
                   "command", command_line(command), "date", date);
}

uint64_t cb_provenance_build_hash(const char *const *solver_options) {
  enum { LARGEST_PROGRAM = 1 << 30 };
  CbText program = {0};
  CbError ignored;
  if (!cb_file_read("/proc/self/exe", LARGEST_PROGRAM, &program, &ignored))
    cb_text_printf(&program, "%lld %ld", (long long)time(NULL), (long)getpid());
  uint64_t hash = cb_hash_bytes(CB_HASH_START, program.data, program.length);
  cb_text_free(&program);
  hash = cb_hash_text(hash, cf_runtime_versions());
  const int processes = cb_mpi_size();
  if (processes > 1) hash = cb_hash_bytes(hash, &processes, sizeof processes);
  return cb_solver_options_hash(hash, solver_options);
}
