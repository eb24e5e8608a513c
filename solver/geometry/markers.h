/* Points on an interface, and where they are expected, which a refinement that follows it covers.
 */
#ifndef CUTFEM_GEOMETRY_MARKERS_H
#define CUTFEM_GEOMETRY_MARKERS_H

#include "mesh/periodic.h"
#include "shape/box_tree.h"

/* Starts zeroed. */
typedef struct {
  int count, capacity;
  double (*points)[3];
  CfBoxTree tree;
} CfMarkers;

/* Once the points are set. */
CfStatus cf_markers_index(CfMarkers *markers, CfError *error);
void cf_markers_clear(CfMarkers *markers);

/* Whether one lies within `reach` of x, also across a periodic side. */
bool cf_markers_are_near(const CfMarkers *markers, const CfBox *box, const double x[3],
                         double reach);

#endif
