#include "runner/execute.h"

#include "case/setup.h"
#include "runner/fields.h"
#include "support/clock.h"
#include "support/file.h"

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

/* The norms of the solution itself, against which its errors count as round-off or not. */
static CfStatus record_scales(CfFlow *flow, json_t *record, CfError *fault) {
  CfNorms norms;
  const CfStatus status =
      cf_flow_error_norms(flow, (CfFunction){0}, (CfFunction){0}, &norms, fault);
  if (status != CF_OK) return status;
  const double values[] = {norms.velocity_l2, norms.velocity_h1, norms.pressure_l2};
  json_t *scales = json_object();
  for (int i = 0; i < CB_LENGTH(values); i++)
    json_object_set_new(scales, cb_error_norm_names[i], cb_json_from_number(values[i]));
  json_object_set_new(record, "scales", scales);
  return CF_OK;
}

static bool solve(const CbJob *job, const CbSetup *setup, CbSpecimen *specimen, json_t *record,
                  CbError *error) {
  CfError fault;
  if (cf_flow_create(setup->problem, &specimen->flow, &fault) ||
      (cb_setup_needs_solution(setup) && cf_flow_solve(specimen->flow, &fault)) ||
      cb_quantities_evaluate(setup->quantities, specimen, json_object_get(record, "quantities"),
                             &fault))
    return cb_setup_explain(setup, &fault, error);
  json_object_set_new(record, "seconds", json_real(cb_clock() - specimen->started));
  record_statistics(specimen->flow, record);
  if (setup->exact.given && record_scales(specimen->flow, record, &fault))
    return cb_setup_explain(setup, &fault, error);
  return !setup->fields || cb_fields_write(setup, specimen->flow, job->directory, record, error);
}

bool cb_job_execute(const CbJob *job, json_t *provenance, CbError *error) {
  reset_peak_memory();
  const double started = cb_clock();
  CbSetup *setup = cb_setup_create(job->study->document, job->run->root, job->run->alone, error);
  if (!setup) return false;
  CbSpecimen specimen = {NULL, setup->exact.velocity_function, setup->exact.pressure_function,
                         started};
  json_t *record = cb_job_start_record(job, provenance, NULL);
  const bool solved = solve(job, setup, &specimen, record, error);
  cf_flow_destroy(&specimen.flow);
  cb_setup_destroy(&setup);
  json_object_set_new(record, "peak_memory_mb", cb_json_from_number(peak_memory_mb()));
  const bool recorded = solved && cb_job_write_record(job, record, error);
  json_decref(record);
  return recorded;
}
