/* The command line, after the command's name. */
#ifndef CB_CLI_ARGUMENTS_H
#define CB_CLI_ARGUMENTS_H

#include "case/study.h"

/* The options that a command may take. */
enum {
  CB_OPTION_TIER = 1 << 0,
  CB_OPTION_SET = 1 << 1,
  CB_OPTION_JOBS = 1 << 2,
  CB_OPTION_SHARD = 1 << 3,
  CB_OPTION_OUT = 1 << 4,
  CB_OPTION_FIGURES = 1 << 5,
  CB_OPTION_SOLVER = 1 << 6, /* PETSc's */
  CB_OPTION_CHECKPOINTS = 1 << 7,
  CB_OPTION_OUTSIDE = 1 << 8, /* someone else's solver */
  CB_OPTION_TOLERANCE = 1 << 9,
  CB_OPTION_COMPARE = 1 << 10,
  CB_OPTION_BUDGET = 1 << 11
};

/* The lists end in NULL, and borrow their words. */
typedef struct {
  const char *const *command; /* all the words, the command's name first */
  const char **operands, **assignments, **solver_options, **columns;
  CbTier tier;
  int worker_count;
  int shard, shard_count;
  double checkpoint_interval;
  double time_limit;
  double budget;                                  /* NaN if not given */
  const char *output, *solver, *tolerance, *ours; /* NULL if not given */
  bool has_tier, missing, figures, measured, help;
} CbArguments;

/* Release the arguments even if this fails. */
bool cb_arguments_parse(const char *const *command, unsigned options, CbArguments *arguments,
                        CbError *error);
void cb_arguments_release(CbArguments *arguments);

#endif
