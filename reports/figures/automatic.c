/* The figures of a part that asks for none: one for each check along a key, the signals in
 * time, and the fields. */
#include "reports/figures/canvas.h"
#include "verdict/check.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_OVERLAID_RUNS = 7 };

static void set_text(json_t *plot, const char *key, const char *text) {
  json_object_set_new(plot, key, json_string(text));
}

/* The guide shows the whole order that the bound stands for: 3 for "at least 2.7". */
static void add_slope(json_t *plot, const json_t *check) {
  const char *least = cb_json_text(check, "at_least", NULL);
  char *slope = least ? cb_format("ceil(%s)", least) : cb_copy(cb_json_text(check, "near", ""));
  if (*slope) set_text(plot, "slope", slope);
  free(slope);
}

static void draw_check(CbCanvas *canvas, const CbVerdict *verdict) {
  static const char *const inherited[] = {"where", "error_from", "floor"};
  const CbCheckForm *form = cb_check_form(verdict->check);
  const char *key = form && form->along ? cb_json_text(verdict->check, form->along, NULL) : NULL;
  /* Words make no axis. */
  if (!key || verdict->runs.count == 0 ||
      json_is_string(cb_run_setting(verdict->runs.runs[0], key)))
    return;
  json_t *plot = json_pack("{ss ss}", "x", key, "y", verdict->quantity);
  for (int i = 0; i < CB_LENGTH(inherited); i++)
    json_object_set(plot, inherited[i], json_object_get(verdict->check, inherited[i]));
  const bool has_error = form == &cb_value_check && isfinite(verdict->bound.target);
  if (has_error) set_text(plot, "error_from", cb_digits(verdict->bound.target).text);
  if (form == &cb_spread_check || cb_ends_with(key, ".levels"))
    set_text(plot, "scale", form == &cb_value_check && !has_error ? "linear" : "log-y");
  else
    set_text(plot, "scale", form == &cb_rate_check || has_error ? "log-log" : "log-x");
  if (form == &cb_rate_check) add_slope(plot, verdict->check);
  cb_draw_plot(canvas, plot);
  json_decref(plot);
}

/* From each different signal to a quantity that follows it, preferably one that marks a point. */
static json_t *choose_signals(const json_t *series) {
  json_t *chosen = json_object(), *events = json_object_get(series, "events"), *signal;
  const char *name;
  json_object_foreach(json_object_get(series, "signals"), name, signal) {
    const char *text = json_is_string(signal) ? json_string_value(signal) : name;
    const char *rival = cb_json_text(chosen, text, NULL);
    if (!rival || (json_object_get(events, name) && !json_object_get(events, rival)))
      set_text(chosen, text, name);
  }
  return chosen;
}

static void draw_signals(CbCanvas *canvas) {
  CbSelection runs = cb_select(canvas->part, NULL);
  const json_t *series = NULL;
  for (int i = 0; !series && runs.count <= MOST_OVERLAID_RUNS && i < runs.count; i++)
    series = json_object_get(runs.runs[i]->record, "series");
  json_t *chosen = choose_signals(series), *name;
  const char *text;
  json_object_foreach(chosen, text, name) {
    json_t *plot = json_pack("{sO}", "series", name);
    if (cb_starts_with(text, "step.")) set_text(plot, "scale", "log-y");
    cb_draw_series(canvas, plot, &runs);
    json_decref(plot);
  }
  json_decref(chosen);
  cb_selection_free(&runs);
}

static void draw_last_fields(CbCanvas *canvas) {
  static const char *const fields[] = {"speed", "pressure", "surface"};
  const CbRunRecord *last = NULL;
  for (int i = 0; i < canvas->part->run_count; i++)
    if (json_object_get(canvas->part->runs[i].record, "fields") ||
        json_object_get(canvas->part->runs[i].record, "snapshots"))
      last = &canvas->part->runs[i];
  if (!last) return;
  const CbSelection alone = {&last, 1};
  const json_t *written = json_object_get(last->record, "fields");
  if (!written) written = json_array_get(json_object_get(last->record, "snapshots"), 0);
  const bool has_skin =
      json_object_get(written, "skin") &&
      cb_json_to_number(json_object_get(json_object_get(last->record, "statistics"), "cut_cells")) >
          0;
  for (int i = 0; i < CB_LENGTH(fields) - !has_skin; i++) {
    json_t *plot = json_pack("{ss}", "field", fields[i]);
    cb_draw_field(canvas, plot, &alone);
    json_decref(plot);
  }
}

void cb_draw_automatic(CbCanvas *canvas, const CbVerdicts *verdicts) {
  const json_t *drawn = NULL;
  for (int i = 0; i < verdicts->count; i++) {
    const CbVerdict *verdict = &verdicts->items[i];
    if (verdict->part != canvas->part || !verdict->check || verdict->check == drawn) continue;
    drawn = verdict->check;
    draw_check(canvas, verdict);
  }
  if (canvas->part->control) return;
  draw_signals(canvas);
  draw_last_fields(canvas);
}
