/* cutbench compare */
#include "cli/command.h"
#include "reports/comparison/charts.h"
#include "reports/report.h"
#include "runner/provenance.h"
#include "support/file.h"
#include "support/lock.h"

#include <stdlib.h>
#include <string.h>

/* Results of ours lie in the output directory, or where `run` leaves them. */
static const char *directory_of_ours(const CbArguments *arguments, const CbStudy *study) {
  if (arguments->ours) return arguments->ours;
  char *path =
      cb_format("%s/%s/study.json", arguments->output ? arguments->output : "", study->name);
  const bool in_output = arguments->output && cb_file_exists(path);
  free(path);
  return in_output ? arguments->output : cb_default_output;
}

static bool read_entry(const CbBrief *brief, const CbArguments *arguments, int index,
                       CbEntry *entry, CbError *error) {
  const char *const *columns = arguments->columns, *path = arguments->operands[index + 1];
  if (!cb_entry_read(brief, path, columns[cb_word_count(columns) > 1 ? index : 0], entry, error))
    return false;
  if (arguments->measured)
    return json_object_size(entry->traces) > 0 ||
           cb_fail(error, CB_BAD_INPUT, "%s holds no time series of a quantity of %s", path,
                   brief->study->name);
  if (arguments->tolerance)
    cb_entry_remark(entry, cb_format("Narrower intervals are widened by --tolerance %s.",
                                     arguments->tolerance));
  return cb_entry_choose_checks(brief, arguments->tolerance, entry, error);
}

static bool publish(const CbComparison *comparison, const CbArguments *arguments, CbStatus *verdict,
                    CbError *error) {
  const char *output = arguments->output ? arguments->output : cb_default_foreign_output;
  if (!cb_output_make(output, error)) return false;
  const CbBrief *brief = comparison->brief;
  char *name = cb_format("%s%s%s-comparison", brief->study->name, *brief->part->name ? "-" : "",
                         brief->part->name);
  json_t *provenance = cb_provenance_create(arguments->command);
  const CbReportRequest request = {.directories = (const char *[]){output, NULL},
                                   .studies = (const char *[]){name, NULL},
                                   .terminal = stdout};
  const int lock = cb_lock(output, cb_output_lock, false, stdout);
  json_t *plots = json_array();
  const bool written = cb_comparison_chart(comparison, plots, error) &&
                       cb_comparison_write(comparison, plots, output, name, provenance, error) &&
                       cb_report_write(&request, verdict, error);
  cb_unlock(lock);
  json_decref(plots);
  json_decref(provenance);
  free(name);
  return written;
}

static bool compare(const CbBrief *brief, const CbArguments *arguments, CbStatus *verdict,
                    CbError *error) {
  const int count = cb_word_count(arguments->operands) - 1,
            options = cb_word_count(arguments->columns);
  if (options > 1 && options != count)
    return cb_fail(error, CB_BAD_INPUT, "give --columns once, or once for each file");
  CbEntry *entries = cb_allocate(count, sizeof *entries);
  bool valid = true;
  for (int i = 0; valid && i < count; i++)
    valid = read_entry(brief, arguments, i, &entries[i], error);
  const CbComparison comparison = {brief, entries, count,
                                   directory_of_ours(arguments, brief->study), arguments->measured};
  valid = valid && publish(&comparison, arguments, verdict, error);
  for (int i = 0; i < count; i++) cb_entry_release(&entries[i]);
  free(entries);
  return valid;
}

CbStatus cb_with_brief(const CbArguments *arguments, CbBriefUser *use) {
  CbCatalogue catalogue = {0};
  CbBrief brief = {0};
  CbError error;
  CbStatus verdict = CB_PASSED;
  CbLibrary *library = cb_library_read(NULL, &error);
  const bool done =
      library && cb_catalogue_add(&catalogue, arguments->operands[0], &error) &&
      cb_brief_make(catalogue.studies[0], arguments->assignments, library, &brief, &error) &&
      use(&brief, arguments, &verdict, &error);
  cb_brief_release(&brief);
  cb_catalogue_release(&catalogue);
  cb_library_destroy(&library);
  return done ? verdict : cb_error_print(&error);
}

CbStatus cb_command_compare(const CbArguments *arguments) {
  if (cb_word_count(arguments->operands) >= 2) return cb_with_brief(arguments, compare);
  CbError error;
  cb_error_set(&error, CB_BAD_INPUT, "compare needs a study, and then at least one file");
  return cb_error_print(&error);
}
