/* The time levels of a run, and the weights of backward differences on them. */
#ifndef CUTFEM_STEPPING_SCHEME_H
#define CUTFEM_STEPPING_SCHEME_H

#include "problem/problem.h"

enum { CF_MAX_SCHEME_ORDER = 3 };

/* Level 0 is time 0. A scheme starts with the orders below its own. That would spoil third order,
 * so there the first step is made of several levels that double from a tiny one. */
int cf_scheme_levels_in_first_step(CfScheme scheme);
double cf_scheme_time(const CfProblem *problem, int level);

/* du/dt at `level` is the sum of weights[j] u[level - j], j = 0 .. order. */
void cf_scheme_derivative(const CfProblem *problem, int level, int order, double *weights);

/* u at `level` is about the sum of weights[j] u[level - 1 - j], j < count. */
void cf_scheme_extrapolation(const CfProblem *problem, int level, int count, double *weights);

#endif
