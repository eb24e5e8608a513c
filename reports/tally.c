#include "reports/tally.h"

#include <math.h>

static double member(const json_t *object, const char *key) {
  return json_number_value(json_object_get(object, key));
}

static void add_run(CbTally *tally, const json_t *record) {
  if (!record) return;
  tally->runs++;
  tally->seconds += member(record, "seconds");
  tally->most_unknowns =
      fmax(tally->most_unknowns, member(json_object_get(record, "statistics"), "unknowns"));
  tally->peak_memory_mb = fmax(tally->peak_memory_mb, member(record, "peak_memory_mb"));
  tally->doubted_runs += json_object_size(json_object_get(record, "doubts")) > 0;
  const char *name;
  json_t *count;
  json_object_foreach(json_object_get(record, "fallbacks"), name, count) {
    const double total = member(tally->fallbacks, name) + json_number_value(count);
    tally->fallback_count += (int)json_number_value(count);
    if (total > 0) json_object_set_new(tally->fallbacks, name, json_integer(llround(total)));
  }
}

void cb_tally_add(CbTally *tally, const CbPartRecord *parts, int count) {
  for (int p = 0; p < count; p++) {
    const CbPartRecord *part = &parts[p];
    tally->omitted_runs += cb_part_count_omitted(part);
    tally->omitted_seconds += member(json_object_get(part->plan, "omitted"), "seconds");
    for (const CbRunRecord *run = part->runs; run < part->runs + part->run_count; run++) {
      add_run(tally, run->record);
      if (!cb_run_shipped_with(run)) continue;
      tally->shipped_with = cb_run_shipped_with(run);
      tally->shipped_runs++;
      tally->shipped_seconds += member(run->record, "seconds");
    }
  }
}

CbTally cb_tally(const CbPartRecord *parts, int count) {
  CbTally tally = {.fallbacks = json_object()};
  cb_tally_add(&tally, parts, count);
  return tally;
}

void cb_tally_free(CbTally *tally) {
  json_decref(tally->fallbacks);
  tally->fallbacks = NULL;
}
