/* Finds where surfaces face each other, across fluid or across solid, within one cell or the next.
 */
#ifndef CUTFEM_DOUBT_FACING_H
#define CUTFEM_DOUBT_FACING_H

#include "discretisation/discretisation.h"
#include "doubt/findings.h"

typedef struct {
  bool is_narrow;
  CfSighting narrowest; /* `found` is its width, and `beside` the size of the cell */
} CfFacing;

/* Fills facings[cell][2], which arrive zeroed, for CF_DOUBT_GAP and CF_DOUBT_THIN_WALL. They are
 * right for this process's cells. */
CfStatus cf_facings_find(const CfDiscretisation *d, CfFacing (*facings)[2], CfError *error);

#endif
