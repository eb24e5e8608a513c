/* Damps the kinks of the level set at the interface's facets:
 *   gamma_phi (s / h) ([phi], [w]),
 * with the jump of the direct ghost penalty, which is zero for a smooth level set to the order of
 * the elements. The tension and a flame's speed feed on the interface's shape. Waves that are as
 * short as the nodes' spacing get no right answer from the flow, and would grow. So s is the speed
 * of the flow plus up to that of such waves. A given velocity feeds on nothing, and takes no
 * penalty. */
#ifndef CUTFEM_INTERFACE_KINK_PENALTY_H
#define CUTFEM_INTERFACE_KINK_PENALTY_H

#include "assembly/system.h"

extern const CfTerm cf_term_kink_penalty;

/* Puts the transport's ghost facets where a level set may vanish, and weighs them for
 * velocity[node][dimension]. */
CfStatus cf_kink_penalty_place(const CfProblem *problem, const CfLevelSet *level_set,
                               const double *velocity, CfSystem *system, CfError *error);

#endif
