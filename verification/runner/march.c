/* The loop over the time steps. */
#include "runner/attempt.h"
#include "runner/checkpoint.h"
#include "runner/frames.h"
#include "runner/history.h"
#include "support/clock.h"
#include "support/file.h"

#include <math.h>
#include <stdlib.h>

/* The scales need no accuracy, and cost as much as the errors. So they are taken at few steps. */
enum { SCALE_SAMPLES = 16 };

typedef struct {
  CbAttempt *attempt;
  const CbTimeline *timeline;
  CbHistory *history;
  double *reading;
  double saved; /* cb_clock() at the last checkpoint */

  /* What a checkpoint keeps, beside the flow and the history: */
  double squared_scales[CB_ERROR_NORMS];
  int scale_count;
  int reading_count; /* one more than the steps, unless some were divided */
  bool upgraded;     /* begun by another release */
  json_t *snapshots;
} March;

static int steps_taken(const March *march) {
  return cf_flow_steps_taken(march->attempt->specimen.flow);
}

/* Frees the notice. */
static void notify(const March *march, char *notice) {
  const CbBriefing *briefing = march->attempt->briefing;
  briefing->notify(briefing->context, notice);
  free(notice);
}

static bool save(March *march, CbError *error) {
  const CbAttempt *attempt = march->attempt;
  CbHistoryMark mark;
  if (!cb_history_secure(march->history, &mark, error)) return false;
  json_t *scales = json_array();
  for (int i = 0; i < CB_ERROR_NORMS; i++)
    json_array_append_new(scales, cb_json_from_number(march->squared_scales[i]));
  json_t *state =
      json_pack("{sf sb si sI so si sO}", "seconds", cb_attempt_seconds(attempt), "upgraded",
                march->upgraded, "reading_count", mark.count, "readings", (json_int_t)mark.hash,
                "scales", scales, "scale_count", march->scale_count, "snapshots", march->snapshots);
  const bool saved = cb_checkpoint_write(attempt->job, state, attempt->specimen.flow, error);
  json_decref(state);
  march->saved = cb_clock();
  return saved;
}

static bool adopt(March *march, json_t *state, CbError *error) {
  CbAttempt *attempt = march->attempt;
  const json_t *count = json_object_get(state, "reading_count");
  const CbHistoryMark mark = {count ? (int)json_integer_value(count) : steps_taken(march) + 1,
                              (uint64_t)json_integer_value(json_object_get(state, "readings"))};
  if (!cb_history_holds(attempt->job->directory, attempt->setup->quantities, mark))
    return cb_fail(error, CB_BROKEN, "its readings are damaged");
  march->reading_count = mark.count;
  march->upgraded = json_is_true(json_object_get(state, "upgraded"));
  attempt->specimen.started -= json_number_value(json_object_get(state, "seconds"));
  for (int i = 0; i < CB_ERROR_NORMS; i++)
    march->squared_scales[i] =
        cb_json_to_number(json_array_get(json_object_get(state, "scales"), i));
  march->scale_count = (int)json_integer_value(json_object_get(state, "scale_count"));
  json_array_extend(march->snapshots, json_object_get(state, "snapshots"));
  return true;
}

static bool resume(March *march, CbError *error) {
  CbAttempt *attempt = march->attempt;
  CbError reason;
  json_t *state = cb_checkpoint_read(attempt->job, attempt->specimen.flow, &reason);
  const bool resumed = state && adopt(march, state, &reason);
  json_decref(state);
  if (resumed) {
    notify(march,
           cb_format("goes on from step %d of %d", steps_taken(march), march->timeline->steps));
    return cb_checkpoint_tidy(attempt->job, error);
  }
  notify(march, cb_format("starts again, without its checkpoint: %s", reason.message));
  return cb_checkpoint_remove(attempt->job, error) && cb_attempt_create_flow(attempt, error);
}

