/* Making a level set the distance from its own curved zero set, which leaves that where it is to
 * the order of the elements. */
#ifndef CUTFEM_INTERFACE_REINITIALISATION_H
#define CUTFEM_INTERFACE_REINITIALISATION_H

#include "geometry/domain.h"

/* In place, for values[node] on the level set's nodes at places[node][3]. */
CfStatus cf_reinitialise(const CfLevelSet *level_set, const double *places, double *values,
                         CfError *error);

/* Of the domain's interface, where |grad phi| of these values lies outside [0.5, 2]. */
double cf_distorted_share(const CfDomain *domain, double *values);

#endif
