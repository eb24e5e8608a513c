/* The program's commands. Each prints its own errors, and returns the exit status. */
#ifndef CB_CLI_COMMAND_H
#define CB_CLI_COMMAND_H

#include "cli/arguments.h"
#include "cli/catalogue.h"
#include "compare/brief.h"
#include "runner/runner.h"

CbStatus cb_command_list(const CbArguments *arguments);
CbStatus cb_command_run(const CbArguments *arguments);
CbStatus cb_command_reproduce(const CbArguments *arguments);
CbStatus cb_command_audit(const CbArguments *arguments);
CbStatus cb_command_train(const CbArguments *arguments);
CbStatus cb_command_ship(const CbArguments *arguments);
CbStatus cb_command_report(const CbArguments *arguments);
CbStatus cb_command_compare(const CbArguments *arguments);
CbStatus cb_command_describe(const CbArguments *arguments);
CbStatus cb_command_diff(const CbArguments *arguments);

/* Prints the error. Under mpirun the later processes pass theirs to the first, which prints it. */
CbStatus cb_command_fail(const CbError *error);

/* Where our results go without --out, and where other people's do. */
extern const char cb_default_output[], cb_default_foreign_output[];

/* The lock that a command holds while it writes to its output directory. */
extern const char cb_output_lock[];
bool cb_output_make(const char *output, CbError *error);

/* Requires the operands to be directories, and at least one. */
bool cb_check_directories(const CbArguments *arguments, CbError *error);

/* Makes the brief of the first operand, and uses it: what `compare` and `describe` share. */
typedef bool CbBriefUser(const CbBrief *brief, const CbArguments *arguments, CbStatus *verdict,
                         CbError *error);
CbStatus cb_with_brief(const CbArguments *arguments, CbBriefUser *use);

/* Adds the studies that the operands name, or all that ship if there are none. */
bool cb_catalogue_add_operands(CbCatalogue *catalogue, const CbArguments *arguments,
                               CbError *error);

CbRunnerOptions cb_runner_options(const CbArguments *arguments);

/* Plans, checks, runs and reports on the selected parts: what `run`, `reproduce` and `audit` share.
 */
CbStatus cb_run_catalogue(CbCatalogue *catalogue, const CbArguments *arguments);

#endif
