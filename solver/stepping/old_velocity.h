/* Reads the velocity of an old level at any point of its fluid. */
#ifndef CUTFEM_STEPPING_OLD_VELOCITY_H
#define CUTFEM_STEPPING_OLD_VELOCITY_H

#include "stepping/stepper.h"

/* It stays in the cell of the last point, since the next is mostly near. */
typedef struct {
  const CfDiscretisation *discretisation;
  const CfHistory *history;
  int level, cell;
  const CfCellShape *shape;
  const double *origin; /* the cell's first corner */
  bool has_values;
  CfRange sides;  /* of the cell, if a thin wall passed through it */
  double side[3]; /* tells those apart: from the point to be read towards the wall */
  double coefficients[CF_MAX_NODES][3];
} CfOldVelocity;

void cf_old_velocity_start(CfOldVelocity *reader, const CfStepper *stepper, int level, int cell);

/* Adds factor times the velocity at x + offset to the sum. False if no old cell is there. */
bool cf_old_velocity_add(CfOldVelocity *reader, const double x[3], const double offset[3],
                         double factor, double sum[3]);

/* The same from the polynomial of the cell that it has the values of, however far away. */
void cf_old_velocity_continue(const CfOldVelocity *reader, const double x[3],
                              const double offset[3], double factor, double sum[3]);

#endif
