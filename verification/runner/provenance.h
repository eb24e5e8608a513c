/* What made a result: the build, the machine and the command. */
#ifndef CB_RUNNER_PROVENANCE_H
#define CB_RUNNER_PROVENANCE_H

#include <jansson.h>
#include <stdint.h>

/* From the build system. The commit ends in "-dirty" if the sources differed from it. */
extern const char cb_version[], cb_commit[], cb_compiler[];

/* A new object, as the records hold it. `command` ends in NULL. */
json_t *cb_provenance_create(const char *const *command);

/* Changes with the program's bytes, its libraries' versions and the solver's options, which end in
 * NULL. If the program cannot be read, it is never the same twice. */
uint64_t cb_provenance_build_hash(const char *const *solver_options);

#endif
