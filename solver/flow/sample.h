/* The solution at single points. */
#ifndef CUTFEM_FLOW_SAMPLE_H
#define CUTFEM_FLOW_SAMPLE_H

#include "flow/state.h"

/* At a point of the cell in hand. */
void cf_flow_value_at(const CfFlow *flow, const double *barycentric, double velocity[3],
                      double *pressure);

#endif
