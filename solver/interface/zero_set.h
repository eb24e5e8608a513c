/* The nearest point of a level set's curved zero set, after Saye (CAMCoS 9, 2014): from the nearest
 * of a cloud of points on it, by an iteration on the cells' polynomials. */
#ifndef CUTFEM_INTERFACE_ZERO_SET_H
#define CUTFEM_INTERFACE_ZERO_SET_H

#include "geometry/cut_mesh.h"
#include "shape/box_tree.h"

typedef struct {
  double x[3];
  int cell;      /* of the first sheet */
  int seed;      /* from which the search started */
  bool has_slid; /* from there */
} CfFoot;

/* Starts zeroed but for the first three. The level set's values must stay as they are. */
typedef struct {
  CfLevelSet level_set;
  CfCutMesh *geometry; /* if not NULL, feet lie only on its interface, and not beyond the walls */
  double reach;        /* in cells' diameters: for points further off, the nearest seed will do */
  int count, capacity; /* 0 if there is no zero */
  CfFoot *seeds;
  CfBoxTree tree;
} CfZeroSet;

CfStatus cf_zero_set_build(CfZeroSet *zeros, CfError *error);
void cf_zero_set_clear(CfZeroSet *zeros);

/* Returns the distance. The foot comes in zeroed, or as the foot of a point nearby, which shortens
 * the search. */
double cf_zero_set_nearest(const CfZeroSet *zeros, const double x[3], CfFoot *foot);

/* places[node] of the level set's nodes. The caller frees them. */
CfStatus cf_level_set_places(const CfLevelSet *level_set, double (**places)[3], CfError *error);

#endif
