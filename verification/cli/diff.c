/* cutbench diff */
#include "cli/command.h"
#include "support/text.h"
#include "verdict/drift.h"

#include <stdlib.h>
#include <string.h>

static const double default_tolerance = 1e-6;

static double read_tolerance(const char *text) {
  if (!text) return default_tolerance;
  return strtod(text, NULL) / (cb_ends_with(text, "%") ? 100 : 1);
}

static void print_origin(const char *role, const char *directory, const CbRecords *records) {
  const json_t *provenance = json_object_get(records->studies[0].plan, "provenance");
  printf("%s: %s, commit %s on %s, %s\n", role, directory, cb_json_text(provenance, "commit", "?"),
         cb_json_text(provenance, "host", "?"), cb_json_text(provenance, "date", "?"));
}

CbStatus cb_command_diff(const CbArguments *arguments) {
  const char *const *paths = arguments->operands;
  CbError error;
  if (!paths[0] || !paths[1] || paths[2]) {
    cb_error_set(&error, CB_BAD_INPUT, "diff takes two directories: the old one, then the new");
    return cb_error_print(&error);
  }
  CbRecords *older = cb_records_read((const char *[]){paths[0], NULL}, &error);
  CbRecords *newer = older ? cb_records_read((const char *[]){paths[1], NULL}, &error) : NULL;
  CbLibrary *library = newer ? cb_library_read(NULL, &error) : NULL;
  CbStatus status = library ? CB_PASSED : cb_error_print(&error);
  if (library) {
    print_origin("Old", paths[0], older);
    print_origin("New", paths[1], newer);
    const CbDrift drift =
        cb_drift_print(older, newer, library, read_tolerance(arguments->tolerance), stdout);
    printf("Runs compared: %d. Drifted or gone: %d. Other changes: %d.\n", drift.runs, drift.drifts,
           drift.remarks);
    if (drift.drifts) status = CB_FAILED;
  }
  cb_library_destroy(&library);
  cb_records_destroy(&older);
  cb_records_destroy(&newer);
  return status;
}
