/* Which of a body's periodic images may meet the box.
 *
 * A container has no other image, and nor has a shape along an axis in which it repeats itself or
 * has no end. The fluid must then match on the two sides by itself. */
#ifndef CUTFEM_GEOMETRY_PERIODIC_IMAGES_H
#define CUTFEM_GEOMETRY_PERIODIC_IMAGES_H

#include "problem/problem.h"

typedef struct {
  int counts[3];           /* of images along each axis */
  double middle[3], reach; /* a ball that holds the shape along those axes, in the body's frame */
} CfImageLattice;

CfImageLattice cf_image_lattice(const CfBox *box, const CfBody *body);

/* From a body whose lattice has its middle at `middle`, to one of its images. They are those
 * nearest to the box, and each keeps its index until the body has taken it far outside. */
void cf_image_shift(const CfImageLattice *lattice, const CfBox *box, const double middle[3],
                    int index, double shift[3]);

#endif
