/* The fields' bases in one cell, at a set of quadrature points. */
#ifndef CUTFEM_FIELD_TABULATION_H
#define CUTFEM_FIELD_TABULATION_H

#include "field/dofs.h"
#include "kernels/table.h"

/* Starts zeroed. Rows over the points are `stride` long, and padded with points of no weight. */
typedef struct {
  int count, stride;
  double h;
  double (*x)[3], (*normal)[3];
  double *weight; /* includes 2 pi r if axisymmetric */
  double *
      tables[CF_MAX_FIELDS]; /* [node][value, then each derivative if the field has them][stride] */
  int capacity;
  double *memory;
} CfTabulation;

/* The rows of a field's table for each node. */
static inline int cf_field_rows(const CfField *field) {
  return field->has_gradients ? 1 + field->space.basis.dimension : 1;
}

/* At points of the undeformed cell: of a surface if they have normals. */
CfStatus cf_tabulate(const CfDofs *dofs, bool axisymmetric, const CfCellMap *map, int count,
                     const CfPoint *points, CfTabulation *tabulation, CfError *error);

/* On the reference cell, with derivatives along the edges from corner 0. */
CfStatus cf_tabulate_rule(const CfDofs *dofs, const CfRule *rule, CfTabulation *tabulation,
                          CfError *error);
void cf_tabulation_clear(CfTabulation *tabulation);

/* Points of one cell by their barycentric coordinates, as padded rows. */
typedef struct {
  int stride;
  double *rows[CF_MAX_CORNERS];
} CfPlaces;

/* Fills a tabulation that has its size. */
CF_DECLARE_KERNEL(tabulate, (const CfDofs *dofs, bool axisymmetric, const CfCellMap *map,
                             const CfPoint *points, CfTabulation *tabulation));
/* table[node][stride] = factor times the basis. */
CF_DECLARE_KERNEL(evaluate_basis,
                  (const CfBasis *basis, const CfPlaces *places, double factor, double *table));
/* Finds where `to` has the points that `from` has at `places`. Their weights take the determinant
 * of `from`, or become 0 where Newton's method fails. radii get their |x|. */
CF_DECLARE_KERNEL(carry_over, (const CfCellMap *from, const CfCellMap *to, const CfPlaces *places,
                               CfPlaces *found, double *weights, double *radii));

#endif
