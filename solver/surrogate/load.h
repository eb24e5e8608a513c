/* A problem's networks, applied to its bodies. */
#ifndef CUTFEM_SURROGATE_LOAD_H
#define CUTFEM_SURROGATE_LOAD_H

#include "surrogate/surroundings.h"

/* Refuses a body or a fluid that one of them was not trained for. */
CfStatus cf_surrogate_check(const CfProblem *problem, CfError *error);

/* From the present state, and for a corrector from the load by the flux. The body must be no
 * container. */
CfStatus cf_surrogate_load(const CfSurveys *surveys, const CfNetwork *network, int body,
                           const CfLoad *flux, CfLoad *load, CfError *error);

/* One of the problem's correctors, or NULL. All its networks are for one body and one fluid, so
 * they share the history. */
const CfNetwork *cf_surrogate_corrector(const CfProblem *problem);

/* Takes the present state into a body's history. */
void cf_surrogate_record(CfSurveys *surveys, const CfNetwork *corrector, int body,
                         const CfLoad *flux);

/* A body whose surroundings one of the networks does not cover, or -1. */
int cf_surrogate_find_uncovered(const CfSurveys *surveys);

#endif
