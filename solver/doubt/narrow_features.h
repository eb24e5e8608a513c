/* Gaps and walls that are narrower than a cell.
 *
 * Many do no harm: a wedge where a body meets a wall, a foil's trailing edge, a film whose flow the
 * elements still hold. So the solution decides. In the narrow cells, the terms that would vanish
 * for the true flow (the ghost penalties, Nitsche's penalty and the divergence) dissipate energy.
 * Beside the viscous dissipation round the bodies, that is about the relative error of their loads.
 */
#ifndef CUTFEM_DOUBT_NARROW_FEATURES_H
#define CUTFEM_DOUBT_NARROW_FEATURES_H

#include "discretisation/discretisation.h"
#include "doubt/findings.h"

/* Adds the present state to the findings, as holding for so long. Spoils the residual. */
CfStatus cf_narrow_features_review(CfDiscretisation *d, CfFindings *findings, double duration,
                                   CfError *error);

/* For the finding of a gap or a thin wall. */
bool cf_narrow_features_matter(const double *finding);

#endif
