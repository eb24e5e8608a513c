#include "fluid/pointwise.h"

#include "geometry/series.h"
#include <string.h>

/* edges[dimension] are the gradients of the barycentric coordinates after the first. */
static void evaluate(const CfBasis *basis, const double *barycentric, const CfTensor *edges,
                     CfPointFunction *functions) {
  double values[CF_MAX_NODES], slopes[CF_MAX_DIMENSION][CF_MAX_NODES];
  cf_basis_evaluate(basis, barycentric, values, slopes[0], CF_MAX_NODES);
  for (int i = 0; i < basis->count; i++) {
    functions[i] = (CfPointFunction){.value = values[i]};
    for (int edge = 0; edge < basis->dimension; edge++)
      cf_add_scaled(functions[i].gradient, slopes[edge][i], edges->m[edge], functions[i].gradient);
  }
}

void cf_point_basis(const CfValues *at, const double x[3], CfPointBasis *basis) {
  const CfCellMap *map = &at->map;
  CfTensor edges = {0}, derivative, inverse = cf_identity();
  memset(basis->barycentric, 0, sizeof basis->barycentric);
  cf_cell_map_invert(map, x, basis->barycentric);
  if (map->basis) {
    double image[3];
    cf_cell_map_apply(map, basis->barycentric, image, &derivative);
    cf_invert_transposed(&derivative, &inverse);
  }
  for (int edge = 0; edge < at->dimension; edge++)
    cf_apply(&inverse, map->affine.gradients[edge + 1], edges.m[edge]);
  evaluate(&at->fields[CF_U].of->space.basis, basis->barycentric, &edges, basis->velocity);
  evaluate(&at->fields[CF_P].of->space.basis, basis->barycentric, &edges, basis->pressure);
}

/* Adds factor times the second derivatives along a direction to sums[velocity node]. */
static void add_curvatures(const CfValues *at, const CfPointBasis *basis, const double direction[3],
                           double factor, double *sums) {
  CfSeries series[CF_MAX_NODES];
  const CfLine line = cf_line(&at->map, basis->barycentric, direction, 2);
  cf_line_basis(&line, &at->fields[CF_U].of->space.basis, series);
  for (int i = 0; i < at->fields[CF_U].of->space.basis.count; i++)
    sums[i] += 2 * factor * series[i][2];
}

/* a . H b is a quarter of (a + b) . H (a + b) - (a - b) . H (a - b). */
void cf_point_basis_along(const CfValues *at, const CfPointBasis *basis, const double shift[3],
                          CfPointBasis *along) {
  const int count = at->fields[CF_U].of->space.basis.count;
  memset(along->pressure, 0, at->fields[CF_P].of->space.basis.count * sizeof(CfPointFunction));
  for (int i = 0; i < count; i++)
    along->velocity[i] = (CfPointFunction){.value = cf_dot(shift, basis->velocity[i].gradient)};
  for (int axis = 0; axis < at->dimension; axis++) {
    double sums[CF_MAX_NODES] = {0};
    for (int sign = -1; sign <= 1; sign += 2) {
      double direction[3];
      cf_copy(shift, direction);
      direction[axis] += sign * at->map.affine.h;
      add_curvatures(at, basis, direction, sign / (4 * at->map.affine.h), sums);
    }
    for (int i = 0; i < count; i++) along->velocity[i].gradient[axis] = sums[i];
  }
}

void cf_point_laplacians(const CfValues *at, const CfPointBasis *basis, double *laplacians) {
  const CfTensor axes = cf_identity();
  memset(laplacians, 0, at->fields[CF_U].of->space.basis.count * sizeof *laplacians);
  for (int axis = 0; axis < at->dimension && at->fields[CF_U].of->space.basis.order > 1; axis++)
    add_curvatures(at, basis, axes.m[axis], 1, laplacians);
}

static void add_function(const CfPointFunction *function, double factor, double *value,
                         double gradient[3]) {
  *value += factor * function->value;
  cf_add_scaled(gradient, factor, function->gradient, gradient);
}

CfPointFlow cf_point_state(const CfValues *at, const CfPointBasis *basis,
                           const double *coefficients) {
  CfPointFlow value = {0};
  for (int c = 0; c < at->dimension; c++)
    for (int i = 0; i < at->fields[CF_U].of->space.basis.count; i++)
      add_function(&basis->velocity[i], *coefficients++, &value.field.u[c],
                   value.field.gradient[c]);
  for (int i = 0; i < at->fields[CF_P].of->space.basis.count; i++)
    add_function(&basis->pressure[i], *coefficients++, &value.field.p, value.pressure_gradient);
  return value;
}

CfPointFlow cf_point_function(const CfValues *at, const CfPointBasis *basis, int index) {
  const int count = at->fields[CF_U].of->space.basis.count, c = index / count;
  CfPointFlow value = {0};
  if (c < at->dimension)
    add_function(&basis->velocity[index % count], 1, &value.field.u[c], value.field.gradient[c]);
  else
    add_function(&basis->pressure[index - at->dimension * count], 1, &value.field.p,
                 value.pressure_gradient);
  return value;
}

void cf_point_test(const CfValues *at, const CfPointBasis *basis, double weight,
                   const CfPointFlow *tested, int column, CfLocalSystem *local) {
  double *target = column < 0 ? local->residual : &local->jacobian[column];
  const int stride = column < 0 ? 1 : at->size;
  for (int c = 0; c <= at->dimension; c++) {
    const bool is_pressure = c == at->dimension;
    const CfPointFunction *functions = is_pressure ? basis->pressure : basis->velocity;
    const double value = is_pressure ? tested->field.p : tested->field.u[c];
    const double *gradient = is_pressure ? tested->pressure_gradient : tested->field.gradient[c];
    const int count = at->fields[is_pressure ? CF_P : CF_U].of->space.basis.count;
    for (int i = 0; i < count; i++)
      target[(c * at->fields[CF_U].of->space.basis.count + i) * stride] +=
          weight * (value * functions[i].value + cf_dot(gradient, functions[i].gradient));
  }
}
