/* The one term of the level set's transport, with the streamline diffusion of Winter (2020),
 * (2.59): (d phi / dt + c . grad phi, w + tau c . grad w). */
#ifndef CUTFEM_INTERFACE_SUPG_H
#define CUTFEM_INTERFACE_SUPG_H

#include "assembly/term.h"

/* d phi / dt = present * phi + past. */
typedef struct {
  double present;
  const double *past;     /* [node] */
  const double *velocity; /* [node][dimension] */
} CfAdvection;

extern const CfTerm cf_term_supg;

#endif
