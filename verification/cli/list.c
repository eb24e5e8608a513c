/* cutbench list */
#include "cli/command.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* From a run's cost to seconds, on the machine of docs/results.md. */
static const double seconds_a_cost = 1e-5;

static void print_studies(const CbCatalogue *catalogue) {
  int width = (int)strlen("STUDY");
  for (int i = 0; i < catalogue->count; i++) {
    const int length = (int)strlen(catalogue->studies[i]->name);
    if (length > width) width = length;
  }
  printf("%-*s  %-9s  %s\n", width, "STUDY", "FROM TIER", "TITLE");
  for (int i = 0; i < catalogue->count; i++) {
    const CbStudy *study = catalogue->studies[i];
    printf("%-*s  %-9s  %s\n", width, study->name, cb_tier_names[study->parts[0].from_tier],
           cb_json_text(study->root, "title", ""));
  }
}

/* The processor time of a study's parts that make a figure, as a new string. */
static char *estimate(const CbStudy *study, const char *figure) {
  double seconds = 0;
  for (const CbPart *part = study->parts; part < study->parts + study->part_count; part++)
    for (int i = 0; cb_json_contains(part->reproduces, figure) && i < part->run_count; i++)
      seconds += part->runs[i].cost * seconds_a_cost;
  const double unit = seconds < 90     ? 1
                      : seconds < 5400 ? 60
                                       : 3600,
               amount = fmax(seconds / unit, 1);
  const double place = pow(10, floor(log10(amount)));
  return cb_format("%.0f %s", round(amount / place) * place,
                   unit == 1    ? "s"
                   : unit == 60 ? "min"
                                : "h");
}

static bool plan_all(CbCatalogue *catalogue, CbTier tier, CbError *error) {
  if (!cb_catalogue_add_shipped(catalogue, error)) return false;
  for (int i = 0; i < catalogue->count; i++) {
    CbStudy *study = catalogue->studies[i];
    for (int j = 0; j < study->part_count; j++)
      study->parts[j].selected = json_array_size(study->parts[j].reproduces) > 0;
    if (!cb_study_plan(study, tier, NULL, error)) return false;
  }
  return true;
}

static void print_costs(const CbCatalogue planned[CB_FULL + 1]) {
  static const char row[] = "%-12s  %-9s  %-20s  %-8s  %s\n";
  printf(row, "FIGURE", "FROM TIER", "STUDY", "COST", "AT FULL");
  json_t *figures = cb_catalogue_figures(planned), *tiers;
  const char *figure;
  json_object_foreach(figures, figure, tiers) {
    for (int i = 0; i < planned->count; i++) {
      const json_t *lowest = json_object_get(tiers, planned->studies[i]->name);
      if (!lowest) continue;
      const CbTier tier = (CbTier)json_integer_value(lowest);
      char *cost = estimate(planned[tier].studies[i], figure);
      char *full = estimate(planned[CB_FULL].studies[i], figure);
      printf(row, figure, cb_tier_names[tier], planned->studies[i]->name, cost, full);
      free(cost);
      free(full);
    }
  }
  json_decref(figures);
  printf("\nCosts are processor time, estimated from the sizes. They may be off several times "
         "over.\n");
}

static bool print_figures(CbError *error) {
  CbCatalogue planned[CB_FULL + 1] = {{0}};
  CbLibrary *library = cb_library_read(NULL, error);
  bool valid = library;
  for (CbTier tier = CB_QUICK; valid && tier <= CB_FULL; tier++)
    valid = plan_all(&planned[tier], tier, error);
  if (valid) {
    print_costs(planned);
    printf("\nLeft out:\n");
    const char *figure;
    json_t *omission;
    json_object_foreach(library->sections[CB_OMISSIONS], figure, omission) {
      printf("  %-12s  %s\n", figure, cb_json_text(omission, "reason", ""));
    }
  }
  for (CbTier tier = CB_QUICK; tier <= CB_FULL; tier++) cb_catalogue_release(&planned[tier]);
  cb_library_destroy(&library);
  return valid;
}

CbStatus cb_command_list(const CbArguments *arguments) {
  CbCatalogue catalogue = {0};
  CbError error;
  const bool loaded =
      arguments->operands[0]
          ? cb_fail(&error, CB_BAD_INPUT, "list does not take '%s'", arguments->operands[0])
      : arguments->figures ? print_figures(&error)
                           : cb_catalogue_add_shipped(&catalogue, &error);
  if (loaded && !arguments->figures) print_studies(&catalogue);
  cb_catalogue_release(&catalogue);
  return loaded ? CB_PASSED : cb_error_print(&error);
}
