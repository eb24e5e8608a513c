/* The data behind cutfem/flow.h. */
#ifndef CUTFEM_SIMULATION_FLOW_H
#define CUTFEM_SIMULATION_FLOW_H

#include "doubt/review.h"
#include "output/solution.h"

struct CfFlow {
  const CfProblem *problem;
  CfStatistics statistics;
  CfReview review;
  CfDiscretisation *steady; /* one of these two is NULL */
  CfStepper *stepper;
};

static inline CfDiscretisation *cf_flow_discretisation(const CfFlow *flow) {
  return flow->stepper ? flow->stepper->discretisation : flow->steady;
}

/* The parts of the public functions that each process carries out; see simulation/collective.c. */
CfStatus cf_flow_build(const CfProblem *problem, CfFlow **flow, CfError *error);
void cf_flow_free(CfFlow **flow);
CfStatus cf_flow_solve_here(CfFlow *flow, CfError *error);
CfStatus cf_flow_substep_here(CfFlow *flow, CfError *error);
CfStatus cf_flow_condition_here(CfFlow *flow, double *condition_number, CfError *error);
CfStatus cf_flow_restore_here(CfFlow *flow, FILE *stream, CfError *error);
CfStatus cf_flow_norms_here(CfFlow *flow, const CfNormRequest *request, CfNorms *norms,
                            CfError *error);

#endif
