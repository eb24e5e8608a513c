#include "verdict/trace.h"

#include "support/text.h"
#include "verdict/published.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The file has names and numbers only, and so no quotes. */
static const char separators[] = ",\r\n";

static int find_column(char *header, const char *name) {
  char *rest = NULL;
  int column = 0;
  for (char *cell = strtok_r(header, separators, &rest); cell;
       cell = strtok_r(NULL, separators, &rest), column++)
    if (strcmp(cell, name) == 0) return column;
  return -1;
}

static void add_row(CbTrace *trace, char *line, int column, const double window[2]) {
  char *rest = NULL, *cell = strtok_r(line, separators, &rest);
  const double time = cb_published_number(cell);
  if (!(time >= window[0] && time <= window[1])) return;
  for (int i = 0; cell && i < column; i++) cell = strtok_r(NULL, separators, &rest);
  trace->points = cb_grow(trace->points, trace->count, sizeof *trace->points);
  trace->points[trace->count][0] = time;
  trace->points[trace->count++][1] = cb_published_number(cell);
}

bool cb_trace_read(const CbRunRecord *run, const char *column, const double window[2],
                   CbTrace *trace, CbError *error) {
  *trace = (CbTrace){0};
  char *path = cb_format("%s/%s", run->directory,
                         cb_json_text(json_object_get(run->record, "series"), "file", ""));
  FILE *file = fopen(path, "r");
  if (!file) cb_error_set(error, CB_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
  free(path);
  if (!file) return false;
  char *line = NULL;
  size_t capacity = 0;
  const int place = getline(&line, &capacity, file) > 0 ? find_column(line, column) : -1;
  while (place >= 0 && getline(&line, &capacity, file) > 0) add_row(trace, line, place, window);
  free(line);
  fclose(file);
  return true;
}

void cb_trace_thin(CbTrace *trace, int most) {
  if (trace->count <= most) return;
  const int width = 2 * trace->count / most + 1;
  double(*points)[2] = trace->points;
  int kept = 0;
  for (int first = 0; first < trace->count; first += width) {
    int low = first, high = first;
    for (int i = first; i < first + width && i < trace->count; i++) {
      if (points[i][1] < points[low][1] || isnan(points[low][1])) low = i;
      if (points[i][1] > points[high][1] || isnan(points[high][1])) high = i;
    }
    memmove(points[kept++], points[low < high ? low : high], sizeof *points);
    if (low != high) memmove(points[kept++], points[low < high ? high : low], sizeof *points);
  }
  trace->count = kept;
}

double cb_trace_at(const CbTrace *trace, double time) {
  for (int i = 1; i < trace->count; i++) {
    const double *before = trace->points[i - 1], *after = trace->points[i];
    if (before[0] <= time && time <= after[0])
      return before[1] + (time - before[0]) / (after[0] - before[0]) * (after[1] - before[1]);
  }
  return NAN;
}

bool cb_trace_measured(const json_t *request, const CbLibrary *library, const CbRunRecord *run,
                       CbTrace *trace, CbError *error) {
  *trace = (CbTrace){0};
  const json_t *table =
      cb_library_find(library, CB_TABLES, cb_json_text(request, "measured", ""), error);
  json_t *rows = table ? cb_published_rows(library, table, error) : NULL, *row;
  if (!rows) return false;
  size_t i;
  json_array_foreach(rows, i, row) {
    if (!cb_published_matches(run, json_object_get(request, "match"), row)) continue;
    const char *column, *last = NULL;
    json_t *cell;
    json_object_foreach(row, column, cell) last = json_string_value(cell);
    trace->points = cb_grow(trace->points, trace->count, sizeof *trace->points);
    trace->points[trace->count][0] = cb_published_number(cb_json_text(row, "t", NULL));
    trace->points[trace->count++][1] = cb_published_number(last);
  }
  json_decref(rows);
  return true;
}

static double integrate_distance(const CbTrace *a, const CbTrace *b) {
  if (a->count < 2 || b->count < 2 || a->points[a->count - 1][0] > b->points[b->count - 1][0])
    return NAN;
  double sum = 0, last = NAN;
  for (int i = 0, j = 1; i < a->count; i++) {
    const double *point = a->points[i];
    while (j + 1 < b->count && b->points[j][0] < point[0]) j++;
    const double *before = b->points[j - 1], *after = b->points[j];
    const double share = (point[0] - before[0]) / (after[0] - before[0]);
    const double distance =
        fabs(point[1] - (share == 1 ? after[1] : before[1] + share * (after[1] - before[1])));
    /* Most signals have no value at time 0. */
    if (i > 1 || (i == 1 && !isnan(last)))
      sum += (point[0] - a->points[i - 1][0]) * (last + distance) / 2;
    last = distance;
  }
  return sum;
}

double cb_trace_distance(const CbRunRecord *a, const CbRunRecord *b, const char *column) {
  if (a->state != CB_RUN_OK || b->state != CB_RUN_OK) return NAN;
  const double window[2] = {-INFINITY, INFINITY};
  CbTrace traces[2];
  CbError unread; /* the trace is then empty */
  cb_trace_read(a, column, window, &traces[0], &unread);
  cb_trace_read(b, column, window, &traces[1], &unread);
  const double distance = integrate_distance(&traces[0], &traces[1]);
  for (int i = 0; i < 2; i++) cb_trace_free(&traces[i]);
  return distance;
}

json_t *cb_trace_to_json(const CbTrace *trace) {
  json_t *points = json_array();
  for (int i = 0; i < trace->count; i++)
    json_array_append_new(points, json_pack("[oo]", cb_json_from_number(trace->points[i][0]),
                                            cb_json_from_number(trace->points[i][1])));
  return points;
}

void cb_trace_free(CbTrace *trace) {
  free(trace->points);
  *trace = (CbTrace){0};
}
