#include "runner/launcher.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The innermost launcher comes first: mpirun may stand in a step of Slurm. */
static const char *const ranks[] = {"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", NULL};
static const char *const sizes[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS",
                                    NULL};

static int first_of(const char *const *names, int fallback) {
  for (; *names; names++) {
    const char *text = getenv(*names);
    if (text) return (int)strtol(text, NULL, 10);
  }
  return fallback;
}

CbLauncher cb_launcher(void) {
  const int rank = first_of(ranks, -1), size = first_of(sizes, 0);
  const int task = size > 0 ? first_of((const char *[]){"SLURM_PROCID", NULL}, 0) : 0;
  return (CbLauncher){rank >= 0 || size > 0, rank >= 0, rank >= 0 ? rank : task, size};
}

void cb_launcher_leave(void) {
  const bool is_open_mpi = getenv("OMPI_COMM_WORLD_SIZE");
  for (char **entry = environ; *entry;) {
    const bool goes =
        strchr(*entry, '=') &&
        (cb_starts_with(*entry, "PMI_") || cb_starts_with(*entry, "PMIX_") ||
         cb_starts_with(*entry, "SLURM_") || (is_open_mpi && cb_starts_with(*entry, "OMPI_")));
    char *name = cb_format("%.*s", (int)strcspn(*entry, "="), *entry);
    entry = goes && unsetenv(name) == 0 ? environ : entry + 1;
    free(name);
  }
}
