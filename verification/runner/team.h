/* Under mpirun, all processes share each run. The first does what a lone process does, and is the
 * only one to print or to write files. The others plan the same studies, and follow it. */
#ifndef CB_RUNNER_TEAM_H
#define CB_RUNNER_TEAM_H

#include "runner/job.h"

/* As MPI tells, once it is started; until then as the launcher's variables do. */
int cb_team_size(void);
bool cb_team_is_follower(void);

/* Starts MPI, if a launcher may have started several processes. options[] are PETSc's, and end in
 * NULL. A shard may be one of several copies that know nothing of each other. */
bool cb_team_join(const char *const *options, bool is_shard, CbError *error);
/* Then this process must not fork. */
bool cb_team_has_joined(void);

/* On the first process: before it makes a flow for a job, and when there will be no more. The
 * second stops MPI, and may be called again. */
void cb_team_summon(const CbJob *job);
void cb_team_dismiss(void);

/* On the others, until they are dismissed. With a `failure`, every run fails with it. */
void cb_team_follow(CbStudy *const *studies, int count, const CbError *failure);

#endif
