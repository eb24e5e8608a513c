#include "cli/arguments.h"

#include "cli/catalogue.h"
#include "runner/pool.h"
#include "support/file.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORKERS = 1024, MOST_SHARDS = 1000000, CHECKPOINT_SECONDS = 30, LIMIT_SECONDS = 1500 };

typedef struct {
  const char *name;
  unsigned option;
  bool is_flag; /* it takes no value */
  bool (*take)(CbArguments *arguments, const char *value, CbError *error);
} Option;

static void push(const char **list, const char *word) {
  while (*list) list++;
  *list = word;
}

/* Reads a whole number from 1 to `most`, and moves past it. Gives 0 if there is none. */
static int read_count(const char **text, int most) {
  if (!isdigit((unsigned char)**text)) return 0;
  char *end;
  const long count = strtol(*text, &end, 10);
  *text = end;
  return count <= most ? (int)count : 0;
}

static bool take_tier(CbArguments *arguments, const char *value, CbError *error) {
  const int tier = cb_word_index(value, cb_tier_names);
  if (tier < 0)
    return cb_fail(error, CB_BAD_INPUT, "--tier takes quick, nightly or full, not '%s'", value);
  arguments->tier = (CbTier)tier;
  return arguments->has_tier = true;
}

static bool take_assignment(CbArguments *arguments, const char *value, CbError *error) {
  (void)error;
  push(arguments->assignments, value);
  return true;
}

static bool take_jobs(CbArguments *arguments, const char *value, CbError *error) {
  const char *rest = value;
  arguments->worker_count = read_count(&rest, MOST_WORKERS);
  return (arguments->worker_count && !*rest) ||
         cb_fail(error, CB_BAD_INPUT, "-j takes a number from 1 to %d, not '%s'", MOST_WORKERS,
                 value);
}

static bool take_shard(CbArguments *arguments, const char *value, CbError *error) {
  const char *rest = value;
  arguments->shard = read_count(&rest, MOST_SHARDS);
  arguments->shard_count = *rest++ == '/' ? read_count(&rest, MOST_SHARDS) : 0;
  return (arguments->shard && arguments->shard <= arguments->shard_count && !*rest) ||
         cb_fail(error, CB_BAD_INPUT, "--shard takes I/N with I from 1 to N, not '%s'", value);
}

static bool take_output(CbArguments *arguments, const char *value, CbError *error) {
  arguments->output = value;
  return *value || cb_fail(error, CB_BAD_INPUT, "--out needs a directory");
}

static bool read_seconds(const char *option, const char *value, double *seconds, CbError *error) {
  char *end;
  *seconds = strtod(value, &end);
  return (end != value && !*end && *seconds >= 0) ||
         cb_fail(error, CB_BAD_INPUT, "%s takes seconds, 0 or more, not '%s'", option, value);
}

static bool take_interval(CbArguments *arguments, const char *value, CbError *error) {
  return read_seconds("--checkpoint-interval", value, &arguments->checkpoint_interval, error);
}

static bool take_figures(CbArguments *arguments, const char *value, CbError *error) {
  (void)value, (void)error;
  return arguments->figures = true;
}

static bool take_measured(CbArguments *arguments, const char *value, CbError *error) {
  (void)value, (void)error;
  return arguments->measured = true;
}

static bool take_budget(CbArguments *arguments, const char *value, CbError *error) {
  return read_seconds("--budget", value, &arguments->budget, error);
}

static bool take_missing(CbArguments *arguments, const char *value, CbError *error) {
  (void)value, (void)error;
  return arguments->missing = true;
}

static bool take_solver(CbArguments *arguments, const char *value, CbError *error) {
  arguments->solver = value;
  return *value || cb_fail(error, CB_BAD_INPUT, "--solver needs a command");
}

static bool take_limit(CbArguments *arguments, const char *value, CbError *error) {
  char *end;
  arguments->time_limit = strtod(value, &end);
  return (!*end && arguments->time_limit > 0) ||
         cb_fail(error, CB_BAD_INPUT, "--time-limit takes seconds, more than 0, not '%s'", value);
}

static bool take_tolerance(CbArguments *arguments, const char *value, CbError *error) {
  char *end;
  const double number = strtod(value, &end);
  arguments->tolerance = value;
  return (end != value && number >= 0 && isfinite(number) && (!*end || strcmp(end, "%") == 0)) ||
         cb_fail(error, CB_BAD_INPUT, "--tolerance takes a number such as 1e-3 or 1%%, not '%s'",
                 value);
}

static bool take_columns(CbArguments *arguments, const char *value, CbError *error) {
  (void)error;
  push(arguments->columns, value);
  return true;
}

static bool take_ours(CbArguments *arguments, const char *value, CbError *error) {
  arguments->ours = value;
  return cb_directory_exists(value) ||
         cb_fail(error, CB_BAD_INPUT, "--ours: there is no directory %s", value);
}

