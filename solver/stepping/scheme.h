/* The time levels of a run, and the weights of multistep formulas on them. */
#ifndef CUTFEM_STEPPING_SCHEME_H
#define CUTFEM_STEPPING_SCHEME_H

#include "problem/problem.h"

/* Times are counted in steps, and strides are powers of two. So they are exact, every whole step is
 * a level, and equal strides give the very same weights. */
typedef struct {
  double marks[CF_KEPT_LEVELS]; /* the newest first */
  double stride;                /* to the coming level */
  int level;                    /* the newest; 0 is time 0 */
  int count;                    /* of the levels that are kept */
  int held;                     /* how many levels in a row have had this stride */
  int start_steps;              /* see cf_levels_start */
} CfLevels;

/* A scheme starts with the orders below its own. So that they leave no trace, the first step is
 * made of levels that double from an eighth at second order, and from 1/64 at third. Or, if
 * start_steps is not 0, of so many equal ones of first order, of which only the last is kept. */
CfLevels cf_levels_start(int order, int start_steps);

static inline bool cf_levels_in_start_steps(const CfLevels *levels) {
  return levels->start_steps > 0 && levels->marks[0] < 1;
}

/* Whether the coming level takes the place of the newest. */
static inline bool cf_levels_replace(const CfLevels *levels) {
  return cf_levels_in_start_steps(levels) && levels->level > 0;
}

/* Makes the coming level the newest, and lets a short stride grow. */
void cf_levels_advance(CfLevels *levels);
void cf_levels_halve(CfLevels *levels);

double cf_levels_coming(const CfLevels *levels);

/* u at `mark` is about the sum of weights[j] u[j] over the newest `count` levels. */
void cf_levels_extrapolation(const CfLevels *levels, double mark, int count, double *weights);

/* These give weights[0] to the coming level, and weights[1 + j] to level j of the newest `count`:
 * for du/dt at the coming level (BDF), and for the integral of u up to it (Adams-Moulton). */
void cf_levels_derivative(const CfLevels *levels, double step, int count, double *weights);
void cf_levels_integral(const CfLevels *levels, double step, int count, double *weights);

#endif
