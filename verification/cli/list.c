/* cutbench list */
#include "cli/command.h"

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

static void print_figures(const CbCatalogue *catalogue) {
  static const char row[] = "%-12s  %-9s  %s\n";
  printf(row, "FIGURE", "FROM TIER", "STUDY");
  json_t *figures = cb_catalogue_figures(catalogue), *tiers, *tier;
  const char *figure, *study;
  json_object_foreach(figures, figure, tiers) {
    json_object_foreach(tiers, study, tier) {
      printf(row, figure, cb_tier_names[json_integer_value(tier)], study);
    }
  }
  json_decref(figures);
}

CbStatus cb_command_list(const CbArguments *arguments) {
  CbCatalogue catalogue = {0};
  CbError error;
  const bool loaded =
      arguments->operands[0]
          ? cb_fail(&error, CB_BAD_INPUT, "list does not take '%s'", arguments->operands[0])
          : cb_catalogue_add_shipped(&catalogue, &error);
  if (loaded) (arguments->figures ? print_figures : print_studies)(&catalogue);
  cb_catalogue_release(&catalogue);
  return loaded ? CB_PASSED : cb_error_print(&error);
}
