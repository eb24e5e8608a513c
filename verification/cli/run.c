/* cutbench run */
#include "cli/command.h"
#include "reports/report.h"
#include "runner/manifest.h"
#include "runner/mpi_ranks.h"
#include "runner/runner.h"
#include "support/file.h"
#include "support/lock.h"

#include <stdlib.h>

const char cb_default_output[] = "results", cb_default_foreign_output[] = "comparison";
const char cb_output_lock[] = "output";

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

CbStatus cb_command_fail(const CbError *error) {
  if (!cb_mpi_is_worker()) return cb_error_print(error);
  cb_mpi_serve(NULL, 0, error);
  return CB_PASSED;
}

bool cb_output_make(const char *output, CbError *error) {
  if (cb_directory_make(output, error)) return true;
  error->status = CB_BAD_INPUT;
  return false;
}

static bool report(const CbCatalogue *catalogue, const char *output, FILE *terminal, int processes,
                   CbStatus *verdict, CbError *error) {
  const char **names = cb_allocate(catalogue->count + 1, sizeof *names);
  for (int i = 0; i < catalogue->count; i++) names[i] = catalogue->studies[i]->name;
  const char *const directories[] = {output, NULL};
  const CbReportRequest request = {.directories = directories,
                                   .studies = names,
                                   .reproduced = catalogue->reproduced,
                                   .terminal = terminal,
                                   .processes = processes};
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
    if (!report(catalogue, options->output, terminal, options->worker_count, &verdict, &error) &&
        !refused)
      return cb_error_print(&error);
  }
  fflush(stdout);
  if (refused) return cb_error_print(&outcome->refusal);
  return outcome->broken_count ? CB_BROKEN : verdict;
}

/* Commands take turns in one directory, so that none judges another's plan or deletes its files.
 * Different shards work side by side. */
static CbStatus run_locked(const CbCatalogue *catalogue, const CbRunnerOptions *options) {
  const bool is_shard = options->shard_count > 1;
  char *shard = cb_format("shard-%d", options->shard);
  const int locks[] = {cb_lock(options->output, cb_output_lock, is_shard, stdout),
                       is_shard ? cb_lock(options->output, shard, false, stdout) : -1};
  free(shard);
  CbRunnerOutcome outcome;
  CbError error;
  const CbStatus status =
      cb_runner_run(catalogue->studies, catalogue->count, options, &outcome, &error)
          ? conclude(catalogue, options, &outcome)
          : cb_error_print(&error);
  for (int i = 0; i < CB_LENGTH(locks); i++) cb_unlock(locks[i]);
  return status;
}

CbRunnerOptions cb_runner_options(const CbArguments *arguments) {
  const char *usual = arguments->solver ? cb_default_foreign_output : cb_default_output;
  return (CbRunnerOptions){.output = arguments->output ? arguments->output : usual,
                           .worker_count = arguments->worker_count,
                           .shard = arguments->shard,
                           .shard_count = arguments->shard_count,
                           .solver_options = arguments->solver_options,
                           .command = arguments->command,
                           .checkpoint_interval = arguments->checkpoint_interval,
                           .budget = arguments->budget,
                           .missing_only = arguments->missing,
                           .outside = {arguments->solver, arguments->time_limit},
                           .log = stdout};
}

CbStatus cb_run_catalogue(CbCatalogue *catalogue, const CbArguments *arguments) {
  const CbRunnerOptions options = cb_runner_options(arguments);
  CbError error;
  const bool planned = plan(catalogue, arguments, &error);
  if (planned && cb_mpi_is_worker()) {
    cb_mpi_serve(catalogue->studies, catalogue->count, NULL);
    return CB_PASSED;
  }
  if (!planned || !cb_output_make(options.output, &error)) return cb_command_fail(&error);
  return run_locked(catalogue, &options);
}

/* A study that is asked for by name is never left out silently. */
bool cb_catalogue_add_operands(CbCatalogue *catalogue, const CbArguments *arguments,
                               CbError *error) {
  if (!arguments->operands[0]) return cb_catalogue_add_shipped(catalogue, error);
  for (int i = 0; arguments->operands[i]; i++)
    if (!cb_catalogue_add(catalogue, arguments->operands[i], error)) return false;
  for (int i = 0; i < catalogue->count; i++) {
    const CbStudy *study = catalogue->studies[i];
    const CbPart *part = study->parts;
    while (!part->selected) part++;
    if (part->from_tier > arguments->tier)
      return cb_document_fail(study->document, json_object_get(part->source, "from_tier"), error,
                              "%s%s%s is not in the %s tier; add --tier %s", study->name,
                              *part->name ? "/" : "", part->name, cb_tier_names[arguments->tier],
                              cb_tier_names[part->from_tier]);
  }
  return true;
}

/* Someone else's solver gets a study's own problem: the other parts vary our method. */
static bool hand_over(CbCatalogue *catalogue, const CbArguments *arguments, CbError *error) {
  for (int i = 0; i < catalogue->count; i++) {
    CbStudy *study = catalogue->studies[i];
    for (int j = 1; study->parts[0].selected && j < study->part_count; j++)
      study->parts[j].selected = false;
    char *name = cb_format("%s%s", study->name, cb_outside_suffix);
    free(study->name);
    study->name = name;
  }
  return arguments->operands[0] || cb_fail(error, CB_BAD_INPUT, "--solver needs a study");
}

/* The shipped results are those of the cases and the solver as they stand. */
static bool takes_sample(const CbArguments *arguments) {
  return !arguments->operands[0] && arguments->tier >= CB_NIGHTLY && !arguments->assignments[0];
}

CbStatus cb_command_run(const CbArguments *arguments) {
  CbCatalogue catalogue = {0};
  CbError error;
  const bool loaded = cb_catalogue_add_operands(&catalogue, arguments, &error) &&
                      (!takes_sample(arguments) || cb_catalogue_add_sample(&catalogue, &error));
  const CbStatus status = loaded && (!arguments->solver || hand_over(&catalogue, arguments, &error))
                              ? cb_run_catalogue(&catalogue, arguments)
                              : cb_command_fail(&error);
  cb_catalogue_release(&catalogue);
  return status;
}