static bool take_reading(March *march, CbError *error) {
  CbAttempt *attempt = march->attempt;
  const CfFlow *flow = attempt->specimen.flow;
  attempt->specimen.time = cf_flow_is_between_steps(flow)
                               ? cf_flow_time(flow)
                               : cb_timeline_time(march->timeline, steps_taken(march));
  attempt->specimen.unsolved = steps_taken(march) == 0;
  CfError fault;
  const CfStatus status =
      cb_quantities_read(attempt->setup->quantities, &attempt->specimen, march->reading, &fault);
  return cb_attempt_accept(attempt, status, &fault, error) &&
         cb_history_add(march->history, march->reading, error);
}

static bool start(March *march, CbError *error) {
  const CbJob *job = march->attempt->job;
  if (!cb_directory_make(job->directory, error) ||
      (cb_checkpoint_exists(job) && !resume(march, error)))
    return false;
  const int step = steps_taken(march);
  march->history = cb_history_open(job->directory, march->attempt->setup->quantities,
                                   step ? march->reading_count : 0, error);
  march->saved = cb_clock();
  return march->history && (step > 0 || take_reading(march, error));
}

static bool sample_scales(March *march, CbError *error) {
  const int stride = march->timeline->steps / SCALE_SAMPLES + 1;
  if (!march->attempt->setup->exact.given || (steps_taken(march) - 1) % stride != 0) return true;
  double scales[CB_ERROR_NORMS];
  if (!cb_attempt_measure_scales(march->attempt, scales, error)) return false;
  for (int i = 0; i < CB_ERROR_NORMS; i++) march->squared_scales[i] += scales[i] * scales[i];
  march->scale_count++;
  return true;
}

/* This does not count towards the run's seconds. */
static bool write_frames(March *march, CbError *error) {
  CbAttempt *attempt = march->attempt;
  const double before = cb_clock();
  const bool written = cb_frames_write(attempt->setup, attempt->specimen.flow,
                                       attempt->job->directory, march->snapshots, error);
  attempt->specimen.started += cb_clock() - before;
  return written;
}

static bool is_over(const March *march) {
  const int step = steps_taken(march);
  return step >= march->timeline->steps || (step > 0 && cb_history_says_stop(march->history));
}

static bool advance(March *march, CbError *error) {
  CbAttempt *attempt = march->attempt;
  const CbBriefing *briefing = attempt->briefing;
  briefing->advance(briefing->context, (double)steps_taken(march) / march->timeline->steps);
  CfError fault;
  if (!cb_attempt_accept(attempt, cf_flow_substep(attempt->specimen.flow, &fault), &fault, error) ||
      !take_reading(march, error))
    return false;
  if (cf_flow_is_between_steps(attempt->specimen.flow)) return true;
  if (!sample_scales(march, error) || !write_frames(march, error)) return false;
  const bool due = steps_taken(march) % CF_CHECKPOINT_STRIDE == 0 && !is_over(march) &&
                   cb_clock() - march->saved >= briefing->checkpoint_interval;
  return !due || save(march, error);
}

static bool conclude(March *march, CbError *error) {
  CbAttempt *attempt = march->attempt;
  double scales[CB_ERROR_NORMS];
  if (march->scale_count > 0) {
    for (int i = 0; i < CB_ERROR_NORMS; i++)
      scales[i] = sqrt(march->squared_scales[i] / march->scale_count * attempt->specimen.time);
    cb_attempt_record_scales(attempt, scales);
  }
  if (march->upgraded)
    json_object_set_new(json_object_get(attempt->record, "fallbacks"), "begun_by_another_release",
                        json_real(1));
  cb_frames_record(attempt->setup, steps_taken(march), march->snapshots, attempt->record);
  return cb_history_conclude(march->history, attempt->record, error);
}

bool cb_attempt_march(CbAttempt *attempt, CbError *error) {
  const int size = cb_quantities_reading_size(attempt->setup->quantities);
  March march = {.attempt = attempt,
                 .timeline = &attempt->setup->timeline,
                 .reading = cb_allocate(size, sizeof(double)),
                 .snapshots = json_array()};
  bool going = start(&march, error);
  while (going && !is_over(&march)) going = advance(&march, error);
  going = going && conclude(&march, error);
  cb_history_destroy(&march.history);
  json_decref(march.snapshots);
  free(march.reading);
  return going;
}
