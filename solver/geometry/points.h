/* Lists of quadrature points on the undeformed mesh. */
#ifndef CUTFEM_GEOMETRY_POINTS_H
#define CUTFEM_GEOMETRY_POINTS_H

#include "element/rule.h"
#include <stdbool.h>

/* Points come in blocks: a simplex rule, or in a strip base times height points with height
 * fastest. */
typedef enum { CF_BLOCK_SIMPLEX, CF_BLOCK_STRIP } CfBlockKind;

typedef struct {
  double x[3];
  double normal[3]; /* out of the fluid */
  double weight;
  int tag; /* the primitive of a surface point, the CfBlockKind of any other */
  bool starts_block;
} CfPoint;

/* Starts zeroed. */
typedef struct {
  int count, capacity;
  CfPoint *items;
} CfPoints;

CfStatus cf_points_add(CfPoints *points, const CfPoint *point, CfError *error);

/* Adds a rule on a simplex, with the normal and tag of `model`. */
CfStatus cf_points_add_simplex(CfPoints *points, const CfRule *rule, const CfSimplex *simplex,
                               const CfPoint *model, CfError *error);
/* The sum of `count` weights from `first` on. */
double cf_points_measure(const CfPoints *points, int first, int count);
void cf_points_clear(CfPoints *points);

#endif
