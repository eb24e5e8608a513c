/* Between one field's coefficients and its rows, at a vector of points at a time. Each loop takes
 * the dimension and the number of components as constants, which unrolls it. */
#include "field/values.h"
#include "kernels/lanes.h"

enum { D = CF_MAX_DIMENSION };

CF_INLINE void map_gradients(int dimension, CfValues *values, int field) {
  const int stride = values->points.stride;
  const CfTensor directions = values->directions;
  for (int i = 0; i < values->fields[field].of->space.basis.count; i++)
    for (int q = 0; q < stride; q += WIDTH) {
      const double *from = &values->reference.tables[field][i * (1 + dimension) * stride + q];
      double *to = &values->mapped.tables[field][i * (1 + dimension) * stride + q];
      UNROLLED_FOR (int axis = 0; axis < dimension; axis++) {
        Lanes sum = {0};
        UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
          sum += directions.m[edge][axis] * AT(from + (1 + edge) * stride);
        AT(to + (1 + axis) * stride) = sum;
      }
    }
}

void KERNEL(map_gradients)(CfValues *values, int field) {
  values->dimension == 2 ? map_gradients(2, values, field) : map_gradients(3, values, field);
}

/* For `count` components from `first` on. */
CF_INLINE void interpolate(int dimension, int count, int first, CfValues *values, int field,
                           const double *coefficients) {
  const int nodes = values->fields[field].of->space.basis.count, stride = values->points.stride;
  const CfRows *rows = &values->fields[field].state;
  for (int q = 0; q < stride; q += WIDTH) {
    Lanes sums[D][D + 1] = {0};
    const double *entry = &values->points.tables[field][q];
    for (int i = 0; i < nodes; i++)
      UNROLLED_FOR (int row = 0; row <= dimension; row++, entry += stride)
        UNROLLED_FOR (int c = 0; c < count; c++)
          sums[c][row] += coefficients[(first + c) * nodes + i] * AT(entry);
    UNROLLED_FOR (int c = 0; c < count; c++) {
      AT(&rows->value[first + c][q]) = sums[c][0];
      UNROLLED_FOR (int axis = 0; axis < dimension; axis++) {
        Lanes sum = {0};
        UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
          sum += values->directions.m[edge][axis] * sums[c][1 + edge];
        AT(&rows->gradient[first + c][axis][q]) = sum;
      }
    }
  }
}

/* A vector's components go together, and any other field's one by one. */
#define FOR_COMPONENTS(function, values, field, data)                                              \
  do {                                                                                             \
    const int components = (values)->fields[field].of->components;                                 \
    const bool is_plane = (values)->dimension == 2;                                                \
    if (components == (values)->dimension)                                                         \
      is_plane ? function(2, 2, 0, values, field, data) : function(3, 3, 0, values, field, data);  \
    for (int c = 0; c < components && components != (values)->dimension; c++)                      \
      is_plane ? function(2, 1, c, values, field, data) : function(3, 1, c, values, field, data);  \
  } while (0)

void KERNEL(interpolate)(CfValues *values, int field, const double *coefficients) {
  FOR_COMPONENTS(interpolate, values, field, coefficients);
}

/* Multiplies a component's rows by the weights, and turns its gradient to meet the tabulated
 * derivatives. */
CF_INLINE void weigh(int dimension, const CfValues *values, double *value,
                     double *const *gradient) {
  for (int q = 0; q < values->points.stride; q += WIDTH) {
    const Lanes weight = AT(&values->points.weight[q]);
    AT(&value[q]) *= weight;
    Lanes sums[D] = {0};
    UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
      UNROLLED_FOR (int axis = 0; axis < dimension; axis++)
        sums[edge] += values->directions.m[edge][axis] * AT(&gradient[axis][q]);
    UNROLLED_FOR (int edge = 0; edge < dimension; edge++)
      AT(&gradient[edge][q]) = weight * sums[edge];
  }
}

CF_INLINE void integrate(int dimension, int count, int first, CfValues *values, int field,
                         double *result) {
  const int nodes = values->fields[field].of->space.basis.count, stride = values->points.stride;
  const CfRows *rows = &values->fields[field].tested;
  for (int c = first; c < first + count; c++)
    weigh(dimension, values, rows->value[c], rows->gradient[c]);
  for (int i = 0; i < nodes; i++) {
    const double *phi = &values->points.tables[field][i * (1 + dimension) * stride];
    Lanes sums[D][D + 1] = {0};
    for (int q = 0; q < stride; q += WIDTH)
      UNROLLED_FOR (int row = 0; row <= dimension; row++)
        UNROLLED_FOR (int c = 0; c < count; c++)
          sums[c][row] +=
              AT(&phi[row * stride + q]) *
              AT(row ? &rows->gradient[first + c][row - 1][q] : &rows->value[first + c][q]);
    UNROLLED_FOR (int c = 0; c < count; c++) {
      UNROLLED_FOR (int row = 1; row <= dimension; row++) sums[c][0] += sums[c][row];
      result[(first + c) * nodes + i] += total(sums[c][0]);
    }
  }
}

void KERNEL(integrate)(CfValues *values, int field, double *result) {
  FOR_COMPONENTS(integrate, values, field, result);
}
