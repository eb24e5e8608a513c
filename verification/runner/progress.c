#include "runner/progress.h"

#include "runner/launcher.h"
#include "support/clock.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double redraw_seconds = 0.1, log_seconds = 60;

CbProgress cb_progress_start(FILE *stream, int worker_count, int step_count, CbStep *steps) {
  const char *kind = getenv("TERM");
  return (CbProgress){.stream = stream,
                      .terminal = isatty(fileno(stream)) && !cb_launcher().is_present &&
                                  !(kind && strcmp(kind, "dumb") == 0),
                      .worker_count = worker_count,
                      .steps = steps,
                      .step_count = step_count,
                      .started = cb_clock()};
}

void cb_progress_begin(CbProgress *progress, int step) {
  progress->steps[step].state = CB_RUNNING;
  progress->steps[step].started = progress->steps[step].logged = cb_clock();
}

void cb_progress_skip(CbProgress *progress, int step) {
  progress->steps[step].state = CB_SKIPPED;
  progress->over_count++;
}

void cb_progress_clear(const CbProgress *progress) {
  if (progress->terminal) fputs("\r\033[K", progress->stream);
  fflush(progress->stream);
}

void cb_progress_finish(CbProgress *progress, int step, const char *failure) {
  CbStep *finished = &progress->steps[step];
  finished->state = failure ? CB_SKIPPED : CB_FINISHED; /* a failure says nothing of the pace */
  finished->seconds = cb_clock() - finished->started;
  progress->over_count++;
  if (progress->terminal && !failure) return;
  cb_progress_clear(progress);
  fprintf(progress->stream, "[%d/%d] %s: %s (%.1f s)\n", progress->over_count, progress->step_count,
          finished->label, failure ? failure : "done", finished->seconds);
  fflush(progress->stream);
}

/* The seconds that all of a running step's time steps take at its own pace, or NaN. */
static double own_duration(const CbStep *step, double now) {
  const CbAdvance *advance = &step->advance;
  return step->state == CB_RUNNING && advance->done > advance->first
             ? (now - advance->since) / (advance->done - advance->first)
             : NAN;
}

static double seconds_left(const CbStep *step, double pace, double now) {
  const double duration = own_duration(step, now);
  if (!isnan(duration)) return duration * (1 - step->advance.done);
  return fmax(step->cost * pace - (step->state == CB_RUNNING ? now - step->started : 0), 0);
}

double cb_progress_remaining(const CbProgress *progress, double now) {
  const CbStep *const end = progress->steps + progress->step_count;
  double seconds = 0, cost = 0, total = 0, longest = 0;
  for (const CbStep *step = progress->steps; step < end; step++) {
    const double duration = step->state == CB_FINISHED ? step->seconds / (1 - step->advance.first)
                                                       : own_duration(step, now);
    if (isnan(duration)) continue;
    seconds += duration;
    cost += step->cost;
  }
  if (!(cost > 0)) return NAN;
  for (const CbStep *step = progress->steps; step < end; step++) {
    if (step->state != CB_WAITING && step->state != CB_RUNNING) continue;
    const double left = seconds_left(step, seconds / cost, now);
    total += left;
    longest = fmax(longest, left);
  }
  return fmax(total / progress->worker_count, longest);
}

static int terminal_width(FILE *stream) {
  struct winsize size;
  return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

static void log_advances(CbProgress *progress, double now) {
  for (CbStep *step = progress->steps; step < progress->steps + progress->step_count; step++) {
    if (isnan(own_duration(step, now)) || now - step->logged < log_seconds) continue;
    step->logged = now;
    fprintf(progress->stream, "%s: %.0f%%, about %s left\n", step->label,
            floor(100 * step->advance.done), cb_duration(seconds_left(step, NAN, now)).text);
    fflush(progress->stream);
  }
}

void cb_progress_draw(CbProgress *progress) {
  const double now = cb_clock();
  if (!progress->terminal) log_advances(progress, now);
  if (!progress->terminal || now - progress->drawn < redraw_seconds) return;
  progress->drawn = now;
  CbText line = {0};
  cb_text_printf(&line, "[%d/%d] ", progress->over_count, progress->step_count);
  cb_text_append(&line, cb_duration(now - progress->started).text);
  const double remaining = cb_progress_remaining(progress, now);
  if (!isnan(remaining)) cb_text_printf(&line, ", about %s left", cb_duration(remaining).text);
  for (const CbStep *step = progress->steps; step < progress->steps + progress->step_count;
       step++) {
    if (step->state != CB_RUNNING) continue;
    cb_text_append(&line, " | ");
    if (step->advance.done > 0) cb_text_printf(&line, "%.0f%% ", floor(100 * step->advance.done));
    cb_text_append(&line, step->label);
  }
  fprintf(progress->stream, "\r%.*s\033[K", terminal_width(progress->stream) - 1, line.data);
  fflush(progress->stream);
  cb_text_free(&line);
}
