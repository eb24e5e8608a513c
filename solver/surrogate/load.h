/* A problem's networks, applied to its bodies. */
#ifndef CUTFEM_SURROGATE_LOAD_H
#define CUTFEM_SURROGATE_LOAD_H

#include "flow/state.h"

/* Refuses a body or a fluid that one of them was not trained for. */
CfStatus cf_surrogate_check(const CfProblem *problem, CfError *error);

/* From the present state. The body must be no container. */
CfStatus cf_surrogate_load(CfFlow *flow, const CfNetwork *network, int body, CfLoad *load,
                           CfError *error);

/* Takes the present state into the bodies' histories, if the problem has a corrector. */
CfStatus cf_surrogate_record(CfFlow *flow, CfError *error);

/* A body whose surroundings one of the networks does not cover, or -1. */
int cf_surrogate_find_uncovered(const CfFlow *flow);

static inline bool cf_surrogate_drives(const CfFlow *flow, int body) {
  return cf_choice(flow, CF_OPTION_FORCE) == CF_FORCE_NETWORK &&
         !flow->problem->bodies[body]->container;
}

#endif
