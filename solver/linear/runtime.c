#include <cutfem/runtime.h>

#include "linear/backend.h"
#include "linear/blas.h"
#include <gsl/gsl_version.h>
#include <limits.h>
#include <slepcsys.h>
#include <stdio.h>
#include <stdlib.h>

/* Open MPI never frees some of what it allocates as it starts and stops. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#include <string.h>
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

static PetscErrorCode start(int count, const char *const *options) {
  PetscCall(PetscOptionsSetValue(NULL, "-no_signal_handler", "true"));
  PetscCall(SlepcInitializeNoArguments());
  started_here = true;
  PetscCall(PetscPushErrorHandler(keep_message, NULL));
  for (int i = 0; i < count; i++) {
    PetscBool next_is_key = PETSC_TRUE;
    if (i + 1 < count) PetscCall(PetscOptionsValidKey(options[i + 1], &next_is_key));
    PetscCall(PetscOptionsSetValue(NULL, options[i], next_is_key ? NULL : options[i + 1]));
    i += !next_is_key;
  }
  return 0;
}

CfStatus cf_runtime_start(int count, const char *const *options, CfError *error) {
  if (SlepcInitializeCalled) return CF_OK;
  if (PetscFinalizeCalled) return CF_FAIL(error, CF_INTERNAL, "", "PETSc was stopped already");
  spare_a_lone_process();
  CF_TRY(cf_blas_start(error));
  PetscErrorCode code;
  IGNORING_LEAKS(code = start(count, options));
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
