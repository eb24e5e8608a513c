/* What follows once the cut and the strip are in place: the unknowns, the ghost facets and the
 * solver. */
#ifndef CUTFEM_DISCRETISATION_UNKNOWNS_H
#define CUTFEM_DISCRETISATION_UNKNOWNS_H

#include "discretisation/discretisation.h"

/* At time 0: all of the below, with the initial velocity. */
CfStatus cf_discretisation_start(CfDiscretisation *d, CfError *error);

/* Sets the prescribed slots for the present time. The second also numbers the rest anew. */
CfStatus cf_discretisation_prescribe(CfDiscretisation *d, CfError *error);
CfStatus cf_discretisation_number(CfDiscretisation *d, CfError *error);

/* For a new cut or strip: numbers, finds and weighs the ghost facets, and tells the Jacobian. */
CfStatus cf_discretisation_renew(CfDiscretisation *d, CfError *error);

/* Weighs the stabilisations for the present state. The first does nothing unless they use
 * fluid/scales.h. */
void cf_discretisation_update_scales(CfDiscretisation *d);
void cf_discretisation_update_weights(CfDiscretisation *d);

#endif
