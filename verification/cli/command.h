/* The program's commands. Each prints its own errors, and returns the exit status. */
#ifndef CB_CLI_COMMAND_H
#define CB_CLI_COMMAND_H

#include "cli/arguments.h"
#include "cli/catalogue.h"

CbStatus cb_command_list(const CbArguments *arguments);
CbStatus cb_command_run(const CbArguments *arguments);
CbStatus cb_command_reproduce(const CbArguments *arguments);
CbStatus cb_command_train(const CbArguments *arguments);
CbStatus cb_command_report(const CbArguments *arguments);

/* Plans, checks, runs and reports on the selected parts: what `run` and `reproduce` share. */
CbStatus cb_run_catalogue(CbCatalogue *catalogue, const CbArguments *arguments);

#endif
