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
} TimeLoop;

static int steps_taken(const TimeLoop *loop) {
  return cf_flow_steps_taken(loop->attempt->specimen.flow);
}

/* Frees the notice. */
static void notify(const TimeLoop *loop, char *notice) {
  const CbBriefing *briefing = loop->attempt->briefing;
  briefing->notify(briefing->context, notice);
  free(notice);
}

static bool save(TimeLoop *loop, CbError *error) {
  const CbAttempt *attempt = loop->attempt;
  CbHistoryMark mark;
  if (!cb_history_secure(loop->history, &mark, error)) return false;
  json_t *scales = json_array();
  for (int i = 0; i < CB_ERROR_NORMS; i++)
    json_array_append_new(scales, cb_json_from_number(loop->squared_scales[i]));
  json_t *state =
      json_pack("{sf sb si sI so si sO}", "seconds", cb_attempt_seconds(attempt), "upgraded",
                loop->upgraded, "reading_count", mark.count, "readings", (json_int_t)mark.hash,
                "scales", scales, "scale_count", loop->scale_count, "snapshots", loop->snapshots);
  const bool saved = cb_checkpoint_write(attempt->job, state, attempt->specimen.flow, error);
  json_decref(state);
  loop->saved = cb_clock();
  return saved;
}

static bool adopt(TimeLoop *loop, json_t *state, CbError *error) {
  CbAttempt *attempt = loop->attempt;
  const json_t *count = json_object_get(state, "reading_count");
  const CbHistoryMark mark = {count ? (int)json_integer_value(count) : steps_taken(loop) + 1,
                              (uint64_t)json_integer_value(json_object_get(state, "readings"))};
  if (!cb_history_holds(attempt->job->directory, attempt->setup->quantities, mark))
    return cb_fail(error, CB_BROKEN, "its readings are damaged");
  loop->reading_count = mark.count;
  loop->upgraded = json_is_true(json_object_get(state, "upgraded"));
  attempt->specimen.started -= json_number_value(json_object_get(state, "seconds"));
  for (int i = 0; i < CB_ERROR_NORMS; i++)
    loop->squared_scales[i] =
        cb_json_to_number(json_array_get(json_object_get(state, "scales"), i));
  loop->scale_count = (int)json_integer_value(json_object_get(state, "scale_count"));
  json_array_extend(loop->snapshots, json_object_get(state, "snapshots"));
  return true;
}

static bool resume(TimeLoop *loop, CbError *error) {
  CbAttempt *attempt = loop->attempt;
  CbError reason;
  json_t *state = cb_checkpoint_read(attempt->job, attempt->specimen.flow, &reason);
  const bool resumed = state && adopt(loop, state, &reason);
  json_decref(state);
  if (resumed) {
    notify(loop, cb_format("goes on from step %d of %d", steps_taken(loop), loop->timeline->steps));
    return cb_checkpoint_tidy(attempt->job, error);
  }
  notify(loop, cb_format("starts again, without its checkpoint: %s", reason.message));
  return cb_checkpoint_remove(attempt->job, error) && cb_attempt_create_flow(attempt, error);
}

static bool take_reading(TimeLoop *loop, CbError *error) {
  CbAttempt *attempt = loop->attempt;
  const CfFlow *flow = attempt->specimen.flow;
  attempt->specimen.time = cf_flow_is_between_steps(flow)
                               ? cf_flow_time(flow)
                               : cb_timeline_time(loop->timeline, steps_taken(loop));
  attempt->specimen.unsolved = attempt->specimen.time == 0;
  CfError fault;
  const CfStatus status =
      cb_quantities_read(attempt->setup->quantities, &attempt->specimen, loop->reading, &fault);
  return cb_attempt_accept(attempt, status, &fault, error) &&
         cb_history_add(loop->history, loop->reading, error);
}

