/* A direct solver by nested static condensation over the patches of a dissected mesh.
 *
 * Each leaf has a dense matrix, and an unknown is condensed in the smallest patch that holds every
 * leaf that touches it. When a few leaves change, in their values or in their unknowns, only the
 * patches round them are condensed again. A general sparse solver would have to analyse and
 * factorise the whole matrix, which is why time stepping does not use one. Pivots are chosen within
 * a patch only, so the caller must check its solutions by their residuals. */
#ifndef CUTFEM_LINEAR_CONDENSER_H
#define CUTFEM_LINEAR_CONDENSER_H

#include "linear/pattern.h"
#include "linear/precision.h"
#include "linear/separator_tree.h"

typedef struct CfCondenser CfCondenser;

/* Gives a leaf's matrix, through cf_condenser_add. Threads call it in turn, in any order of leaves.
 */
typedef CfStatus CfLeafAssembler(void *context, int leaf, CfError *error);

/* Borrows the dissection. Unknowns are any of 0 .. index_count - 1, and it is fastest
 * if they ascend about as they are condensed. `will_change` keeps the
 * patches' condensed matrices for reuse, which about doubles the memory. On failure too, destroy
 * it. */
CfStatus cf_condenser_create(const CfDissection *dissection, int index_count, bool will_change,
                             CfCondenser **condenser, CfError *error);
void cf_condenser_destroy(CfCondenser **condenser);

/* Says that a leaf has changed, and now has the ascending unknowns indices[count]. */
CfStatus cf_condenser_set_leaf(CfCondenser *condenser, int leaf, int count, const int *indices,
                               CfError *error);

/* Says whether a leaf is expected to change before each factorisation. That saves memory. */
void cf_condenser_set_restless(CfCondenser *condenser, int leaf, bool is_restless);

/* Asks for the leaves that have changed, and for some beside them. */
CfStatus cf_condenser_factorise(CfCondenser *condenser, CfLeafAssembler *assemble, void *context,
                                CfPrecision precision, CfError *error);

/* As cf_matrix_add, for the leaf being asked for. */
void cf_condenser_add(CfCondenser *condenser, int row_count, const int *rows, int column_count,
                      const int *columns, const double *block);

/* In place in vector[index_count]. Entries that are no unknowns stay. */
void cf_condenser_solve(CfCondenser *condenser, double *vector);

/* The numbers in the factors. */
double cf_condenser_size(const CfCondenser *condenser);

#endif
