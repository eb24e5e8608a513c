#include "kernels/table.h"

#include "kernels/lanes.h"

enum { TESTS = REGISTERS > 16 ? 5 : 3, TRIALS = 3 };

void KERNEL(combine)(CfTable table, const double *coefficients, int length, double *row) {
  for (int q = 0; q < length; q += WIDTH) {
    Lanes sum = {0};
    for (int i = 0; i < table.count; i++)
      sum += coefficients[i] * AT(&table.entries[i * table.stride + q]);
    AT(&row[q]) = sum;
  }
}

void KERNEL(project)(CfTable table, const double *row, int length, double *result) {
  for (int i = 0; i < table.count; i++) {
    Lanes sum = {0};
    for (int q = 0; q < length; q += WIDTH)
      sum += AT(&table.entries[i * table.stride + q]) * AT(&row[q]);
    result[i] += total(sum);
  }
}

/* Functions beyond the tables' ends repeat the last, and are not stored. */
CF_INLINE void add_tile(int tests, bool mirrors, CfTable test, int i, CfTable trial, int j,
                        const double *weights, int length, double *block, int block_stride) {
  const double *a[TESTS], *b[TRIALS];
  Lanes sums[TESTS][TRIALS] = {0};
  UNROLLED_FOR (int k = 0; k < tests; k++)
    a[k] = &test.entries[lesser(i + k, test.count - 1) * test.stride];
  UNROLLED_FOR (int l = 0; l < TRIALS; l++)
    b[l] = &trial.entries[lesser(j + l, trial.count - 1) * trial.stride];
  for (int q = 0; q < length; q += WIDTH)
    UNROLLED_FOR (int l = 0; l < TRIALS; l++) {
      const Lanes weighted = AT(weights + q) * AT(b[l] + q);
      UNROLLED_FOR (int k = 0; k < tests; k++) sums[k][l] += AT(a[k] + q) * weighted;
    }
  UNROLLED_FOR (int k = 0; k < tests; k++)
    UNROLLED_FOR (int l = 0; l < TRIALS; l++) {
      if (i + k >= test.count || j + l >= trial.count || (mirrors && j + l > i + k)) continue;
      const double sum = total(sums[k][l]);
      block[(i + k) * block_stride + j + l] += sum;
      if (mirrors && j + l < i + k) block[(j + l) * block_stride + i + k] += sum;
    }
}

void KERNEL(add_products)(CfTable test, CfTable trial, const double *weights, int length,
                          double *block, int block_stride) {
  const bool mirrors = test.entries == trial.entries;
  for (int i = 0, tests; i < test.count; i += tests) {
    tests = test.count - i >= TESTS && test.count - i != 6 ? TESTS : 3;
    for (int j = 0; j < lesser(trial.count, mirrors ? i + tests : trial.count); j += TRIALS)
      if (tests == 3)
        add_tile(3, mirrors, test, i, trial, j, weights, length, block, block_stride);
      else
        add_tile(TESTS, mirrors, test, i, trial, j, weights, length, block, block_stride);
  }
}
