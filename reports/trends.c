#include "reports/trends.h"

#include "reports/figures/inline_plot.h"
#include "reports/tally.h"
#include "reports/wording.h"
#include "verdict/judge.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHECKS = 6 };

typedef struct {
  CbJudgement *items; /* the earliest first */
  int count;
} Nights;

CbArchive cb_archive_read(const char *const *directories) {
  CbArchive archive = {0};
  for (int i = 0; directories[1] && directories[i]; i++) {
    CbError empty;
    CbRecords *records = cb_records_read((const char *[]){directories[i], NULL}, &empty);
    if (!records) continue;
    archive.directories = cb_grow(archive.directories, archive.count, sizeof(CbRecords *));
    archive.directories[archive.count++] = records;
  }
  return archive;
}

void cb_archive_free(CbArchive *archive) {
  for (int i = 0; i < archive->count; i++) cb_records_destroy(&archive->directories[i]);
  free(archive->directories);
  *archive = (CbArchive){0};
}

static const char *date_of(const CbStudyRecord *study) {
  return cb_plan_provenance(study->plan, "date");
}

static bool completes(const CbStudyRecord *night, const CbStudyRecord *shard) {
  if (!cb_plans_agree(night->plan, shard->plan)) return false;
  for (int p = 0; p < night->part_count; p++)
    for (int i = 0; i < night->parts[p].run_count; i++)
      if (night->parts[p].runs[i].record && shard->parts[p].runs[i].record) return false;
  return true;
}

static void move_runs(CbStudyRecord *night, CbStudyRecord *shard) {
  for (int p = 0; p < night->part_count; p++)
    for (int i = 0; i < night->parts[p].run_count; i++) {
      CbRunRecord *to = &night->parts[p].runs[i], *from = &shard->parts[p].runs[i];
      if (!from->record) continue;
      *to = (CbRunRecord){to->id, from->state, from->directory, from->record};
      *from = (CbRunRecord){.id = from->id};
    }
}

static Nights gather(CbArchive *archive, const char *name, const CbLibrary *library) {
  CbStudyRecord **studies = cb_allocate(archive->count, sizeof(CbStudyRecord *));
  int count = 0, kept = 0;
  for (int i = 0; i < archive->count; i++) {
    CbStudyRecord *study = cb_records_find(archive->directories[i], name);
    if (!study) continue;
    int place = count++;
    for (; place > 0 && strcmp(date_of(studies[place - 1]), date_of(study)) > 0; place--)
      studies[place] = studies[place - 1];
    studies[place] = study;
  }
  for (int i = 0; i < count; i++)
    if (kept && completes(studies[kept - 1], studies[i]))
      move_runs(studies[kept - 1], studies[i]);
    else
      studies[kept++] = studies[i];
  Nights nights = {cb_allocate(kept, sizeof *nights.items), kept > 1 ? kept : 0};
  for (int i = 0; i < nights.count; i++) nights.items[i] = cb_judge(studies[i], library);
  free(studies);
  return nights;
}

/* A night is named by its day, or by its hour if all are of one day. */
static json_t *start_plot(const Nights *nights, const char *name, const char *label,
                          const char *caption) {
  const char *first = date_of(nights->items[0].study);
  const char *last = date_of(nights->items[nights->count - 1].study);
  const int day = (int)strlen("2000-01-01");
  const size_t skipped = strncmp(first, last, day) == 0 ? day + 1 : strlen("2000-");
  char *span = cb_format("%.*s to %.*s", day, first, day, last);
  json_t *plot = cb_inline_plot_create(name, span, label, "linear", caption), *tics = json_array();
  for (int i = 0; i < nights->count; i++) {
    const char *date = date_of(nights->items[i].study);
    char *tic = cb_format("%.5s", strlen(date) > skipped ? date + skipped : "?");
    json_array_append_new(tics, cb_json_from_text(tic));
    free(tic);
  }
  json_object_set_new(plot, "tics", tics);
  free(span);
  return plot;
}

