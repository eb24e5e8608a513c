/* The fluid part of each cell as lattices of points, for drawing. */
#ifndef CUTFEM_OUTPUT_LATTICES_H
#define CUTFEM_OUTPUT_LATTICES_H

#include "discretisation/discretisation.h"

typedef struct {
  CfDiscretisation *d;
  CfCutter cutter;
  bool has_bodies,
      has_interface;        /* in its surface; at first both. The second is the outer fluid's */
  CfPoints volume, surface; /* of the cell in hand, in blocks as geometry/points.h says */
} CfLattices;

CfStatus cf_lattices_build(CfDiscretisation *d, int order, CfLattices *lattices, CfError *error);
void cf_lattices_clear(CfLattices *lattices);

/* Takes an active cell in hand, and cuts it. */
CfStatus cf_lattices_cut(CfLattices *lattices, int cell, CfError *error);

/* Takes in hand the piece of that cell which a block of points[count] belongs to. */
const CfValues *cf_lattices_enter(const CfLattices *lattices, int count, const CfPoint *points);

#endif
