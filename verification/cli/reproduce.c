/* cutbench reproduce */
#include "cli/command.h"
#include "shipped/results.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

static const char everything[] = "all";

static const double default_budget = 120;

static bool is_omitted(const char *figure, CbError *error) {
  CbError unread;
  CbLibrary *library = cb_library_read(NULL, &unread);
  const json_t *omission =
      library ? json_object_get(library->sections[CB_OMISSIONS], figure) : NULL;
  const bool omitted = omission;
  if (omitted)
    cb_error_set(error, CB_BAD_INPUT, "%s is left out. %s", figure,
                 cb_json_text(omission, "reason", ""));
  cb_library_destroy(&library);
  return omitted;
}

static bool check_figure(json_t *figures, const char *figure, CbError *error) {
  if (json_object_get(figures, figure)) return true;
  if (is_omitted(figure, error)) return false;
  CbNearest nearest = {.word = figure};
  const char *name;
  json_t *tiers;
  json_object_foreach(figures, name, tiers) {
    cb_nearest_offer(&nearest, name);
  }
  cb_nearest_offer(&nearest, everything);
  return cb_fail(error, CB_BAD_INPUT,
                 "no study reproduces '%.80s'; the nearest is '%s' (see cutbench list --figures)",
                 figure, nearest.best);
}

static bool check_figures(const CbCatalogue *catalogue, const CbArguments *arguments,
                          CbError *error) {
  json_t *figures = cb_catalogue_figures(catalogue);
  bool valid = arguments->operands[0] ||
               cb_fail(error, CB_BAD_INPUT,
                       "reproduce needs a figure, a table or 'all' (see cutbench list --figures)");
  for (const char *const *word = arguments->operands; valid && *word; word++)
    valid = strcmp(*word, everything) == 0 || check_figure(figures, *word, error);
  json_decref(figures);
  return valid;
}

static bool is_wanted(const CbPart *part, const char *const *figures) {
  for (const char *const *figure = figures; *figure; figure++)
    if (strcmp(*figure, everything) == 0 ? json_array_size(part->reproduces) > 0
                                         : cb_json_contains(part->reproduces, *figure))
      return true;
  return false;
}

static void select_parts(CbCatalogue *catalogue, const char *const *figures) {
  for (int i = 0; i < catalogue->count; i++)
    for (int j = 0; j < catalogue->studies[i]->part_count; j++) {
      CbPart *part = &catalogue->studies[i]->parts[j];
      part->selected = is_wanted(part, figures);
    }
  catalogue->reproduced = figures;
  cb_catalogue_prune(catalogue);
}

/* Without a tier, every part is taken at the one of its shipped results, which is the full one
 * unless that is out of reach. With a tier, only those that it lacks are. */
static bool budget_parts(CbCatalogue *catalogue, const CbArguments *arguments, CbError *error) {
  bool valid = true;
  for (int i = 0; i < catalogue->count; i++) {
    const CbStudy *study = catalogue->studies[i];
    for (CbPart *part = study->parts; valid && part < study->parts + study->part_count; part++) {
      if (!part->selected) continue;
      if (arguments->has_tier && part->from_tier <= arguments->tier) {
        if (!isnan(arguments->budget)) cb_part_budget(part, arguments->tier);
        continue;
      }
      CbShipped shipped;
      valid = cb_shipped_read(study, part, &shipped, error);
      cb_part_budget(part, shipped.tier);
      cb_shipped_release(&shipped);
    }
  }
  return valid;
}

/* Shards must agree on their runs, which a clock would not. */
static bool check_budget(const CbArguments *arguments, CbError *error) {
  return arguments->shard_count == 1 || isnan(arguments->budget) ||
         cb_fail(error, CB_BAD_INPUT, "--budget does not go with --shard; give a --tier");
}

CbStatus cb_command_reproduce(const CbArguments *arguments) {
  CbArguments own = *arguments;
  own.has_tier |= own.shard_count > 1;
  CbCatalogue catalogue = {0};
  CbError error;
  bool valid = check_budget(&own, &error) && cb_catalogue_add_shipped(&catalogue, &error) &&
               check_figures(&catalogue, &own, &error);
  if (valid) select_parts(&catalogue, own.operands);
  valid = valid && budget_parts(&catalogue, &own, &error);
  if (isnan(own.budget)) own.budget = own.has_tier ? 0 : default_budget;
  if (!own.has_tier) own.tier = CB_FULL;
  const CbStatus status = valid ? cb_run_catalogue(&catalogue, &own) : cb_command_fail(&error);
  cb_catalogue_release(&catalogue);
  return status;
}
