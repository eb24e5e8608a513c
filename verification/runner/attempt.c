#include "runner/attempt.h"

#include "runner/mpi_ranks.h"
#include "support/clock.h"

bool cb_attempt_accept(CbAttempt *attempt, CfStatus status, const CfError *fault, CbError *error) {
  attempt->step_too_large = status == CF_STEP_TOO_LARGE;
  return status == CF_OK || cb_setup_explain(attempt->setup, fault, error);
}

bool cb_attempt_create_flow(CbAttempt *attempt, CbError *error) {
  CfError fault;
  cf_flow_destroy(&attempt->specimen.flow);
  cb_mpi_broadcast_job(attempt->job);
  cf_flow_share_fields(attempt->specimen.exact_velocity[CF_OUTER],
                       attempt->specimen.exact_pressure[CF_OUTER]);
  return cb_attempt_accept(attempt,
                           cf_flow_create(attempt->setup->problem, &attempt->specimen.flow, &fault),
                           &fault, error);
}

bool cb_attempt_measure_scales(CbAttempt *attempt, double scales[CB_ERROR_NORMS], CbError *error) {
  CfNorms norms = {0};
  CfError fault;
  const CfStatus status =
      cf_flow_error_norms(attempt->specimen.flow, (CfFunction){0}, (CfFunction){0}, &norms, &fault);
  scales[0] = norms.velocity_l2;
  scales[1] = norms.velocity_h1;
  scales[2] = norms.pressure_l2;
  return cb_attempt_accept(attempt, status, &fault, error);
}

void cb_attempt_record_scales(CbAttempt *attempt, const double scales[CB_ERROR_NORMS]) {
  json_t *map = json_object();
  for (int i = 0; i < CB_ERROR_NORMS; i++)
    json_object_set_new(map, cb_error_norm_names[i], cb_json_from_number(scales[i]));
  json_object_set_new(attempt->record, "scales", map);
}

double cb_attempt_seconds(const CbAttempt *attempt) {
  return cb_clock() - attempt->specimen.started;
}
