/* The flow's cut geometry, and what follows from it. */
#ifndef CUTFEM_FLOW_GEOMETRY_H
#define CUTFEM_FLOW_GEOMETRY_H

#include "flow/state.h"

/* Bends the mesh to the present cut, if the geometry is isoparametric. */
CfStatus cf_flow_fit_deformation(CfFlow *flow, CfError *error);

/* Sets the supports, and the statistics of the domain. */
CfStatus cf_flow_measure_domain(CfFlow *flow, CfError *error);

#endif
