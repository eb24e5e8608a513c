#include "reports/comparison/charts.h"

#include <stdlib.h>

bool cb_comparison_chart(const CbComparison *comparison, json_t *plots, CbError *error) {
  const bool has_ours = cb_chart_signals(comparison, plots);
  if (!comparison->measured) cb_chart_work(comparison, plots);
  if (has_ours) return true;
  char *advice =
      cb_format("%s holds no run of ours to draw the series over; make one with: cutbench "
                "run %s",
                comparison->ours, comparison->brief->study->name);
  for (size_t i = 0; i < json_array_size(comparison->brief->choices); i++) {
    const char *key = json_string_value(json_array_get(comparison->brief->choices, i));
    if (!cb_starts_with(key, "constants.")) continue;
    free(advice);
    advice = cb_format("to draw the series over ours, choose a run with --set %s=VALUE", key);
  }
  if (comparison->measured) cb_error_set(error, CB_BAD_INPUT, "%s", advice);
  char *sentence = cb_format("No overlay: %s.", advice);
  json_array_append_new(comparison->entries[comparison->count - 1].findings,
                        cb_json_from_text(sentence));
  free(sentence);
  free(advice);
  return !comparison->measured;
}
