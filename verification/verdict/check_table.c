/* {table: ID}: over the cells of a published table that have errors, the geometric mean of our
 * error over the printed one. The part's entry under "tables" says which these are. */
#include "verdict/cell_error.h"
#include "verdict/check.h"
#include "verdict/label.h"
#include "verdict/published.h"
#include "verdict/trace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const CbCheck *check;
  const json_t *request;
  const CbRunRecord *base; /* of the distances, or NULL */
  CbSelection runs;        /* that have such a cell */
  double logarithms, worst;
  int cells, closer, further, lacking;
  const char *worst_column;
  const CbRunRecord *worst_run;
} Tally;

static void add_cell(Tally *tally, const CbRunRecord *run, const json_t *row, const char *column,
                     double ours) {
  const char *printed = cb_json_text(row, column, NULL);
  if (!cb_column_has_errors(tally->request, column) || isnan(cb_published_number(printed))) return;
  const bool is_new = !tally->runs.count || tally->runs.runs[tally->runs.count - 1] != run;
  if (is_new) cb_selection_add(&tally->runs, run);
  const double ratio =
      cb_cell_error_ratio(tally->request, tally->check->library, column, ours, printed);
  tally->lacking += isnan(ratio);
  if (isnan(ratio)) return;
  tally->cells++;
  tally->closer += ratio < 1;
  tally->further += ratio > 1;
  tally->logarithms += log(ratio);
  if (ratio <= tally->worst) return;
  tally->worst = ratio;
  tally->worst_column = column;
  tally->worst_run = run;
}

static void add_row(Tally *tally, const CbRunRecord *run, const json_t *row) {
  const json_t *chosen = json_object_get(tally->check->node, "columns");
  const json_t *columns = chosen ? chosen : json_object_get(tally->request, "columns");
  const char *distant = cb_distance_column(tally->request);
  for (size_t i = 0; i < json_array_size(columns); i++) {
    const char *column = json_string_value(json_array_get(columns, i));
    if (strcmp(column, distant) != 0)
      add_cell(tally, run, row, column, cb_run_quantity(run, column));
  }
  if (!*distant || (chosen && !cb_json_contains(chosen, distant))) return;
  const char *series = cb_json_text(json_object_get(tally->request, "distance"), "series", "");
  add_cell(tally, run, row, distant,
           tally->base ? cb_trace_distance(run, tally->base, series) : NAN);
}

/* False if a budget has left out the run that distances are taken from. */
static bool find_base(Tally *tally) {
  const json_t *distance = json_object_get(tally->request, "distance");
  if (!distance) return true;
  CbSelection bases = cb_select(tally->check->part, json_object_get(distance, "where"));
  const bool is_omitted = bases.count == 0 && cb_part_count_omitted(tally->check->part) > 0;
  if (bases.count == 1) tally->base = bases.runs[0];
  cb_selection_free(&bases);
  return !is_omitted;
}

static void conclude(const Tally *tally, CbVerdict *verdict) {
  if (tally->lacking) {
    cb_verdict_remark(verdict, "We have no number for %d of the printed cells.", tally->lacking);
  } else if (tally->cells == 0) {
    cb_verdict_remark(verdict, "No run matches a printed row.");
  } else {
    char *label =
        cb_label_run(tally->worst_run, json_object_get(tally->check->part->plan, "swept"));
    cb_verdict_remark(verdict,
                      "Cells: %d. Ours is closer in %d and the print in %d. The largest ratio is "
                      "%.2g, for %s%s%s.",
                      tally->cells, tally->closer, tally->further, tally->worst,
                      tally->worst_column, *label ? " at " : "", label);
    free(label);
    cb_verdict_decide(verdict, exp(tally->logarithms / tally->cells));
  }
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  Tally tally = {
      .check = check,
      .request = cb_table_request(json_object_get(check->part->plan, "tables"), check->quantity)};
  if (!find_base(&tally)) return;
  CbError error;
  const json_t *table = cb_library_find(check->library, CB_TABLES, check->quantity, &error);
  json_t *rows = table ? cb_published_rows(check->library, table, &error) : NULL;
  for (int i = 0; i < runs->count; i++)
    for (size_t r = 0; r < json_array_size(rows); r++)
      if (cb_run_meets(runs->runs[i], json_object_get(tally.request, "where")) &&
          cb_published_matches(runs->runs[i], json_object_get(tally.request, "match"),
                               json_array_get(rows, r)))
        add_row(&tally, runs->runs[i], json_array_get(rows, r));
  CbVerdict *verdict = cb_check_open(check, &tally.runs, runs->runs[0], verdicts);
  if (verdict && rows) conclude(&tally, verdict);
  if (verdict && !rows) cb_verdict_remark(verdict, "%s.", error.message);
  cb_selection_free(&tally.runs);
  json_decref(rows);
}

const CbCheckForm cb_table_check = {.name = "table",
                                    .noun = "mean ratio of our errors to those",
                                    .keys = {"columns"},
                                    .names_table = true,
                                    .is_ours_only = true,
                                    .judge = judge};
