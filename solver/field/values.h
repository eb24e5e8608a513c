/* What a term sees: quadrature points in one piece of a cell, and the bases and the fields there.
 */
#ifndef CUTFEM_FIELD_VALUES_H
#define CUTFEM_FIELD_VALUES_H

#include "field/tabulation.h"

typedef struct CfFacetPatch CfFacetPatch;

/* Where a term is taken. */
typedef struct {
  int piece, cell, pocket;
  int facet, side;     /* of a wall */
  int body, image;     /* of a surface; the first also for a body's own terms */
  CfFacetPatch *patch; /* of an inner facet */
  CfPhase trial_phase; /* on the interface, whose unknowns a Jacobian is taken by */
} CfSite;

/* Rows over the points. */
typedef struct {
  double *value[3], *gradient[3][3]; /* [component], [component][direction] */
} CfRows;

typedef struct {
  const CfField *of;
  CfRows state;
  CfRows tested; /* what multiplies the test functions; a term adds its residual here */
} CfFieldValues;

typedef struct CfValues {
  int dimension;
  bool axisymmetric;
  double time;
  CfSite site;
  CfCellMap map;
  /* Borrowed. On a whole, straight cell the derivatives are the reference cell's, and `directions`
   * turns them into the gradient. Elsewhere it is the identity. */
  CfTabulation points;
  CfTensor directions;

  int field_count;
  CfFieldValues fields[CF_MAX_FIELDS];
  int size, slots[CF_MAX_LOCAL];
  double coefficients[CF_MAX_LOCAL];

  const struct CfValues *twin; /* on the interface: the other fluid's slots and fields */

  /* Room for a term's own use. */
  double *rows[3], *scalars;
  double (*vectors)[3], (*tensors)[3][3];
  double *table; /* [node][stride] */
  char *room;    /* to be reserved */
  int room_capacity;

  const CfRule *rule;             /* of whole cells */
  CfTabulation reference, mapped; /* the second with the gradients of the cell in use */
  double *weighted, *memory;
  int capacity;
} CfValues;

/* Borrows the fields and the rule. */
CfStatus cf_values_build(const CfDofs *dofs, bool axisymmetric, const CfRule *rule,
                         CfValues *values, CfError *error);
void cf_values_clear(CfValues *values);

/* Each sets the points. The second takes those of the map's whole cell. */
CfStatus cf_values_use(CfValues *values, const CfTabulation *tabulation, CfError *error);
CfStatus cf_values_use_whole_cell(CfValues *values, CfError *error);

/* A field's coefficients in the piece, of vector[slot]. */
void cf_values_gather(const CfValues *values, int field, const double *vector,
                      double *coefficients);

/* Fills all fields' state rows from values->coefficients. */
void cf_values_interpolate(CfValues *values);
/* From one field's coefficients: its state rows; or just its values, into other rows. */
void cf_values_interpolate_field(CfValues *values, int field, const double *coefficients);
void cf_values_combine(const CfValues *values, int field, const double *coefficients,
                       double *const rows[3]);

/* The first zeroes the tested rows. The second adds their integrals with each test function to
 * result[size], and spoils them. */
void cf_values_zero_tested(CfValues *values);
void cf_values_integrate(CfValues *values, double *result);

/* A field's functions, their derivatives along an axis, and those along a direction at each point.
 * The last is written into values->table. */
CfTable cf_value_table(const CfValues *values, int field);
CfTable cf_derivative_table(CfValues *values, int field, int axis);
CfTable cf_directional_table(CfValues *values, int field, double *const direction[3]);

/* block[test.count][trial.count] += factor times the integral of coefficients[q] test_i trial_j.
 * NULL coefficients are 1. */
void cf_add_products(CfValues *values, double factor, const double *coefficients, CfTable test,
                     CfTable trial, double *block, int block_stride);

/* For a field with gradients. */
CF_DECLARE_KERNEL(map_gradients, (CfValues * values, int field));
CF_DECLARE_KERNEL(interpolate, (CfValues * values, int field, const double *coefficients));
CF_DECLARE_KERNEL(integrate, (CfValues * values, int field, double *result));

#endif
