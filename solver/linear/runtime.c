#include <cutfem/runtime.h>

#include "linear/backend.h"
#include "linear/blas.h"
#include <gsl/gsl_version.h>
#include <limits.h>
#include <slepcsys.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Open MPI never frees some of what it allocates as it starts and stops. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IGNORING_LEAKS(statement) (__lsan_disable(), (statement), __lsan_enable())
#else
#define IGNORING_LEAKS(statement) (statement)
#endif

enum { ABORT_STATUS = 3 };

static bool started_here;
static char last_message[256];

static PetscErrorCode keep_message(MPI_Comm communicator, int line, const char *function,
                                   const char *file, PetscErrorCode code, PetscErrorType type,
                                   const char *message, void *context) {
  (void)line, (void)function, (void)file, (void)context;
  if (type == PETSC_ERROR_INITIAL)
    snprintf(last_message, sizeof last_message, "%s", message ? message : "");
  if (cf_runtime_rank_count() > 1 && communicator == PETSC_COMM_SELF) { /* the others would wait */
    fprintf(stderr, "PETSc failed on process %d: %s\n", cf_runtime_rank(), last_message);
    MPI_Abort(PETSC_COMM_WORLD, ABORT_STATUS);
  }
  return code;
}

CfStatus cf_petsc_status(PetscErrorCode code, CfError *error) {
  if (code == 0) return CF_OK;
  if (code == PETSC_ERR_MEM) return CF_NO_MEMORY(error);
  if (code == PETSC_ERR_ARG_UNKNOWN_TYPE || code == PETSC_ERR_FILE_OPEN || code == PETSC_ERR_USER ||
      ((!started_here || cf_runtime_has_solver_options()) &&
       (code == PETSC_ERR_SUP || code == PETSC_ERR_ARG_WRONG || code == PETSC_ERR_ARG_OUTOFRANGE ||
        code == PETSC_ERR_MISSING_FACTOR)))
    return CF_FAIL(error, CF_BAD_INPUT, "", "PETSc refuses its options: %s", last_message);
  return CF_FAIL(error, CF_INTERNAL, "", "PETSc failed with code %d: %s", (int)code, last_message);
}

/* All of a user's processes share one directory for Open MPI, and the last to stop removes it. One
 * that is starting at that moment fails. */
static void choose_own_session_directory(void) {
  const char *base = getenv("TMPDIR");
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/cutfem-mpi-XXXXXX", base && *base ? base : "/tmp");
  if (!getenv("OMPI_MCA_orte_top_session_dir") && mkdtemp(path))
    setenv("OMPI_MCA_orte_top_session_dir", path, 0);
}

/* Left alone, Open MPI starts a daemon and probes for networks, which takes most of a second and
 * serves nothing in a process that mpirun did not start. */
static void spare_a_lone_process(void) {
  if (getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") || getenv("PMI_RANK")) return;
  choose_own_session_directory();
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  setenv("OMPI_MCA_pml", "ob1", 0);
  setenv("OMPI_MCA_btl", "self", 0);
  setenv("HWLOC_COMPONENTS", "-opencl,-gl,-pci", 0);
}

/* PETSc keeps the list, so it is never freed. */
static char **arguments;

static PetscErrorCode start(int count) {
  PetscCall(PetscOptionsSetValue(NULL, "-no_signal_handler", "true"));
  PetscCall(PetscPushErrorHandler(keep_message, NULL));
  PetscCall(SlepcInitialize(&count, &arguments, NULL, NULL));
  started_here = true;
  return 0;
}

static CfStatus copy_arguments(int count, const char *const *options, CfError *error) {
  CF_TRY(CF_ALLOCATE(arguments, count + 2, error));
  for (int i = 0; i <= count; i++) {
    arguments[i] = strdup(i ? options[i - 1] : "cutfem");
    if (!arguments[i]) return CF_NO_MEMORY(error);
  }
  return CF_OK;
}

CfStatus cf_runtime_start(int count, const char *const *options, CfError *error) {
  if (SlepcInitializeCalled) return CF_OK;
  if (PetscFinalizeCalled) return CF_FAIL(error, CF_INTERNAL, "", "PETSc was stopped already");
  spare_a_lone_process();
  CF_TRY(cf_blas_start(error));
  CF_TRY(copy_arguments(count, options, error));
  PetscErrorCode code;
  IGNORING_LEAKS(code = start(count + 1));
  return cf_petsc_status(code, error);
}

bool cf_runtime_has_solver_options(void) {
  static const char *const prefixes[] = {"-ksp_", "-pc_", "-mat_"};
  char *given = NULL;
  if (PetscInitializeCalled && !PetscFinalizeCalled) PetscOptionsGetAll(NULL, &given);
  const char *options = given ? given : getenv("PETSC_OPTIONS");
  bool found = false;
  for (size_t i = 0; options && i < sizeof prefixes / sizeof *prefixes; i++)
    found = found || strstr(options, prefixes[i]);
  if (given) PetscFree(given);
  return found;
}

int cf_runtime_unused_options(char *list, size_t size) {
  PetscInt count = 0;
  char **names = NULL, **values = NULL;
  int listed = 0;
  *list = '\0';
  if (!PetscInitializeCalled || PetscFinalizeCalled ||
      PetscOptionsLeftGet(NULL, &count, &names, &values) != 0)
    return 0;
  for (int i = 0; i < count; i++)
    if (strncmp(names[i], "options_", strlen("options_")) != 0 && !cf_blocks_suggested(names[i]))
      snprintf(list + strlen(list), size - strlen(list), "%s-%s", listed++ ? ", " : "", names[i]);
  PetscOptionsLeftRestore(NULL, &count, &names, &values);
  return listed;
}

void cf_runtime_stop(void) {
  if (started_here) IGNORING_LEAKS(SlepcFinalize());
  started_here = false;
}

#define QUOTE(text) #text
#define DOTTED(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)
#define VERSION_OF(name) DOTTED(name##_VERSION_MAJOR, name##_VERSION_MINOR, name##_VERSION_SUBMINOR)

const char *cf_runtime_versions(void) {
  return "PETSc " VERSION_OF(PETSC) ", SLEPc " VERSION_OF(SLEPC) ", GSL " GSL_VERSION;
}