static bool start(TimeLoop *loop, CbError *error) {
  const CbJob *job = loop->attempt->job;
  if (!cb_directory_make(job->directory, error) ||
      (cb_checkpoint_exists(job) && !resume(loop, error)))
    return false;
  const int step = steps_taken(loop);
  loop->history = cb_history_open(job->directory, loop->attempt->setup->quantities,
                                  step ? loop->reading_count : 0, error);
  loop->saved = cb_clock();
  return loop->history && (step > 0 || take_reading(loop, error));
}

static bool sample_scales(TimeLoop *loop, CbError *error) {
  const int stride = loop->timeline->steps / SCALE_SAMPLES + 1;
  if (!loop->attempt->setup->exact.given || (steps_taken(loop) - 1) % stride != 0) return true;
  double scales[CB_ERROR_NORMS];
  if (!cb_attempt_measure_scales(loop->attempt, scales, error)) return false;
  for (int i = 0; i < CB_ERROR_NORMS; i++) loop->squared_scales[i] += scales[i] * scales[i];
  loop->scale_count++;
  return true;
}

/* This does not count towards the run's seconds. */
static bool write_frames(TimeLoop *loop, CbError *error) {
  CbAttempt *attempt = loop->attempt;
  const double before = cb_clock();
  const bool written = cb_frames_write(attempt->setup, attempt->specimen.flow,
                                       attempt->job->directory, loop->snapshots, error);
  attempt->specimen.started += cb_clock() - before;
  return written;
}

static bool is_over(const TimeLoop *loop) {
  return steps_taken(loop) >= loop->timeline->steps ||
         (cf_flow_time(loop->attempt->specimen.flow) > 0 && cb_history_says_stop(loop->history));
}

static bool advance(TimeLoop *loop, CbError *error) {
  CbAttempt *attempt = loop->attempt;
  const CbBriefing *briefing = attempt->briefing;
  briefing->advance(briefing->context, (double)steps_taken(loop) / loop->timeline->steps);
  CfError fault;
  if (!cb_attempt_accept(attempt, cf_flow_substep(attempt->specimen.flow, &fault), &fault, error) ||
      !take_reading(loop, error))
    return false;
  if (cf_flow_is_between_steps(attempt->specimen.flow)) return true;
  if (!sample_scales(loop, error) || !write_frames(loop, error)) return false;
  const bool due = steps_taken(loop) % CF_CHECKPOINT_STRIDE == 0 && !is_over(loop) &&
                   cb_clock() - loop->saved >= briefing->checkpoint_interval;
  return !due || save(loop, error);
}

static bool conclude(TimeLoop *loop, CbError *error) {
  CbAttempt *attempt = loop->attempt;
  double scales[CB_ERROR_NORMS];
  if (loop->scale_count > 0) {
    for (int i = 0; i < CB_ERROR_NORMS; i++)
      scales[i] = sqrt(loop->squared_scales[i] / loop->scale_count * attempt->specimen.time);
    cb_attempt_record_scales(attempt, scales);
  }
  if (loop->upgraded)
    json_object_set_new(json_object_get(attempt->record, "fallbacks"), "begun_by_another_release",
                        json_real(1));
  cb_frames_record(attempt->setup, steps_taken(loop), loop->snapshots, attempt->record);
  return cb_history_conclude(loop->history, attempt->record, error);
}

bool cb_attempt_run_time_loop(CbAttempt *attempt, CbError *error) {
  const int size = cb_quantities_reading_size(attempt->setup->quantities);
  TimeLoop loop = {.attempt = attempt,
                   .timeline = &attempt->setup->timeline,
                   .reading = cb_allocate(size, sizeof(double)),
                   .snapshots = json_array()};
  bool going = start(&loop, error);
  while (going && !is_over(&loop)) going = advance(&loop, error);
  going = going && conclude(&loop, error);
  cb_history_destroy(&loop.history);
  json_decref(loop.snapshots);
  free(loop.reading);
  return going;
}
