/* Which process assembles each cell, and owns each slot. */
#ifndef CUTFEM_FLOW_PARTITION_H
#define CUTFEM_FLOW_PARTITION_H

#include "flow/state.h"
#include "mesh/dissection.h"

/* Of the cells that can ever meet the fluid, weighted by their cost. */
CfStatus cf_flow_dissect(const CfFlow *flow, int leaf_cells, CfDissection *dissection,
                         CfError *error);

/* Sets the own cells and the owners, for the whole run. */
CfStatus cf_flow_partition(CfFlow *flow, CfError *error);

#endif
