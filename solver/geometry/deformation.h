/* The isoparametric geometry: bends the mesh so that the straight cuts land on the surface. */
#ifndef CUTFEM_GEOMETRY_DEFORMATION_H
#define CUTFEM_GEOMETRY_DEFORMATION_H

#include "geometry/domain.h"
#include "geometry/map.h"
#include "support/statistics.h"

/* Replaces the deformation by the one for a domain that was cut straight. Borrows the space. */
CfStatus cf_deformation_fit(const CfDomain *domain, const CfSpace *space,
                            CfDeformation *deformation, CfStatistics *statistics, CfError *error);
void cf_deformation_clear(CfDeformation *deformation);

#endif
