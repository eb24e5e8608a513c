/* cutbench report */
#include "reports/report.h"
#include "cli/command.h"
#include "support/file.h"

static bool check_directories(const char *const *directories, CbError *error) {
  for (int i = 0; directories[i]; i++)
    if (!cb_directory_exists(directories[i]))
      return cb_fail(error, CB_BAD_INPUT, "there is no directory %s", directories[i]);
  return directories[0] || cb_fail(error, CB_BAD_INPUT, "report needs a directory of results");
}

CbStatus cb_command_report(const CbArguments *arguments) {
  const CbReportRequest request = {
      .directories = arguments->operands, .output = arguments->output, .terminal = stdout};
  CbStatus verdict;
  CbError error;
  if (check_directories(arguments->operands, &error) && cb_report_write(&request, &verdict, &error))
    return verdict;
  return cb_error_print(&error);
}
