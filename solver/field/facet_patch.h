/* The two pieces at an inner facet, and the jumps of the fields between them. */
#ifndef CUTFEM_FIELD_FACET_PATCH_H
#define CUTFEM_FIELD_FACET_PATCH_H

#include "field/evaluator.h"

enum { CF_MAX_PATCH = 2 * CF_MAX_NODES };
/* The rule of degree 2 k + 1 on two tetrahedra, padded. */
enum { CF_MAX_PATCH_POINTS = 2 * 7 * 7 * 7 + 24 };

struct CfFacetPatch {
  const CfEvaluator *evaluator;
  int pieces[2], cells[2];
  int facet; /* of the first cell */
  double h;
  double weights[CF_MAX_FIELDS]; /* of the squares of each field's jumps */
  /* It acts only on test functions outside the active cells: it extends, and leaves the fluid be.
   */
  bool one_way;
  int point_count, lost_points; /* the second could not be found in the other cell */
  double *tables;
  CfFacetPatch *next; /* at the same facet */
};

/* The parts of a patch's tables. Rows are point_count long, which is a padded length. */
typedef struct {
  double *weights, *radii;
  double *jumps[CF_MAX_FIELDS]; /* [both cells' nodes][point] */
} CfPatchTables;

/* Says where it lies, and leaves the rest. */
void cf_patch_place(const CfEvaluator *evaluator, const int pieces[2], int facet,
                    CfFacetPatch *patch);

CfPatchTables cf_patch_tables(const CfFacetPatch *patch);

/* Zeroed tables for so many points. */
CfStatus cf_patch_allocate(CfFacetPatch *patch, int count, CfError *error);

/* maps[2], with the second beside the first if the facet is periodic. */
void cf_patch_maps(const CfFacetPatch *patch, CfCellMap *maps);

/* The slots of a field's component on both pieces, and their number. */
int cf_patch_slots(const CfFacetPatch *patch, int field, int component, int *slots);

/* The differences of the cells' polynomials, at the points of both. */
CfStatus cf_patch_tabulate_jumps(CfFacetPatch *patch, CfError *error);

#endif
