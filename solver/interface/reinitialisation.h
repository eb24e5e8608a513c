/* Making a level set the distance from its own curved zero set, which leaves that where it is to
 * the order of the elements. */
#ifndef CUTFEM_INTERFACE_REINITIALISATION_H
#define CUTFEM_INTERFACE_REINITIALISATION_H

#include "geometry/domain.h"

/* In place, for values[node] on the level set's nodes. */
CfStatus cf_reinitialise(const CfLevelSet *level_set, double *values, CfError *error);

/* Of |grad phi| over the domain's interface, for these values. */
typedef struct {
  double mean;
  double distorted_share; /* of the interface, where it lies outside [0.5, 2] */
} CfSlopes;

CfSlopes cf_level_set_slopes(const CfDomain *domain, double *values);

#endif
