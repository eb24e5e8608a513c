/* Between one cell's coefficients and its fields, at a vector of points at a time. Each loop takes
 * the dimension as a constant, which unrolls it. */
#include "kernels/lanes.h"

enum { D = CF_MAX_DIMENSION, TESTS = REGISTERS > 16 ? 5 : 3, TRIALS = 3 };

CF_INLINE void map_gradients(CfValues *values, int dimension) {
  const int stride = values->at.stride;
  const CfTensor directions = values->directions;
  for (int i = 0; i < values->element.velocity->count; i++)
    for (int q = 0; q < stride; q += WIDTH) {
      const double *from = &values->reference.phi[i * (1 + dimension) * stride + q];
      double *to = &values->mapped[from - values->reference.phi];
      AT(to) = AT(from);
      UNROLLED_FOR (int axis = 0; axis < dimension; axis++) {
        Lanes sum = {0};
        UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
          sum += directions.m[edge][axis] * AT(from + (1 + edge) * stride);
        AT(to + (1 + axis) * stride) = sum;
      }
    }
}

void KERNEL(map_gradients)(CfValues *values) {
  values->dimension == 2 ? map_gradients(values, 2) : map_gradients(values, 3);
}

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

CF_INLINE void interpolate(CfValues *values, const double *coefficients, int dimension) {
  const int nodes = values->element.velocity->count, stride = values->at.stride;
  for (int q = 0; q < stride; q += WIDTH) {
    Lanes sums[D][D + 1] = {0};
    const double *entry = &values->at.phi[q];
    for (int i = 0; i < nodes; i++)
      UNROLLED_FOR (int row = 0; row <= dimension; row++, entry += stride)
        UNROLLED_FOR (int c = 0; c < dimension; c++)
          sums[c][row] += coefficients[c * nodes + i] * AT(entry);
    UNROLLED_FOR (int c = 0; c < dimension; c++) {
      AT(&values->u[c][q]) = sums[c][0];
      UNROLLED_FOR (int axis = 0; axis < dimension; axis++) {
        Lanes sum = {0};
        UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
          sum += values->directions.m[edge][axis] * sums[c][1 + edge];
        AT(&values->du[c][axis][q]) = sum;
      }
    }
  }
  KERNEL(combine)(cf_pressure_table(values), &coefficients[dimension * nodes], stride, values->p);
}

void KERNEL(interpolate)(CfValues *values, const double *coefficients) {
  values->dimension == 2 ? interpolate(values, coefficients, 2)
                         : interpolate(values, coefficients, 3);
}

/* Multiplies the fields by the weights, and turns du to meet the tabulated derivatives. */
CF_INLINE void weigh(CfValues *values, int dimension) {
  for (int q = 0; q < values->at.stride; q += WIDTH) {
    const Lanes weight = AT(&values->at.weight[q]);
    AT(&values->p[q]) *= weight;
    UNROLLED_FOR (int c = 0; c < dimension; c++) {
      AT(&values->u[c][q]) *= weight;
      Lanes sums[D] = {0};
      UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
        UNROLLED_FOR (int axis = 0; axis < dimension; axis++)
          sums[edge] += values->directions.m[edge][axis] * AT(&values->du[c][axis][q]);
      UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
        AT(&values->du[c][edge][q]) = weight * sums[edge];
    }
  }
}

CF_INLINE void integrate(CfValues *values, double *result, int dimension) {
  const int nodes = values->element.velocity->count, stride = values->at.stride;
  weigh(values, dimension);
  for (int i = 0; i < nodes; i++) {
    const double *phi = &values->at.phi[i * (1 + dimension) * stride];
    Lanes sums[D][D + 1] = {0};
    for (int q = 0; q < stride; q += WIDTH)
      UNROLLED_FOR (int row = 0; row <= dimension; row++)
        UNROLLED_FOR (int c = 0; c < dimension; c++)
          sums[c][row] +=
              AT(&phi[row * stride + q]) * AT(row ? &values->du[c][row - 1][q] : &values->u[c][q]);
    UNROLLED_FOR (int c = 0; c < dimension; c++) {
      UNROLLED_FOR (int row = 1; row <= dimension; row++) sums[c][0] += sums[c][row];
      result[c * nodes + i] += total(sums[c][0]);
    }
  }
  KERNEL(project)(cf_pressure_table(values), values->p, stride, &result[dimension * nodes]);
}

void KERNEL(integrate)(CfValues *values, double *result) {
  values->dimension == 2 ? integrate(values, result, 2) : integrate(values, result, 3);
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
