#include "reports/figures/band.h"

#include <math.h>
#include <string.h>

static bool shares_run(const CbSelection *a, const CbSelection *b) {
  for (int i = 0; i < a->count; i++)
    for (int j = 0; j < b->count; j++)
      if (a->runs[i] == b->runs[j]) return true;
  return false;
}

const CbVerdict *cb_band_verdict(const CbCanvas *canvas, const CbSelection *runs, const char *id,
                                 const char *quantity) {
  for (int i = 0; i < canvas->verdicts->count; i++) {
    const CbVerdict *verdict = &canvas->verdicts->items[i];
    if (verdict->part != canvas->part || !verdict->bound.reference ||
        verdict->control != canvas->part->control)
      continue;
    const char *own = cb_json_text(verdict->check, id ? "reference" : "value", "");
    if (strcmp(own, id ? id : quantity) == 0 && shares_run(&verdict->runs, runs)) return verdict;
  }
  return NULL;
}

static void shade(CbSketch *sketch, const double ends[2], const double times[2], const char *colour,
                  double range[2]) {
  cb_text_append(&sketch->script, "set object rectangle from ");
  for (int i = 0; i < 2; i++) {
    cb_text_printf(&sketch->script, "%s %.12g, first %.15g%s", times ? "first" : "graph",
                   times ? times[i] : i, ends[i], i ? "" : " to ");
    range[0] = fmin(range[0], ends[i]);
    range[1] = fmax(range[1], ends[i]);
  }
  cb_text_printf(&sketch->script, " behind fillstyle solid noborder fillcolor rgb '%s'\n", colour);
}

void cb_band_draw(CbSketch *sketch, const json_t *reference, const CbVerdict *verdict,
                  const double times[2], double range[2]) {
  double interval[2];
  cb_reference_interval(reference, interval);
  if (!isfinite(interval[1] - interval[0])) return;
  const bool is_wider = verdict && isfinite(verdict->bound.tolerance);
  if (is_wider)
    shade(sketch, (double[]){verdict->bound.lower, verdict->bound.upper}, times, "#dff3e4", range);
  shade(sketch, interval, times, "#9fd5ae", range);
  cb_text_append(&sketch->legend, is_wider ? " The light band is what the check accepts, round the "
                                             "reference's interval."
                                           : " The band is the reference's interval.");
}
