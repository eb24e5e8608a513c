/* How libcutfem reports failure. The library never prints and never aborts. */
#ifndef CUTFEM_ERROR_H
#define CUTFEM_ERROR_H

typedef enum {
  CF_OK = 0,
  CF_BAD_INPUT,     /* the problem as stated cannot be solved */
  CF_OUT_OF_MEMORY, /* an allocation failed, here or in the sparse solver */
  CF_DIVERGED,      /* an iteration did not converge */
  CF_SINGULAR,      /* the matrix could not be factorised */
  CF_IO,            /* a file could not be read or written */
  CF_INTERNAL,      /* a fault in this library or one below it */
  CF_STEP_TOO_LARGE /* a body outran the old velocities, or the time stepping blew up */
} CfStatus;

/* Filled in by a function that returns anything but CF_OK. May be passed as NULL. */
typedef struct {
  CfStatus status;
  /* The input at fault as a dotted path, such as "fluid.viscosity", "mesh.h", "boundaries.left",
   * "bodies.NAME.shape" or "method.order"; empty if there is none. */
  char subject[128];
  char message[512];
} CfError;

#endif
