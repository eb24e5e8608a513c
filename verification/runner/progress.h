/* Progress: a status line that is redrawn on a terminal, and a plain line a run in a log. */
#ifndef CB_RUNNER_PROGRESS_H
#define CB_RUNNER_PROGRESS_H

#include <stdbool.h>
#include <stdio.h>

/* How far a run's time steps have come, as shares of them all. */
typedef struct {
  double first; /* where this process took them up */
  double done;
  double since; /* cb_clock() at that moment; 0 before it, and for a steady run */
} CbAdvance;

typedef struct {
  const char *label;
  double cost;
  enum { CB_WAITING, CB_RUNNING, CB_FINISHED, CB_SKIPPED } state;
  double started, seconds;
  CbAdvance advance;
  double logged; /* when a log last had a line on it */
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

/* Redraws the status line. A log gets a line a minute on each run that steps in time. */
void cb_progress_draw(CbProgress *progress);
void cb_progress_clear(const CbProgress *progress);

/* Seconds left at time `now`, going by the pace so far. NaN while there is none. */
double cb_progress_remaining(const CbProgress *progress, double now);

#endif
