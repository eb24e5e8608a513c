/* The Taylor-Hood basis of one cell at a set of quadrature points. */
#ifndef CUTFEM_FLOW_VALUES_H
#define CUTFEM_FLOW_VALUES_H

#include "geometry/map.h"
#include "geometry/points.h"

/* Velocity, its gradient and pressure at a point; or what multiplies their test functions. */
typedef struct {
  double u[3];
  double gradient[3][3]; /* [component][direction] */
  double p;
} CfFieldValue;

typedef struct {
  const CfBasis *velocity, *pressure;
  bool axisymmetric;
  int count;
  double h;
  double (*x)[3], (*normal)[3];
  double *weight;   /* includes 2 pi r if axisymmetric */
  double *phi;      /* [count][velocity node] */
  double *gradient; /* [count][dimension][velocity node] */
  double *psi;      /* [count][pressure node] */

  /* Room for the terms' own use, for `count` points. */
  CfFieldValue *fields;
  double (*vectors)[3];
  double (*tensors)[3][3];
  double *scalars;
  double *table, *weighted; /* each as large as `gradient` */

  const CfRule *rule;  /* of whole cells */
  double *derivatives; /* as `gradient`, on the reference cell at the rule's points */
  bool holds_rule;     /* phi and psi are those of the rule */
  int capacity;
  double *memory;
} CfValues;

/* Borrows its arguments. */
CfStatus cf_values_build(const CfBasis *velocity, const CfBasis *pressure, const CfRule *rule,
                         bool axisymmetric, CfValues *values, CfError *error);
void cf_values_clear(CfValues *values);

CfStatus cf_values_on_whole_cell(CfValues *values, const CfCellMap *map, CfError *error);

/* At points of the undeformed cell: of a surface if they have normals. */
CfStatus cf_values_on_points(CfValues *values, const CfCellMap *map, int count,
                             const CfPoint *points, CfError *error);

/* A cell's coefficients are each velocity component's in turn, then the pressure's. */
static inline int cf_values_size(const CfValues *values) {
  return values->velocity->dimension * values->velocity->count + values->pressure->count;
}

/* Fills values->fields from a cell's coefficients. */
void cf_values_interpolate(CfValues *values, const double *coefficients);

/* Adds the integral of u . v + gradient : grad v + p q, with values->fields, for each test
 * function. */
void cf_values_integrate(const CfValues *values, double *result);

#endif
