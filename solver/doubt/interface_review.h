/* What may be doubted of an interface between two fluids. */
#ifndef CUTFEM_DOUBT_INTERFACE_REVIEW_H
#define CUTFEM_DOUBT_INTERFACE_REVIEW_H

#include "discretisation/discretisation.h"
#include "doubt/findings.h"

/* The volume of the fluid of which there is less; 0 without an interface. */
double cf_lesser_volume(const CfDiscretisation *d);

/* `start_volume` is that, at time 0. Does nothing without an interface. */
void cf_review_interface(const CfDiscretisation *d, double start_volume, CfFindings *findings);

#endif
