#include "assembly/local.h"

#include <string.h>

void cf_local_add_both_ways(CfLocalSystem *local, CfValues *at, CfComponent test, CfComponent trial,
                            double factor, const double *coefficients, CfTable test_table,
                            CfTable trial_table) {
  const int rows = test_table.count, columns = trial_table.count, size = at->size;
  double *own = cf_local_block(local, at, test, trial),
         *opposite = cf_local_block(local, at, trial, test);
  double block[CF_MAX_NODES * CF_MAX_NODES];
  memset(block, 0, sizeof *block * rows * columns);
  cf_add_products(at, factor, coefficients, test_table, trial_table, block, columns);
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < columns; j++) {
      own[i * size + j] += block[i * columns + j];
      opposite[j * size + i] += block[i * columns + j];
    }
}

void cf_local_open_jacobian(CfLocalSystem *local, const CfValues *at) {
  double *end = local->jacobian + at->size * at->size;
  for (int f = 0; f < at->field_count; f++) {
    local->diagonals[f] = end;
    end += at->fields[f].of->space.basis.count * at->fields[f].of->space.basis.count;
  }
  memset(local->jacobian, 0, (end - local->jacobian) * sizeof *end);
}

void cf_local_close_jacobian(CfLocalSystem *local, const CfValues *at, const int *columns) {
  for (int f = 0; f < at->field_count; f++) {
    const int nodes = at->fields[f].of->space.basis.count, size = at->size;
    const double *restrict block = local->diagonals[f];
    for (int c = 0; c < at->fields[f].of->components; c++) {
      double *restrict target = cf_local_block(local, at, (CfComponent){f, c}, (CfComponent){f, c});
      for (int i = 0; i < nodes; i++)
        for (int j = 0; j < nodes; j++) target[i * size + j] += block[i * nodes + j];
    }
  }
  cf_local_add_entries(local, at->size, at->slots, at->size, columns, local->jacobian);
}
