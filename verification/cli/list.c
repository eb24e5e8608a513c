/* cutbench list */
#include "cli/command.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

/* The processor time of a study's parts that make a figure. Parts make several, so `known` keeps
 * their costs. */
static bool estimate(CbStudy *study, const char *figure, CbTier tier, json_t *known,
                     double *seconds, CbError *error) {
  *seconds = 0;
  bool valid = true;
  for (const CbPart *part = study->parts; valid && part < study->parts + study->part_count;
       part++) {
    if (part->from_tier > tier || !cb_json_contains(part->reproduces, figure)) continue;
    char *key = cb_format("%s/%s/%d", study->name, part->name, tier);
    double cost = json_number_value(json_object_get(known, key));
    valid = cost > 0 || cb_study_estimate(study, part, tier, &cost, error);
    json_object_set_new(known, key, json_real(cost));
    *seconds += cost * CB_SECONDS_A_COST;
    free(key);
  }
  return valid;
}

/* To one digit. */
static CbDigits duration(double seconds) {
  const double unit = seconds < 90     ? 1
                      : seconds < 5400 ? 60
                                       : 3600,
               amount = fmax(seconds / unit, 1);
  const double place = pow(10, floor(log10(amount)));
  CbDigits result;
  snprintf(result.text, sizeof result.text, "%.0f %s", round(amount / place) * place,
           unit == 1    ? "s"
           : unit == 60 ? "min"
                        : "h");
  return result;
}

static bool print_costs(const CbCatalogue *catalogue, CbError *error) {
  static const char row[] = "%-12s  %-9s  %-20s  %-8s  %s\n";
  printf(row, "FIGURE", "FROM TIER", "STUDY", "COST", "AT FULL");
  json_t *figures = cb_catalogue_figures(catalogue), *known = json_object(), *tiers;
  const char *figure;
  bool valid = true;
  json_object_foreach(figures, figure, tiers) {
    for (int i = 0; valid && i < catalogue->count; i++) {
      CbStudy *study = catalogue->studies[i];
      if (!json_object_get(tiers, study->name)) continue;
      const CbTier tier = (CbTier)json_integer_value(json_object_get(tiers, study->name));
      double least = 0, full = 0;
      valid = estimate(study, figure, tier, known, &least, error) &&
              estimate(study, figure, CB_FULL, known, &full, error);
      if (valid)
        printf(row, figure, cb_tier_names[tier], study->name, duration(least).text,
               duration(full).text);
    }
  }
  json_decref(known);
  json_decref(figures);
  return valid;
}

static bool print_figures(const CbCatalogue *catalogue, CbError *error) {
  CbLibrary *library = cb_library_read(NULL, error);
  const bool valid = library && print_costs(catalogue, error);
  if (valid) {
    printf("\nCosts are processor time, estimated from the sizes. They may be off several times "
           "over.\n"
           "\nLeft out:\n");
    const char *figure;
    json_t *omission;
    json_object_foreach(library->sections[CB_OMISSIONS], figure, omission) {
      printf("  %-12s  %s\n", figure, cb_json_text(omission, "reason", ""));
    }
  }
  cb_library_destroy(&library);
  return valid;
}

CbStatus cb_command_list(const CbArguments *arguments) {
  CbCatalogue catalogue = {0};
  CbError error;
  bool valid = arguments->operands[0] ? cb_fail(&error, CB_BAD_INPUT, "list does not take '%s'",
                                                arguments->operands[0])
                                      : cb_catalogue_add_shipped(&catalogue, &error);
  if (valid && arguments->figures)
    valid = print_figures(&catalogue, &error);
  else if (valid)
    print_studies(&catalogue);
  cb_catalogue_release(&catalogue);
  return valid ? CB_PASSED : cb_error_print(&error);
}
