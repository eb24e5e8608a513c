/* cutbench audit */
#include "audit/audit.h"
#include "cli/command.h"
#include "reports/audit.h"
#include "support/lock.h"

#include <string.h>

/* `sound` is the status of the runs without a fault. An audit that judged nothing does not pass. */
static CbStatus spoil(const CbCatalogue *catalogue, const CbArguments *arguments, CbStatus sound) {
  const CbRunnerOptions options = cb_runner_options(arguments);
  const int lock = cb_lock(options.output, cb_output_lock, false, stdout);
  CbError error;
  json_t *audit =
      cb_audit_report_remove(options.output, &error)
          ? cb_audit(catalogue->studies, catalogue->count, arguments->assignments, &options, &error)
          : NULL;
  const bool written = audit && cb_audit_report_write(audit, options.output, stdout, &error);
  const bool passed = strcmp(cb_json_text(audit, "status", ""), "pass") == 0;
  json_decref(audit);
  cb_unlock(lock);
  if (!written) return cb_error_print(&error);
  return passed ? CB_PASSED : sound == CB_BROKEN ? CB_BROKEN : CB_FAILED;
}

CbStatus cb_command_audit(const CbArguments *arguments) {
  CbCatalogue catalogue = {0};
  CbError error;
  CbStatus status = cb_catalogue_add_operands(&catalogue, arguments, &error)
                        ? cb_run_catalogue(&catalogue, arguments)
                        : cb_error_print(&error);
  if (status != CB_BAD_INPUT) status = spoil(&catalogue, arguments, status);
  cb_catalogue_release(&catalogue);
  return status;
}
