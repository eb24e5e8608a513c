/* Carries the old velocities from one isoparametric deformation to the next. */
#ifndef CUTFEM_STEPPING_TRANSFER_H
#define CUTFEM_STEPPING_TRANSFER_H

#include "flow/state.h"

CfStatus cf_transfer_levels(CfFlow *flow, const CfDeformation *old, CfError *error);

#endif