/* The margin over half the bound's width, or over its one end. */
static double relative_margin(const CbVerdict *verdict) {
  const CbBound *bound = &verdict->bound;
  const double width = bound->upper - bound->lower;
  const double scale =
      isfinite(width) ? width / 2 : fabs(isfinite(bound->lower) ? bound->lower : bound->upper);
  return verdict->margin / (scale > 0 ? scale : 1);
}

/* The points of the last night's verdict of that number, and how far they range. */
static json_t *follow(const Nights *nights, int index, double *range) {
  const CbVerdicts *last = &nights->items[nights->count - 1].verdicts;
  json_t *points = json_array();
  double least = INFINITY, greatest = -INFINITY;
  for (int i = 0; i < nights->count; i++) {
    const CbVerdict *twin = cb_verdicts_find_twin(&nights->items[i].verdicts, &last->items[index]);
    const double margin = twin ? relative_margin(twin) : NAN;
    if (!isfinite(margin)) continue;
    json_array_append_new(points, json_pack("[if]", i, margin));
    least = fmin(least, margin);
    greatest = fmax(greatest, margin);
  }
  *range = greatest - least;
  return points;
}

static void add_margins(const Nights *nights, json_t *plots) {
  const CbVerdicts *last = &nights->items[nights->count - 1].verdicts;
  double *ranges = cb_allocate(last->count, sizeof *ranges);
  for (int i = 0; i < last->count; i++) json_decref(follow(nights, i, &ranges[i]));
  json_t *plot = start_plot(nights, "margins", "relative margin",
                            "The checks that moved most. The margin is given as a share of half "
                            "the bound's width, or of its one end; below zero a check fails.");
  for (int shown = 0; shown < MOST_CHECKS && shown < last->count; shown++) {
    int widest = 0;
    for (int i = 1; i < last->count; i++) widest = ranges[i] > ranges[widest] ? i : widest;
    if (ranges[widest] < 0) break;
    char *name = cb_verdict_name(&last->items[widest]);
    cb_inline_plot_add(plot, name, CB_INLINE_MARKED_LINE, follow(nights, widest, &ranges[widest]));
    ranges[widest] = -INFINITY;
    free(name);
  }
  cb_inline_plot_add(plot, "", CB_INLINE_LEVEL, json_pack("[[ii]]", 0, 0));
  if (cb_inline_plot_has_curve(plot)) json_array_append(plots, plot);
  json_decref(plot);
  free(ranges);
}

static void add_costs(const Nights *nights, json_t *plots) {
  json_t *points[2] = {json_array(), json_array()};
  for (int i = 0; i < nights->count; i++) {
    const CbStudyRecord *study = nights->items[i].study;
    CbTally tally = cb_tally(study->parts, study->part_count);
    json_array_append_new(points[0], json_pack("[if]", i, tally.seconds));
    json_array_append_new(points[1], json_pack("[if]", i, tally.peak_memory_mb));
    cb_tally_free(&tally);
  }
  json_t *costs[2] = {start_plot(nights, "seconds", "seconds", "The time of all runs together."),
                      start_plot(nights, "memory", "MiB", "The largest memory of any run.")};
  for (int i = 0; i < 2; i++) {
    cb_inline_plot_add(costs[i], "", CB_INLINE_MARKED_LINE, points[i]);
    cb_inline_plot_add(costs[i], "", CB_INLINE_LEVEL, json_pack("[[ii]]", 0, 0));
    json_array_append_new(plots, costs[i]);
  }
}

json_t *cb_trend_plots(CbArchive *archive, const char *study, const CbLibrary *library) {
  Nights nights = gather(archive, study, library);
  json_t *plots = json_array();
  if (nights.count) {
    add_margins(&nights, plots);
    add_costs(&nights, plots);
  }
  for (int i = 0; i < nights.count; i++) cb_judgement_free(&nights.items[i]);
  free(nights.items);
  return plots;
}
