/* Where PETSc takes options from, without starting it. */
#ifndef CB_RUNNER_SOLVER_OPTIONS_H
#define CB_RUNNER_SOLVER_OPTIONS_H

#include <stdint.h>

/* Adds the options of the command line, which end in NULL, of the environment, of PETSc's own files
 * and of the files that any of these name. */
uint64_t cb_solver_options_hash(uint64_t hash, const char *const *options);

#endif
