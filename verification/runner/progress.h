/* Progress: a status line that is redrawn on a terminal, and a plain line a run in a log. */
#ifndef CB_RUNNER_PROGRESS_H
#define CB_RUNNER_PROGRESS_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
  const char *label;
  double cost;
  enum { CB_WAITING, CB_RUNNING, CB_FINISHED, CB_SKIPPED } state;
  double started, seconds;
} CbStep;

typedef struct {
  FILE *stream;
  bool terminal;
  int worker_count;
  CbStep *steps; /* borrowed */
  int step_count, over_count;
  double started, drawn;
} CbProgress;

CbProgress cb_progress_start(FILE *stream, int worker_count, int step_count, CbStep *steps);
void cb_progress_begin(CbProgress *progress, int step);
void cb_progress_skip(CbProgress *progress, int step);

/* `failure` is NULL for a success. A failure stays on a terminal's screen. */
void cb_progress_finish(CbProgress *progress, int step, const char *failure);

void cb_progress_draw(CbProgress *progress);
void cb_progress_clear(const CbProgress *progress);

/* Seconds left at time `now`, going by the pace of the finished steps. NaN before the first. */
double cb_progress_remaining(const CbProgress *progress, double now);

#endif
