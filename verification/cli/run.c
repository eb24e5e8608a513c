/* cutbench run */
#include "cli/command.h"
#include "reports/report.h"
#include "runner/manifest.h"
#include "runner/runner.h"
#include "support/file.h"

#include <stdlib.h>

static bool plan(CbCatalogue *catalogue, const CbArguments *arguments, CbError *error) {
  for (int i = 0; i < catalogue->count; i++)
    if (!cb_study_plan(catalogue->studies[i], arguments->tier, arguments->assignments, error) ||
        !cb_manifest_validate(catalogue->studies[i], error))
      return false;
  cb_catalogue_prune(catalogue);
  return catalogue->count > 0 ||
         cb_fail(error, CB_BAD_INPUT, "there is nothing to run at the %s tier",
                 cb_tier_names[arguments->tier]);
}

static bool make_output(const char *output, CbError *error) {
  if (cb_directory_make(output, error)) return true;
  error->status = CB_BAD_INPUT;
  return false;
}

static bool report(const CbCatalogue *catalogue, const char *output, FILE *terminal,
                   CbStatus *verdict, CbError *error) {
  const char **names = cb_allocate(catalogue->count + 1, sizeof *names);
  for (int i = 0; i < catalogue->count; i++) names[i] = catalogue->studies[i]->name;
  const char *const directories[] = {output, NULL};
  const CbReportRequest request = {
      .directories = directories, .studies = names, .terminal = terminal};
  const bool written = cb_report_write(&request, verdict, error);
  free(names);
  return written;
}

static CbStatus conclude(const CbCatalogue *catalogue, const CbRunnerOptions *options,
                         const CbRunnerOutcome *outcome) {
  const bool refused = outcome->refusal.status != CB_PASSED;
  CbStatus verdict = CB_PASSED;
  CbError error;
  if (options->shard_count > 1) {
    printf("Nothing is judged until the shards are put together, by: cutbench report %s ...\n",
           options->output);
  } else {
    FILE *terminal = refused && catalogue->count == 1 ? NULL : stdout;
    if (!report(catalogue, options->output, terminal, &verdict, &error) && !refused)
      return cb_error_print(&error);
  }
  fflush(stdout);
  if (refused) return cb_error_print(&outcome->refusal);
  return outcome->broken_count ? CB_BROKEN : verdict;
}

CbStatus cb_run_catalogue(CbCatalogue *catalogue, const CbArguments *arguments) {
  const CbRunnerOptions options = {.output = arguments->output ? arguments->output : "results",
                                   .worker_count = arguments->worker_count,
                                   .shard = arguments->shard,
                                   .shard_count = arguments->shard_count,
                                   .solver_options = arguments->solver_options,
                                   .command = arguments->command,
                                   .checkpoint_interval = arguments->checkpoint_interval,
                                   .log = stdout};
  CbRunnerOutcome outcome;
  CbError error;
  if (!plan(catalogue, arguments, &error) || !make_output(options.output, &error) ||
      !cb_runner_run(catalogue->studies, catalogue->count, &options, &outcome, &error))
    return cb_error_print(&error);
  return conclude(catalogue, &options, &outcome);
}

/* A study that is asked for by name is never left out silently. */
static bool add_named(CbCatalogue *catalogue, const CbArguments *arguments, CbError *error) {
  for (int i = 0; arguments->operands[i]; i++)
    if (!cb_catalogue_add(catalogue, arguments->operands[i], error)) return false;
  for (int i = 0; i < catalogue->count; i++) {
    const CbStudy *study = catalogue->studies[i];
    if (study->parts[0].from_tier > arguments->tier)
      return cb_document_fail(study->document, json_object_get(study->root, "from_tier"), error,
                              "%s is not in the %s tier; add --tier %s", study->name,
                              cb_tier_names[arguments->tier],
                              cb_tier_names[study->parts[0].from_tier]);
  }
  return true;
}

CbStatus cb_command_run(const CbArguments *arguments) {
  CbCatalogue catalogue = {0};
  CbError error;
  const bool loaded = arguments->operands[0] ? add_named(&catalogue, arguments, &error)
                                             : cb_catalogue_add_shipped(&catalogue, &error);
  const CbStatus status = loaded ? cb_run_catalogue(&catalogue, arguments) : cb_error_print(&error);
  cb_catalogue_release(&catalogue);
  return status;
}
