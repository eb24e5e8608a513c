/* Where a term puts its share of the residual and the Jacobian. */
#ifndef CUTFEM_ASSEMBLY_LOCAL_H
#define CUTFEM_ASSEMBLY_LOCAL_H

#include "field/values.h"

/* Takes block[row_count][column_count] by slots. Negative rows are passed over. */
typedef struct {
  void (*add)(void *context, int row_count, const int *rows, int column_count, const int *columns,
              const double *block);
  void *context;
} CfMatrixSink;

typedef struct {
  /* Over the piece's coefficients. Most terms add to the values' tested rows instead of the first.
   */
  double residual[CF_MAX_LOCAL];
  double *jacobian; /* [size][size] */
  /* [node][node]: what is added to the Jacobian for each of a field's components alike. */
  double *diagonals[CF_MAX_FIELDS];

  /* By slots, for blocks of unknowns and for pairs of pieces. */
  double *global_residual;
  CfMatrixSink sink;
} CfLocalSystem;

typedef struct {
  int field, component;
} CfComponent;

/* The Jacobian's block for two components. Its stride is at->size. */
static inline double *cf_local_block(const CfLocalSystem *local, const CfValues *at,
                                     CfComponent test, CfComponent trial) {
  const CfField *row = at->fields[test.field].of, *column = at->fields[trial.field].of;
  return &local->jacobian[(row->first_local + test.component * row->space.basis.count) * at->size +
                          column->first_local + trial.component * column->space.basis.count];
}

/* Adds the products of cf_add_products to the block of two components, and their transpose to the
 * block opposite. */
void cf_local_add_both_ways(CfLocalSystem *local, CfValues *at, CfComponent test, CfComponent trial,
                            double factor, const double *coefficients, CfTable test_table,
                            CfTable trial_table);

static inline void cf_local_add_entries(CfLocalSystem *local, int row_count, const int *rows,
                                        int column_count, const int *columns, const double *block) {
  local->sink.add(local->sink.context, row_count, rows, column_count, columns, block);
}

/* The first zeroes the piece's Jacobian, and the second hands it to the sink, for the slots
 * columns[size]. */
void cf_local_open_jacobian(CfLocalSystem *local, const CfValues *at);
void cf_local_close_jacobian(CfLocalSystem *local, const CfValues *at, const int *columns);

#endif