static const Option table[] = {
    {"--tier", CB_OPTION_TIER, false, take_tier},
    {"--set", CB_OPTION_SET, false, take_assignment},
    {"-j", CB_OPTION_JOBS, false, take_jobs},
    {"--jobs", CB_OPTION_JOBS, false, take_jobs},
    {"--shard", CB_OPTION_SHARD, false, take_shard},
    {"--out", CB_OPTION_OUT, false, take_output},
    {"--budget", CB_OPTION_BUDGET, false, take_budget},
    {"--missing", CB_OPTION_BUDGET, true, take_missing},
    {"--figures", CB_OPTION_FIGURES, true, take_figures},
    {"--checkpoint-interval", CB_OPTION_CHECKPOINTS, false, take_interval},
    {"--solver", CB_OPTION_OUTSIDE, false, take_solver},
    {"--time-limit", CB_OPTION_OUTSIDE, false, take_limit},
    {"--tolerance", CB_OPTION_TOLERANCE, false, take_tolerance},
    {"--columns", CB_OPTION_COMPARE, false, take_columns},
    {"--ours", CB_OPTION_COMPARE, false, take_ours},
    {"--measured", CB_OPTION_COMPARE, true, take_measured},
};

/* What follows the option's name in the word: "" or the value of "--name=value" and "-jvalue".
 * NULL if the word is another option. */
static const char *match(const Option *option, const char *word) {
  if (!cb_starts_with(word, option->name)) return NULL;
  const char *rest = word + strlen(option->name);
  const bool is_short = option->name[1] != '-';
  return !*rest || (!option->is_flag && (is_short || *rest == '=')) ? rest : NULL;
}

/* The readers of options return the number of words used, or 0 for an error. */
static int read_option(const char *const *words, unsigned options, CbArguments *arguments,
                       CbError *error) {
  CbNearest nearest = {.word = words[0]};
  cb_nearest_offer(&nearest, "--help");
  for (const Option *option = table; option < table + CB_LENGTH(table); option++) {
    if (!(option->option & options)) continue;
    cb_nearest_offer(&nearest, option->name);
    const char *rest = match(option, words[0]);
    if (!rest) continue;
    if (option->is_flag) return option->take(arguments, "", error);
    if (*rest) return option->take(arguments, rest + (*rest == '='), error);
    if (!words[1]) return cb_fail(error, CB_BAD_INPUT, "%s needs a value", option->name);
    return option->take(arguments, words[1], error) ? 2 : 0;
  }
  return cb_fail(error, CB_BAD_INPUT, "%s has no option '%s'; the nearest is '%s'",
                 arguments->command[0], words[0], nearest.best);
}

static bool is_solver_option(const char *word) {
  static const char *const prefixes[] = {"-ksp_",        "-pc_",  "-mat_", "-sub_", "-mg_",
                                         "-fieldsplit_", "-eps_", "-svd_", "-st_",  "-options_"};
  for (int i = 0; i < CB_LENGTH(prefixes); i++)
    if (cb_starts_with(word, prefixes[i])) return true;
  return false;
}

/* Some of PETSc's options take no value. The next word is one, unless it is an option or a study.
 */
static int read_solver_option(const char *const *words, CbArguments *arguments) {
  push(arguments->solver_options, words[0]);
  const char *next = words[1];
  if (!next || (next[0] == '-' && !isdigit((unsigned char)next[1])) || cb_catalogue_knows(next))
    return 1;
  push(arguments->solver_options, next);
  return 2;
}

static int read_word(const char *const *words, unsigned options, CbArguments *arguments,
                     CbError *error) {
  if (strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0) return arguments->help = true;
  if ((options & CB_OPTION_SOLVER) && is_solver_option(words[0]))
    return read_solver_option(words, arguments);
  if (words[0][0] == '-') return read_option(words, options, arguments, error);
  push(arguments->operands, words[0]);
  return 1;
}

bool cb_arguments_parse(const char *const *command, unsigned options, CbArguments *arguments,
                        CbError *error) {
  const int count = cb_word_count(command);
  *arguments = (CbArguments){.command = command,
                             .operands = cb_allocate(count, sizeof(char *)),
                             .assignments = cb_allocate(count, sizeof(char *)),
                             .solver_options = cb_allocate(count, sizeof(char *)),
                             .columns = cb_allocate(count + 1, sizeof(char *)),
                             .time_limit = LIMIT_SECONDS,
                             .budget = NAN,
                             .tier = CB_QUICK,
                             .worker_count = cb_pool_default_size(),
                             .shard = 1,
                             .shard_count = 1,
                             .checkpoint_interval = CHECKPOINT_SECONDS};
  int next = 1;
  while (next < count && strcmp(command[next], "--") != 0) {
    const int used = read_word(command + next, options, arguments, error);
    if (!used) return false;
    next += used;
  }
  while (++next < count) push(arguments->operands, command[next]);
  return true;
}

void cb_arguments_release(CbArguments *arguments) {
  free(arguments->operands);
  free(arguments->assignments);
  free(arguments->solver_options);
  free(arguments->columns);
  *arguments = (CbArguments){0};
}
