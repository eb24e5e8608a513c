/* What is read off a solution. Each function is that of cutfem/flow.h with a like name. */
#ifndef CUTFEM_OUTPUT_SOLUTION_H
#define CUTFEM_OUTPUT_SOLUTION_H

#include "discretisation/discretisation.h"

CfStatus cf_sample(CfDiscretisation *d, int count, const double *points, double *velocities,
                   double *pressures, CfError *error);
CfStatus cf_sample_stress(CfDiscretisation *d, int count, const double *points, double *stresses,
                          CfError *error);
CfStatus cf_sample_gradient(CfDiscretisation *d, int count, const double *points, double *gradients,
                            CfError *error);

/* At a point of the piece in hand. */
void cf_value_at(const CfValues *at, const double *barycentric, double velocity[3],
                 double *pressure);

CfStatus cf_side_flow_rate(CfDiscretisation *d, int side, double *rate, CfError *error);
CfStatus cf_integrate(CfDiscretisation *d, CfIntegrand *integrand, void *context, double *integral,
                      CfError *error);

typedef struct {
  CfFunction velocity[CF_PHASES], pressure[CF_PHASES];
  bool on_surface;
  bool is_shared; /* all processes make it, and each takes the volume of its own cells */
} CfNormRequest;

/* Adds `weight` times the squares of the error's norms to the sums. */
CfStatus cf_add_squared_norms(CfDiscretisation *d, const CfNormRequest *request, double weight,
                              CfNorms *sums, CfError *error);

#endif
