/* cutbench report */
#include "reports/report.h"
#include "cli/command.h"
#include "support/file.h"
#include "support/lock.h"

bool cb_check_directories(const CbArguments *arguments, CbError *error) {
  const char *const *directories = arguments->operands;
  for (int i = 0; directories[i]; i++)
    if (!cb_directory_exists(directories[i]))
      return cb_fail(error, CB_BAD_INPUT, "there is no directory %s", directories[i]);
  return directories[0] ||
         cb_fail(error, CB_BAD_INPUT, "%s needs a directory of results", arguments->command[0]);
}

CbStatus cb_command_report(const CbArguments *arguments) {
  const CbReportRequest request = {.directories = arguments->operands,
                                   .output = arguments->output,
                                   .terminal = stdout,
                                   .processes = arguments->worker_count};
  CbStatus verdict = CB_PASSED;
  CbError error;
  const char *output = arguments->output ? arguments->output : arguments->operands[0];
  if (!cb_check_directories(arguments, &error)) return cb_error_print(&error);
  const int lock = cb_lock(output, cb_output_lock, false, stdout);
  const bool written = cb_report_write(&request, &verdict, &error);
  cb_unlock(lock);
  return written ? verdict : cb_error_print(&error);
}
