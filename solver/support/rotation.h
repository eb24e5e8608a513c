/* Rotations as vectors along their axes, as long as their angles. */
#ifndef CUTFEM_SUPPORT_ROTATION_H
#define CUTFEM_SUPPORT_ROTATION_H

#include "support/vector.h"

CfTensor cf_rotation_matrix(const double angle[3]);

/* `first`, and then `second` about the world's axes. Of the vectors that stand for the result, it
 * gives the one nearest to their sum, so turns about one axis add up without a jump. */
void cf_rotation_compose(const double first[3], const double second[3], double out[3]);

#endif
