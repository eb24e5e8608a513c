/* From a study's parts to their runs: tiers, --set and sweeps. */
#include "case/assignment.h"
#include "case/overlay.h"
#include "case/study.h"
#include "case/sweep.h"
#include "support/memory.h"

static json_t *apply_tiers(const CbStudy *study, const CbPart *part, CbTier last, json_t *root) {
  for (CbTier tier = CB_QUICK; tier <= last; tier++) {
    json_t *overlay = json_object_get(json_object_get(part->source, "tiers"), cb_tier_names[tier]);
    if (json_is_object(overlay)) root = cb_overlay_merge(study->document, root, overlay);
  }
  return root;
}

static json_t *apply_assignments(const CbStudy *study, json_t *root, const char *const *assignments,
                                 CbError *error) {
  for (int i = 0; root && assignments && assignments[i]; i++)
    root = cb_assignment_apply(study->document, root, assignments[i], error);
  return root;
}

/* A control takes --set first and its own keys afterwards, so that it stays broken. */
static json_t *resolve(const CbStudy *study, const CbPart *part, CbTier tier,
                       const char *const *assignments, CbError *error) {
  static const char *const structure[] = {"tiers", "parts", "control"};
  CbDocument *document = study->document;
  json_t *root = *part->name ? cb_overlay_physical(document, study->root) : NULL;
  if (part->control) {
    root = apply_assignments(study, root, assignments, error);
    if (!root) return NULL;
    root = cb_overlay_physical(document, root);
  }
  root = apply_tiers(study, part, tier, cb_overlay_merge(document, root, part->source));
  for (int i = 0; i < CB_LENGTH(structure); i++)
    root = cb_overlay_with(document, root, structure[i], NULL);
  return part->control ? root : apply_assignments(study, root, assignments, error);
}

/* A run that a sweep names twice is listed once. */
static bool list_runs(CbStudy *study, CbPart *part, CbError *error) {
  const int room = CB_MAX_RUNS - cb_study_run_count(study);
  json_t *choices = cb_sweep_expand(study->document, part->root, room > 0 ? room : 0, error);
  if (!choices) return false;
  const size_t count = json_array_size(choices);
  part->runs = cb_allocate(count, sizeof *part->runs);
  json_t *seen = json_object();
  bool valid = true;
  for (size_t i = 0; valid && i < count; i++) {
    CbRun *run = &part->runs[part->run_count];
    valid = cb_run_prepare(run, study->document, part->root, json_array_get(choices, i), count == 1,
                           error);
    if (valid && !json_object_get(seen, run->id)) {
      json_object_set(seen, run->id, json_true());
      part->run_count++;
    } else {
      cb_run_release(run);
    }
  }
  json_decref(seen);
  json_decref(choices);
  return valid;
}

static bool check_constant(const CbStudy *study, const char *assignment, CbError *error) {
  bool known = true;
  for (int i = study->part_count - 1; i >= 0; i--) {
    if (!study->parts[i].selected) continue;
    known = cb_assignment_check_constant(study->parts[i].root, assignment, error);
    if (known) break;
  }
  if (!known) cb_error_append(error, " (in %s)", cb_document_name(study->document));
  return known;
}

void cb_part_budget(CbPart *part, CbTier tier) {
  part->is_budgeted = true;
  part->tier = tier > part->from_tier ? tier : part->from_tier;
}

bool cb_study_plan(CbStudy *study, CbTier tier, const char *const *assignments, CbError *error) {
  study->tier = tier;
  for (CbPart *part = study->parts; part < study->parts + study->part_count; part++) {
    study->is_partial |= !part->selected;
    if (!part->is_budgeted) part->tier = tier;
    if (part->from_tier > part->tier || part->is_empty) part->selected = false;
    if (!part->selected) continue;
    part->root = resolve(study, part, part->tier, assignments, error);
    if (part->root && list_runs(study, part, error)) continue;
    if (*part->name) cb_error_append(error, " (in the part %s)", part->name);
    return false;
  }
  for (int i = 0; assignments && assignments[i]; i++)
    if (!check_constant(study, assignments[i], error)) return false;
  return true;
}

bool cb_study_estimate(const CbStudy *study, const CbPart *part, CbTier tier, double *cost,
                       CbError *error) {
  enum { MOST_SAMPLES = 12 };
  json_t *root = resolve(study, part, tier, NULL, error);
  json_t *choices = root ? cb_sweep_expand(study->document, root, CB_MAX_RUNS, error) : NULL;
  const size_t count = json_array_size(choices),
               samples = count < MOST_SAMPLES ? count : MOST_SAMPLES;
  bool valid = choices;
  *cost = 0;
  for (size_t i = 0; valid && i < samples; i++) {
    /* Both ends are taken, since the finest run is at one of them. */
    json_t *choice = json_array_get(choices, samples > 1 ? i * (count - 1) / (samples - 1) : 0);
    CbRun run = {0};
    valid = cb_run_prepare(&run, study->document, root, choice, count == 1, error);
    *cost += run.cost * (double)count / (double)samples;
    cb_run_release(&run);
  }
  json_decref(choices);
  return valid;
}

static bool part_has_run(const CbStudy *study, const CbPart *part, CbTier tier, CbRunTest *meets,
                         const void *context) {
  CbError ignored; /* a fault at another tier is reported when that is run */
  json_t *root = resolve(study, part, tier, NULL, &ignored);
  json_t *choices = root ? cb_sweep_expand(study->document, root, CB_MAX_RUNS, &ignored) : NULL;
  bool found = false;
  for (size_t i = 0; !found && i < json_array_size(choices); i++) {
    CbRun run = {0};
    found =
        cb_run_prepare(&run, study->document, root, json_array_get(choices, i), false, &ignored) &&
        meets(&run, context);
    cb_run_release(&run);
  }
  json_decref(choices);
  return found;
}

bool cb_study_has_run(const CbStudy *study, CbRunTest *meets, const void *context) {
  for (const CbPart *part = study->parts; part < study->parts + study->part_count; part++)
    for (CbTier tier = part->from_tier; tier <= CB_FULL; tier++)
      if (part_has_run(study, part, tier, meets, context)) return true;
  return false;
}
