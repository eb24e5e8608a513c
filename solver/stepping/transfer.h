/* Carries the old levels from one isoparametric deformation to the next, and from one mesh to the
 * next. */
#ifndef CUTFEM_STEPPING_TRANSFER_H
#define CUTFEM_STEPPING_TRANSFER_H

#include "discretisation/discretisation.h"
#include "stepping/history.h"

CfStatus cf_transfer_to_deformation(const CfDiscretisation *d, const CfDeformation *old,
                                    CfHistory *history, CfError *error);

/* Interpolates into a history that starts zeroed. That is exact where the cells stay or are
 * divided. */
CfStatus cf_transfer_to_mesh(CfDiscretisation *from, const CfHistory *old,
                             const CfDiscretisation *to, CfHistory *history, CfError *error);

#endif
