/* cutbench train: the resolved and the coarse runs, their data sets, and the networks. Each stage
 * is made of the parts of a study that export a file, so it resumes as any run does. */
#include "cli/command.h"
#include "runner/export.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *study;
  CbTier tier;
  bool trains;              /* it takes the --set of `training`, which no other stage does */
  const char *const *takes; /* how its other --set start; NULL for any */
  const char *const *assignments;
} Stage;

static bool takes(const Stage *stage, const char *assignment) {
  if (cb_starts_with(assignment, "training.") != stage->trains) return false;
  for (const char *const *start = stage->takes; start && *start; start++)
    if (cb_starts_with(assignment, *start)) return true;
  return !stage->takes;
}

static const char **assignments_of(const Stage *stage, const char *const *given) {
  const int count = cb_word_count(given) + cb_word_count(stage->assignments);
  const char **list = cb_allocate(count + 1, sizeof *list), **next = list;
  for (const char *const *word = stage->assignments; *word; word++) *next++ = *word;
  for (const char *const *word = given; *word; word++)
    if (takes(stage, *word)) *next++ = *word;
  return list;
}

static CbStatus run_stage(const Stage *stage, const char *name, CbArguments arguments,
                          const char *directory) {
  CbCatalogue catalogue = {0};
  CbError error;
  if (!cb_catalogue_add(&catalogue, name, &error)) return cb_error_print(&error);
  CbStudy *study = catalogue.studies[0];
  for (CbPart *part = study->parts; part < study->parts + study->part_count; part++)
    part->selected = part->selected && cb_export_name(part->source) != NULL;
  arguments.tier = stage->tier;
  arguments.assignments = assignments_of(stage, arguments.assignments);
  CbStatus status = cb_run_catalogue(&catalogue, &arguments);
  for (int i = 0; status <= CB_FAILED && i < study->part_count; i++)
    if (study->parts[i].selected &&
        !cb_export_write(arguments.output, study, &study->parts[i], directory, &error))
      status = cb_error_print(&error);
  free(arguments.assignments);
  cb_catalogue_release(&catalogue);
  return status;
}

static char *quoted_assignment(const char *key, const char *value) {
  json_t *text = cb_json_from_text(value);
  char *quoted = json_dumps(text, JSON_ENCODE_ANY), *assignment = cb_format("%s=%s", key, quoted);
  free(quoted);
  json_decref(text);
  return assignment;
}

/* `name` is a stage's study, or a part of it. */
static CbStatus run_alone(const Stage *stages, int count, const char *name,
                          const CbArguments *arguments, const char *directory) {
  static const char *const none[] = {NULL};
  for (int i = 0; i < count; i++) {
    const size_t length = strlen(stages[i].study);
    if (!cb_starts_with(name, stages[i].study) || (name[length] && name[length] != '/')) continue;
    Stage stage = stages[i];
    stage.takes = NULL;
    if (stage.trains) stage.assignments = none; /* on the shipped data */
    return run_stage(&stage, name, *arguments, directory);
  }
  CbError error;
  cb_error_set(&error, CB_BAD_INPUT,
               "train takes options only, or the stages %s, %s and %s; not '%.80s'",
               stages[0].study, stages[1].study, stages[2].study, name);
  return cb_error_print(&error);
}

CbStatus cb_command_train(const CbArguments *arguments) {
  CbArguments own = *arguments;
  if (!own.output) own.output = cb_default_output;
  char *directory = cb_format("%s/network", own.output);
  char *source = quoted_assignment("training.directory", directory);
  /* New data are not held against the shipped ones. */
  const char *const unchecked[] = {"signals=null", "quantities.drift=null", "checks=null", NULL};
  const char *const physics[] = {"constants.side=",
                                 "constants.speed=",
                                 "constants.density=",
                                 "constants.viscosity=",
                                 "constants.radius=",
                                 "constants.amplitude=",
                                 NULL};
  const Stage stages[] = {
      {"triangle-forces", CB_FULL, false, NULL, unchecked},
      {"triangle-coarse", CB_FULL, false, physics, unchecked},
      {"network-training", CB_NIGHTLY, true, NULL, (const char *const[]){source, NULL}}};
  CbStatus status = CB_PASSED;
  for (int i = 0; own.operands[i] && status == CB_PASSED; i++)
    status = run_alone(stages, CB_LENGTH(stages), own.operands[i], &own, directory);
  for (int i = 0; !own.operands[0] && i < CB_LENGTH(stages) && status == CB_PASSED; i++)
    status = run_stage(&stages[i], stages[i].study, own, directory);
  if (status <= CB_FAILED) printf("Data and weights: %s\n", directory);
  free(source);
  free(directory);
  return status;
}
