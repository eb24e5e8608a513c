/* From a cell's coefficients to fields at its quadrature points, and back to test functions. */
#ifndef CUTFEM_FLOW_VALUES_H
#define CUTFEM_FLOW_VALUES_H

#include "flow/tabulation.h"

/* Velocity, its gradient and pressure at a point; or what multiplies their test functions. */
typedef struct {
  double u[3];
  double gradient[3][3]; /* [component][direction] */
  double p;
} CfFieldValue;

typedef struct {
  CfElement element;
  int dimension;
  /* The points in use; borrowed. On a whole, straight cell the derivatives are the reference
   * cell's, and `directions` turns them into the gradient. Elsewhere it is the identity. */
  CfTabulation at;
  CfTensor directions;

  /* The fields, as rows over the points. */
  double *u[3], *du[3][3], *p;

  /* Room for the terms' own use. */
  double *rows[2][3], *scalars;
  double (*vectors)[3], (*tensors)[3][3];
  double *table;    /* [velocity node][stride] */
  double *weighted; /* for flow/local.c */

  const CfRule *rule; /* of whole cells */
  CfTabulation reference;
  double *mapped; /* as reference.phi, with the gradient of the cell in use */
  int capacity;
  double *memory;
} CfValues;

/* Borrows the bases and the rule. */
CfStatus cf_values_build(CfElement element, const CfRule *rule, CfValues *values, CfError *error);
void cf_values_clear(CfValues *values);

CfStatus cf_values_use(CfValues *values, const CfTabulation *tabulation, CfError *error);
CfStatus cf_values_use_whole_cell(CfValues *values, const CfAffine *cell, CfError *error);

/* Makes at.phi hold the gradient itself. */
void cf_values_map_gradients(CfValues *values);

/* A cell's coefficients are each velocity component's in turn, then the pressure's. */
static inline int cf_values_size(const CfValues *values) {
  return values->dimension * values->element.velocity->count + values->element.pressure->count;
}

/* Fills the fields from a cell's coefficients. */
void cf_values_interpolate(CfValues *values, const double *coefficients);

/* The velocity alone, into other rows. */
void cf_values_interpolate_velocity(const CfValues *values, const double *coefficients,
                                    double *const rows[3]);

/* Adds the integral of u . v + du : grad v + p q for each test function. Spoils the fields. */
void cf_values_integrate(CfValues *values, double *result);

CfFieldValue cf_values_get(const CfValues *values, int q);
void cf_values_set(CfValues *values, int q, const CfFieldValue *field);

#endif
