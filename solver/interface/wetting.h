/* The forces at contact lines.
 *
 * Where the interface ends, the Laplace-Beltrami form leaves its tension along its outward conormal
 * m. On a wall that allows slip, Young's law takes the place of m's part along the wall:
 *   cos(theta) e + (m . w) w,
 * with w the wall's normal, and e its tangent out of the inner fluid. The part along w matters
 * where Nitsche's method holds the wall. */
#ifndef CUTFEM_INTERFACE_WETTING_H
#define CUTFEM_INTERFACE_WETTING_H

#include "interface/contact_points.h"
#include "interface/two_phase.h"

/* With which the interface pulls the wall, at a point of a cell: the opposite of that, times the
 * tension and the point's weight. The torque is about the centre of a body. */
CfLoad cf_contact_pull(const CfTwoPhase *two_phase, int cell, const CfContactPoint *point);

/* Adds that of all contact lines on a body. */
void cf_add_capillary_load(const CfTwoPhase *two_phase, int body, CfLoad *load);

#endif
