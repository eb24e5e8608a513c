/* Cutting all cells of a domain. Each process cuts its own, on its threads. All then learn each
 * cell's region and surface, but the points in the volume stay where they were made. */
#ifndef CUTFEM_GEOMETRY_CELL_CUTS_H
#define CUTFEM_GEOMETRY_CELL_CUTS_H

#include "geometry/domain.h"

/* Fills the domain's cuts and points, and its cutter's `straightened`. They are the same on any
 * number of threads, and a failure is the same on every process. */
CfStatus cf_cell_cuts_make(CfDomain *domain, CfError *error);

/* Gives every process the points in the volume too. */
CfStatus cf_cell_cuts_share_volume(CfDomain *domain, CfError *error);

#endif
