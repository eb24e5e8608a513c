#include "runner/execute.h"

#include "case/exact_norms.h"
#include "runner/attempt.h"
#include "runner/checkpoint.h"
#include "runner/fields.h"
#include "support/clock.h"
#include "support/file.h"

#include <cutfem/output.h>
#include <cutfem/runtime.h>
#include <malloc.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Makes the kernel forget the peak of this worker's earlier runs. Where it cannot, the figure is an
 * upper bound. */
static void reset_peak_memory(void) {
  malloc_trim(0);
  FILE *file = fopen("/proc/self/clear_refs", "w");
  if (!file) return;
  fputs("5", file);
  fclose(file);
}

static double peak_memory_mb(void) {
  static const char label[] = "VmHWM:";
  CbText status = {0};
  CbError ignored;
  const char *line = cb_file_read("/proc/self/status", 1 << 20, &status, &ignored)
                         ? strstr(status.data, label)
                         : NULL;
  const double kilobytes = line ? strtod(line + strlen(label), NULL) : NAN;
  cb_text_free(&status);
  return round(kilobytes / 1024);
}

static void record_statistics(const CfFlow *flow, json_t *record) {
  for (int i = 0; cf_statistic_name(i); i++)
    json_object_set_new(
        json_object_get(record, cf_statistic_is_fallback(i) ? "fallbacks" : "statistics"),
        cf_statistic_name(i), cb_json_from_number(cf_flow_statistic(flow, i)));
}

static void record_doubts(const CfFlow *flow, json_t *record) {
  json_t *doubts = json_object();
  CfDoubt doubt;
  for (int i = 0; cf_flow_doubt(flow, i, &doubt); i++)
    json_object_set_new(doubts, doubt.kind, cb_json_from_text(doubt.message));
  char unused[200];
  if (cf_runtime_unused_options(unused, sizeof unused))
    json_object_set_new(doubts, "unused_option",
                        json_sprintf("nothing read PETSc's %s; check the spelling, and that it "
                                     "belongs to the solver in use, which -ksp_view shows",
                                     unused));
  json_object_set_new(record, "doubts", doubts);
}

static bool solve_steady(CbAttempt *attempt, CbError *error) {
  const CbSetup *setup = attempt->setup;
  CfError fault;
  CfStatus status =
      cb_setup_needs_solution(setup) ? cf_flow_solve(attempt->specimen.flow, &fault) : CF_OK;
  if (status == CF_OK)
    status = cb_quantities_evaluate(setup->quantities, &attempt->specimen,
                                    json_object_get(attempt->record, "quantities"), &fault);
  return cb_attempt_accept(attempt, status, &fault, error);
}

static bool record_steady_scales(CbAttempt *attempt, CbError *error) {
  double scales[CB_ERROR_NORMS];
  if (!cb_attempt_measure_scales(attempt, scales, error)) return false;
  cb_attempt_record_scales(attempt, scales);
  return true;
}

static bool record_fields(CbAttempt *attempt, CbError *error) {
  json_t *fields = cb_fields_write(attempt->setup, attempt->specimen.flow, attempt->job->directory,
                                   "", true, error);
  json_object_set_new(attempt->record, "fields", fields);
  return fields != NULL;
}

static bool record_mesh(CbAttempt *attempt, CbError *error) {
  static const char name[] = "mesh.msh";
  if (!cb_directory_make(attempt->job->directory, error)) return false;
  char *path = cb_format("%s/%s", attempt->job->directory, name);
  CfError fault;
  const CfStatus status = cf_flow_write_mesh(attempt->specimen.flow, path, &fault);
  free(path);
  json_object_set_new(attempt->record, "mesh", json_string(name));
  return cb_attempt_accept(attempt, status, &fault, error);
}

static bool solve(CbAttempt *attempt, CbError *error) {
  const CbSetup *setup = attempt->setup;
  if (setup->training_case) return cb_attempt_train(attempt, error);
  const bool steady = setup->timeline.steps == 0;
  if (!cb_attempt_create_flow(attempt, error)) return false;
  const bool solved =
      steady ? solve_steady(attempt, error) : cb_attempt_run_time_loop(attempt, error);
  json_object_set_new(attempt->record, "seconds", json_real(cb_attempt_seconds(attempt)));
  if (!solved) return false;
  record_statistics(attempt->specimen.flow, attempt->record);
  record_doubts(attempt->specimen.flow, attempt->record);
  json_object_set_new(attempt->record, "exact_norms", cb_exact_norms(setup));
  return (!steady || !setup->exact.given || record_steady_scales(attempt, error)) &&
         (!setup->fields || record_fields(attempt, error)) &&
         (!setup->writes_mesh || record_mesh(attempt, error));
}

/* In a part that allows it, a step that is too large ends the run as a finding with no numbers. */
static bool accept_stop(CbAttempt *attempt, bool solved, const CbError *error) {
  if (!attempt->setup->timeline.may_stop || !(solved || attempt->step_too_large)) return solved;
  json_object_set_new(json_object_get(attempt->record, "quantities"), "stopped",
                      json_real(!solved));
  if (solved) return true;
  json_object_set_new(attempt->record, "status", json_string("stopped"));
  json_object_set_new(attempt->record, "message", cb_json_from_text(error->message));
  return true;
}

bool cb_job_execute(const CbJob *job, const CbBriefing *briefing, CbError *error) {
  reset_peak_memory();
  const double started = cb_clock();
  CbSetup *setup = cb_setup_create(job->study->document, job->run->root, job->run->alone, error);
  if (!setup) return false;
  CbAttempt attempt = {.job = job,
                       .briefing = briefing,
                       .setup = setup,
                       .specimen = {.exact_velocity = {setup->exact.velocity_function,
                                                       setup->interface.exact.velocity_function},
                                    .exact_pressure = {setup->exact.pressure_function,
                                                       setup->interface.exact.pressure_function},
                                    .level_set = setup->interface.level_set,
                                    .load_factors = &setup->spoil.factors[CB_SPOIL_FORCE_X],
                                    .started = started},
                       .record = cb_job_start_record(job, briefing->provenance, NULL)};
  const bool finished = accept_stop(&attempt, solve(&attempt, error), error);
  cf_flow_destroy(&attempt.specimen.flow);
  cb_setup_destroy(&setup);
  json_object_set_new(attempt.record, "peak_memory_mb", cb_json_from_number(peak_memory_mb()));
  json_object_set_new(attempt.record, "threads", json_integer(briefing->threads));
  const bool recorded = finished && cb_job_write_record(job, attempt.record, error);
  json_decref(attempt.record);
  CbError ignored; /* a checkpoint that stays does no harm */
  if (recorded || attempt.step_too_large) cb_checkpoint_remove(job, &ignored);
  return recorded;
}
