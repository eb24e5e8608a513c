/* Quadrature on the fluid part of a cell or a facet, and on the surface in a cell. */
#ifndef CUTFEM_GEOMETRY_CUTTER_H
#define CUTFEM_GEOMETRY_CUTTER_H

#include "element/basis.h"
#include "geometry/level_set.h"
#include "geometry/points.h"
#include "geometry/solid.h"

typedef struct {
  bool curved;      /* follow the level sets themselves, not their linear interpolants */
  int subdivisions; /* halvings before the interpolants are taken */
  int degree;       /* that the rules integrate exactly on straight pieces */
  int lattice;      /* if not 0, the nodes of this order stand in for the rules: for drawing */
} CfCutOptions;

/* Curved pieces that were given up on. */
typedef struct {
  int count;
  /* The largest of them beside its cell, as the ratio of their diameters, and its place. */
  double share, x[3];
} CfStraightened;

static inline void cf_straightened_add(CfStraightened *sum, const CfStraightened *more) {
  const int count = sum->count + more->count;
  if (more->share > sum->share) *sum = *more;
  sum->count = count;
}

typedef struct {
  CfSolid *solid;
  CfCutOptions options;
  CfRule rules[CF_MAX_CORNERS]; /* by dimension */
  CfRule base_rule;             /* across the strips of a curved piece */
  CfBasis samples[CF_MAX_CORNERS];
  CfStraightened straightened; /* since this was last zeroed */

  /* With an interface, the other fluid counts as a solid. These are set by cf_cutter_enter. */
  bool has_interface;
  int interface_sign;       /* if that is sure; else 0 */
  CfCellLevelSet interface; /* negative in the other fluid */

  /* The rest serves the cut in progress. */
  CfPoints *volume, *surface;
  CfError *error;
  int pieces_left, depth_limit;
  bool *is_passed;    /* [primitive]: it has cut already, and what is left is on its fluid side */
  signed char *signs; /* [primitive] */
  int *near, near_count; /* the images that cf_cutter_survey looked at; only they have signs */
  int *open, open_count; /* the primitives that cf_cutter_survey left undecided */
  int *scratch;          /* [primitive] */
  double *numbers;
  int number_capacity;
} CfCutter;

CfStatus cf_cutter_build(CfSolid *solid, CfCutOptions options, CfCutter *cutter, CfError *error);
void cf_cutter_clear(CfCutter *cutter);

/* Has the cuts that follow be those of this cell's fluid, if the level set has values. */
void cf_cutter_enter(CfCutter *cutter, const CfLevelSet *level_set, int cell);

/* Appends the points of a cell that is CF_CUT; of any other, none. */
CfStatus cf_cutter_cut_cell(CfCutter *cutter, const CfSimplex *cell, CfRegion *region,
                            CfPoints *volume, CfPoints *surface, CfError *error);

/* Appends the points of the facet's fluid part, be that all of it or nothing. */
CfStatus cf_cutter_cut_facet(CfCutter *cutter, const CfSimplex *facet, CfPoints *wet,
                             CfError *error);

/* For the ways of cutting. */

/* As cf_solid_evaluate, and for the interface too. */
void cf_cutter_evaluate(CfCutter *cutter, int primitive, int count, const double *points,
                        double *values, double *gradients);

/* A primitive on a lattice over a simplex. Returns the number of samples. */
int cf_cutter_sample(CfCutter *cutter, int primitive, const CfSimplex *simplex,
                     double values[CF_MAX_NODES], double gradients[CF_MAX_NODES][3]);

/* Sets the signs and the open primitives: of the level sets themselves if `exact`, where CF_CUT
 * means "perhaps"; else of their linear interpolants. */
CfRegion cf_cutter_survey(CfCutter *cutter, const CfSimplex *simplex, bool exact);

/* Where a set with the present signs lies. Leaves the undecided primitives in the scratch. */
CfRegion cf_cutter_classify(CfCutter *cutter);

bool cf_cutter_opens_only_flat(const CfCutter *cutter);

CfStatus cf_cutter_add_whole(CfCutter *cutter, const CfSimplex *simplex);
CfStatus cf_cut_straight(CfCutter *cutter, const CfSimplex *simplex);
CfStatus cf_cut_curved(CfCutter *cutter, const CfSimplex *simplex);

/* For a primitive that is a surface of triangles. The sign is 0 wherever one may be near. The cut
 * follows a survey that left it open. */
signed char cf_polyhedral_sign(CfSolid *solid, int primitive, const CfSimplex *simplex);
CfStatus cf_cut_polyhedral(CfCutter *cutter, const CfSimplex *simplex, int primitive);

#endif
