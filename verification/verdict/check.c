#include "verdict/check.h"

#include <math.h>

const CbCheckForm *const cb_check_forms[] = {
    &cb_value_check, &cb_rate_check,  &cb_spread_check, &cb_rms_check,
    &cb_ratio_check, &cb_table_check, &cb_curve_check,  NULL};

const CbCheckForm *cb_check_form(const json_t *node) {
  for (int i = 0; cb_check_forms[i]; i++)
    if (json_object_get(node, cb_check_forms[i]->name)) return cb_check_forms[i];
  return NULL;
}

bool cb_check_binds_others(const json_t *node) {
  const CbCheckForm *form = cb_check_form(node);
  return !cb_is_true(json_object_get(node, "regression")) && !(form && form->is_ours_only);
}

static char *describe(const CbCheck *check) {
  CbText text = {0};
  const char *limit = cb_json_text(check->node, "error_from", NULL);
  if (check->form && check->form != &cb_value_check)
    cb_text_printf(&text, "%s of ", check->form->noun ? check->form->noun : check->form->name);
  if (limit)
    cb_text_printf(&text, "|%s − %s|", check->quantity, limit);
  else
    cb_text_append(&text, check->quantity);
  if (check->form && check->along)
    cb_text_printf(&text, " %s %s", check->form->along, check->along);
  return cb_text_take(&text);
}

static CbVerdict *add_verdict(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  CbVerdict *verdict = cb_verdicts_add(verdicts, check->part, runs);
  verdict->check = check->node;
  verdict->form = check->form ? check->form->name : "unknown";
  verdict->quantity = check->quantity;
  verdict->control = check->part->control || cb_is_true(json_object_get(check->node, "control"));
  verdict->subject = describe(check);
  return verdict;
}

static bool has_values(const CbCheck *check, CbVerdict *verdict) {
  for (int i = 0; i < verdict->runs.count; i++) {
    const CbRunRecord *run = verdict->runs.runs[i];
    if (!isnan(cb_run_quantity(run, check->quantity))) continue;
    if (run->state == CB_RUN_OK)
      cb_verdict_remark(verdict, "Run %s gave no number for %s.", run->id, check->quantity);
    else if (run->state == CB_RUN_STOPPED)
      cb_verdict_remark(verdict, "Run %s stopped: %s", run->id,
                        cb_json_text(run->record, "message", ""));
    else
      cb_verdict_remark(verdict, "Run %s broke.", run->id);
    return false;
  }
  return true;
}

CbVerdict *cb_check_open(const CbCheck *check, const CbSelection *runs, const CbRunRecord *bounding,
                         CbVerdicts *verdicts) {
  CbVerdict *verdict = add_verdict(check, runs, verdicts);
  CbError error;
  const bool bounded =
      cb_bound_read(check->node, check->library, bounding, &verdict->bound, &error);
  if (!check->form->names_table && !has_values(check, verdict)) return NULL;
  if (bounded) return verdict;
  cb_verdict_remark(verdict, "The bound cannot be read: %s.", error.message);
  return NULL;
}

void cb_check_each_group(const CbCheck *check, const CbSelection *runs, const char *key,
                         void (*judge)(const CbCheck *, const CbSelection *, CbVerdicts *),
                         CbVerdicts *verdicts) {
  json_t *others = key ? cb_swept_except(check->part, key) : json_array();
  for (size_t i = json_array_size(others); i-- > 0;)
    if (json_equal(json_array_get(others, i), json_object_get(check->node, "worst_across")))
      json_array_remove(others, i);
  CbGroups groups = cb_group(runs, others);
  for (int i = 0; i < groups.count; i++) judge(check, &groups.groups[i], verdicts);
  cb_groups_free(&groups);
  json_decref(others);
}

/* A value of `where` may belong to another tier, or have been taken away by --set. */
static void note_unmatched(const CbCheck *check, CbVerdict *verdict) {
  const char *key;
  json_t *values;
  json_object_foreach(json_object_get(check->node, "where"), key, values) {
    for (int i = 0; i < cb_item_count(values); i++) {
      const char *text = json_string_value(cb_item(values, i));
      bool matched = !text;
      for (int run = 0; !matched && run < check->part->run_count; run++)
        matched = cb_run_matches(&check->part->runs[run], key, text);
      if (!matched) cb_verdict_remark(verdict, "No run here has %s = %s.", key, text);
    }
  }
}

void cb_check_judge(const json_t *node, const CbPartRecord *part, const CbLibrary *library,
                    CbVerdicts *verdicts) {
  const CbCheckForm *form = cb_check_form(node);
  const CbCheck check = {.form = form,
                         .node = node,
                         .quantity = form ? cb_json_text(node, form->name, "") : "check",
                         .along =
                             form && form->along ? cb_json_text(node, form->along, NULL) : NULL,
                         .part = part,
                         .library = library};
  CbSelection runs = cb_select(part, json_object_get(node, "where"));
  if (runs.count == 0 && cb_part_count_omitted(part) > 0) return;
  const int first = verdicts->count;
  if (!form || (form->needs_along && !check.along))
    cb_verdict_remark(add_verdict(&check, &runs, verdicts), "This form of check is unknown.");
  else if (runs.count == 0)
    cb_verdict_remark(add_verdict(&check, &runs, verdicts), "The check selects no run.");
  else
    form->judge(&check, &runs, verdicts);
  if (verdicts->count > first) note_unmatched(&check, &verdicts->items[first]);
  cb_selection_free(&runs);
}
