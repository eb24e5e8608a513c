/* cutbench describe */
#include "cli/command.h"
#include "reports/wording.h"
#include "verdict/label.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 100 };

static void print_wrapped(const char *text) {
  for (size_t column = 0; *text; text += strspn(text, " \n")) {
    const size_t length = strcspn(text, " \n");
    const bool wraps = column + 1 + length > LINE_WIDTH;
    printf("%s%.*s", !column ? "" : wraps ? "\n" : " ", (int)length, text);
    column = (wraps || !column ? 0 : column + 1) + length;
    text += length;
  }
  printf("\n");
}

static void print_member(const char *indent, const char *key, const json_t *value) {
  char *line = cb_word_tree(value);
  printf(json_is_object(value) ? "%s%s: {%s}\n" : "%s%s: %s\n", indent, key, line);
  free(line);
}

static void print_problem(const CbBrief *brief) {
  json_t *problem = cb_brief_problem(brief), *section, *value;
  const char *name, *key;
  printf("\nThe problem, as in a case file. Walls that are not named have no slip.\n");
  json_object_foreach(problem, name, section) {
    if (json_is_object(section))
      printf("  %s:\n", name);
    else
      print_member("  ", name, section);
    json_object_foreach(section, key, value) {
      print_member("    ", key, value);
    }
  }
  json_decref(problem);
}

static void print_check(const CbBrief *brief, const json_t *check) {
  const CbRun *ours = brief->part->runs;
  const CbRunRecord run = {.record = json_pack("{sO}", "settings", ours->settings)};
  CbVerdict verdict = {.check = check};
  CbError ignored;
  json_t *rest = json_copy((json_t *)check);
  const bool plain = json_object_get(check, "reference") && json_object_get(check, "value") &&
                     cb_bound_read(check, brief->library, &run, &verdict.bound, &ignored);
  json_object_del(rest, "title");
  char *bound = plain ? cb_bound_text(&verdict.bound) : cb_word_tree(rest);
  char *source = cb_word_source(&verdict, brief->library);
  char *where = cb_word_tree(plain ? json_object_get(check, "where") : NULL);
  printf("  %-24s %s", cb_brief_subject(check), bound);
  if (plain) printf("%s%s   (%s)", *where ? ", where " : "", where, source);
  printf("\n");
  free(where);
  free(source);
  free(bound);
  json_decref(rest);
  json_decref(run.record);
}

static void print_names(const char *heading, const json_t *names, bool labelled) {
  printf("  %s", heading);
  for (size_t i = 0; i < json_array_size(names); i++) {
    const char *name = json_string_value(json_array_get(names, i));
    printf("%s%s", i ? ", " : " ", labelled ? cb_label(name) : name);
  }
  printf("\n");
}

static void print_columns(const CbBrief *brief) {
  json_t *judged = json_array(), *check;
  size_t i;
  json_array_foreach(brief->checks, i, check) {
    if (!cb_json_contains(judged, cb_brief_subject(check)))
      json_array_append_new(judged, json_string(cb_brief_subject(check)));
  }
  printf("\nColumns for cutbench compare, in any order. What is left out is listed as missing.\n");
  print_names("A row, or a row for each level:", judged, false);
  json_t *asked = json_array(), *key;
  json_array_foreach(brief->choices, i, key) {
    if (cb_mentions(brief->checks, cb_key_as_written(json_string_value(key))))
      json_array_append(asked, key);
  }
  if (json_array_size(asked)) print_names("The checks also need:", asked, true);
  json_decref(asked);
  printf("  To tell levels apart: h, dt, level or unknowns. For the plots: unknowns, seconds\n");
  if (json_object_get(brief->settings, "time.end") && json_array_size(brief->readings))
    print_names("Or a time series: t, and any of", brief->readings, false);
  json_decref(judged);
}

static bool describe(const CbBrief *brief, const CbArguments *arguments, CbStatus *verdict,
                     CbError *error) {
  (void)arguments, (void)error;
  const CbStudy *study = brief->study;
  printf("%s: %s\n\n", study->name, cb_json_text(brief->part->root, "title", ""));
  print_wrapped(cb_json_text(brief->part->root, "description", ""));
  print_problem(brief);
  printf("\nWhat is judged:\n");
  for (size_t i = 0; i < json_array_size(brief->checks); i++)
    print_check(brief, json_array_get(brief->checks, i));
  print_columns(brief);
  for (int i = 1, shown = 0; !*brief->part->name && i < study->part_count; i++)
    if (!study->parts[i].control)
      printf("%s  %s/%s\n", shown++ ? "" : "\nOther parts:\n", study->name, study->parts[i].name);
  *verdict = CB_PASSED;
  return true;
}

CbStatus cb_command_describe(const CbArguments *arguments) {
  if (arguments->operands[0] && !arguments->operands[1]) return cb_with_brief(arguments, describe);
  CbError error;
  cb_error_set(&error, CB_BAD_INPUT, "describe takes one study (see cutbench list)");
  return cb_error_print(&error);
}
