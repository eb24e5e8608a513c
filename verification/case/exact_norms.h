/* The size of a case's exact solution, against which its errors count as large or not. */
#ifndef CB_CASE_EXACT_NORMS_H
#define CB_CASE_EXACT_NORMS_H

#include "case/setup.h"

/* A new map from each quantity that is an error norm to about that norm of the exact solution; NULL
 * if there is none. It is sampled, and needs no mesh, so it serves any solver's results. */
json_t *cb_exact_norms(const CbSetup *setup);

#endif
