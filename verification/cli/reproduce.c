/* cutbench reproduce */
#include "cli/command.h"
#include "support/text.h"

#include <string.h>

static const char everything[] = "all";

static CbTier lowest_tier(json_t *tiers) {
  json_int_t lowest = CB_FULL;
  const char *study;
  json_t *tier;
  json_object_foreach(tiers, study, tier) {
    if (json_integer_value(tier) < lowest) lowest = json_integer_value(tier);
  }
  return (CbTier)lowest;
}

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

static bool check_figure(json_t *figures, const char *figure, CbTier tier, CbError *error) {
  json_t *tiers = json_object_get(figures, figure);
  if (tiers)
    return lowest_tier(tiers) <= tier ||
           cb_fail(error, CB_BAD_INPUT, "%s is not in the %s tier; add --tier %s", figure,
                   cb_tier_names[tier], cb_tier_names[lowest_tier(tiers)]);
  if (is_omitted(figure, error)) return false;
  CbNearest nearest = {.word = figure};
  const char *name;
  json_object_foreach(figures, name, tiers) {
    cb_nearest_offer(&nearest, name);
  }
  cb_nearest_offer(&nearest, everything);
  return cb_fail(error, CB_BAD_INPUT,
                 "no study reproduces '%.80s'; the nearest is '%s' (see cutbench list --figures)",
                 figure, nearest.best);
}

static void note_left_out(json_t *figures, CbTier tier) {
  const char *figure;
  json_t *tiers;
  json_object_foreach(figures, figure, tiers) {
    if (lowest_tier(tiers) > tier)
      printf("Left out: %s needs --tier %s\n", figure, cb_tier_names[lowest_tier(tiers)]);
  }
}

static bool check_figures(const CbCatalogue *catalogue, const CbArguments *arguments,
                          CbError *error) {
  json_t *figures = cb_catalogue_figures(catalogue);
  bool valid = arguments->operands[0] ||
               cb_fail(error, CB_BAD_INPUT,
                       "reproduce needs a figure, a table or 'all' (see cutbench list --figures)");
  for (const char *const *word = arguments->operands; valid && *word; word++)
    valid = strcmp(*word, everything) == 0 || check_figure(figures, *word, arguments->tier, error);
  if (valid && cb_word_index(everything, arguments->operands) >= 0)
    note_left_out(figures, arguments->tier);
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

CbStatus cb_command_reproduce(const CbArguments *arguments) {
  CbCatalogue catalogue = {0};
  CbError error;
  const bool valid =
      cb_catalogue_add_shipped(&catalogue, &error) && check_figures(&catalogue, arguments, &error);
  if (valid) select_parts(&catalogue, arguments->operands);
  const CbStatus status = valid ? cb_run_catalogue(&catalogue, arguments) : cb_command_fail(&error);
  cb_catalogue_release(&catalogue);
  return status;
}
