/* The velocity that carries the level set, at its nodes. */
#ifndef CUTFEM_INTERFACE_TRANSPORT_VELOCITY_H
#define CUTFEM_INTERFACE_TRANSPORT_VELOCITY_H

#include "interface/two_phase.h"

/* Of a point of the interface in a cell: u', and for a flame u1 - s n. */
void cf_interface_velocity(const CfFluid *fluid, int cell, const double x[3], double value[3]);

/* Fills velocity[node][dimension] for places[node][3], with that at the nearest point of the
 * interface. So the level set stays a distance, and takes nothing from the velocity's kink or from
 * its extension beyond a fluid. */
CfStatus cf_transport_velocity(const CfFluid *fluid, const double *places, double *velocity,
                               CfError *error);

/* The problem's given field, at the nodes themselves. */
CfStatus cf_given_velocity(const CfFluid *fluid, const double *places, double time,
                           double *velocity, CfError *error);

#endif
