/* Takes one piece of a cell in hand at a time, and sets field/values.h on its volume, walls or
 * surfaces. */
#ifndef CUTFEM_FIELD_EVALUATOR_H
#define CUTFEM_FIELD_EVALUATOR_H

#include "field/values.h"

/* What is kept of a cut or deformed piece until the geometry moves. */
typedef struct {
  CfTabulation volume, surface, interface; /* the surface is that of its first image */
} CfKeptPiece;

/* Must stay where it is built. */
typedef struct {
  CfDofs *dofs;
  CfRule cell_rule, facet_rule, patch_rule, jump_rule;
  CfValues values, twin;
  CfTabulation tabulation;
  bool keeps_tables;  /* not in 3D, where they would be too large */
  CfKeptPiece **kept; /* [piece] */
  int kept_count;
} CfEvaluator;

/* Whole cells are integrated exactly up to `degree`. */
CfStatus cf_evaluator_build(CfDofs *dofs, bool axisymmetric, int degree, CfEvaluator *evaluator,
                            CfError *error);
void cf_evaluator_clear(CfEvaluator *evaluator);

/* For when the geometry has moved. */
void cf_evaluator_forget(CfEvaluator *evaluator);

/* Sets the values' time, site, map, slots and coefficients, and returns them. */
CfValues *cf_evaluator_enter(CfEvaluator *evaluator, int piece);

/* Sets the points of the volume, without the fields. */
CfStatus cf_evaluator_volume_points(CfEvaluator *evaluator, CfError *error);

/* Each sets the points, and the fields of the present state. */
CfStatus cf_evaluator_volume(CfEvaluator *evaluator, CfError *error);
CfStatus cf_evaluator_wall(CfEvaluator *evaluator, int facet, CfError *error);
CfStatus cf_evaluator_surface(CfEvaluator *evaluator, int image, CfError *error);
CfStatus cf_evaluator_interface(CfEvaluator *evaluator, CfError *error);
CfStatus cf_evaluator_at(CfEvaluator *evaluator, int count, const CfPoint *points, CfError *error);

#endif
