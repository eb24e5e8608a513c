/* Means of the velocity over the fluid within a radius of a body's centroid. */
#ifndef CUTFEM_BODY_SURROUNDINGS_H
#define CUTFEM_BODY_SURROUNDINGS_H

#include "problem/problem.h"

/* A node's function integrated over the region: alone, and times the arm from the centroid. */
typedef struct {
  int node;
  double integral, moment[3];
} CfNodeShare;

typedef struct {
  double measure, second_moment; /* the integrals of 1 and of the arm's square */
  int count, capacity;
  CfNodeShare *shares;               /* a node comes once for each of its cells */
  double history[CF_KEPT_LEVELS][3]; /* the relative velocity at the old levels */
  double past[3];                    /* their part of its derivative */
} CfRegionMeans;

/* For the bodies as they are placed and cut. */
CfStatus cf_surroundings_survey(CfFlow *flow, CfError *error);

/* Takes the present state as the newest level, in place of the newest so far or before it. */
void cf_surroundings_record(CfFlow *flow, bool replaces);

/* For a backward difference whose old levels have weights[count]. */
void cf_surroundings_sum_past(CfFlow *flow, int count, const double *weights);

#endif
