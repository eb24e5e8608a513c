/* What a time level keeps of the cells at thin walls, whose slots the next cut deals out anew: the
 * velocity's polynomial on each side. */
#ifndef CUTFEM_STEPPING_SIDES_H
#define CUTFEM_STEPPING_SIDES_H

#include "field/dofs.h"

/* Starts zeroed. A row holds the cell, the mean normal of the piece's surface, and the
 * coefficients[component][node]. Rows ascend by their cells. */
typedef struct {
  int count, capacity;
  int width;
  double *rows;
} CfSides;

enum { CF_SIDE_CELL, CF_SIDE_NORMAL, CF_SIDE_COEFFICIENTS = CF_SIDE_NORMAL + 3 };

static inline double *cf_side_row(const CfSides *sides, int index) {
  return &sides->rows[(long)index * sides->width];
}

/* Empties them, for a field. */
void cf_sides_reset(CfSides *sides, const CfField *field);
/* Appends rows that are not filled in. */
CfStatus cf_sides_append(CfSides *sides, int count, CfError *error);

/* Of the present state. */
CfStatus cf_sides_record(const CfDofs *dofs, const CfField *field, CfSides *sides, CfError *error);

/* Takes vector[slot] from each row, on the present piece that faces most nearly as its own did. */
void cf_sides_subtract(const CfDofs *dofs, const CfField *field, const double *vector,
                       CfSides *sides);

/* The rows of a cell. */
CfRange cf_sides_of_cell(const CfSides *sides, int cell);

/* coefficients[component][node] of the polynomial that `known` are on the map `from`, on the map
 * `to`. */
void cf_reinterpolate(const CfField *field, const CfCellMap *from, const double *known,
                      const CfCellMap *to, double *coefficients);

#endif
