/* Means of the velocity over the fluid within a radius of a body's centroid. */
#ifndef CUTFEM_SURROGATE_SURROUNDINGS_H
#define CUTFEM_SURROGATE_SURROUNDINGS_H

#include "rigid/bodies.h"

/* A node's function integrated over the region: alone, and times the arm from the centroid. */
typedef struct {
  int slot;
  double integral, moment[3];
} CfNodeShare;

typedef struct {
  double measure, second_moment; /* the integrals of 1 and of the arm's square */
  int count, capacity;
  CfNodeShare *shares;               /* a node comes once for each of its cells */
  double history[CF_KEPT_LEVELS][3]; /* the relative velocity at the old levels */
  double past[3];                    /* their part of its derivative */
} CfRegionMeans;

/* What a corrector remembers of a body, in the world's frame and the problem's units. */
typedef struct {
  double time;
  CfNetworkHistory history;
} CfBodyHistory;

/* Starts zeroed. */
typedef struct {
  const CfBodies *bodies;
  const CfField *velocity;
  bool is_needed;
  CfRegionMeans *means;     /* [body] */
  CfBodyHistory *histories; /* [body] */
} CfSurveys;

/* Takes the histories of `previous`, unless that is NULL. */
CfStatus cf_surveys_build(const CfBodies *bodies, const CfField *velocity,
                          const CfSurveys *previous, CfSurveys *surveys, CfError *error);
void cf_surveys_clear(CfSurveys *surveys);

/* For the bodies as they are placed and cut. */
CfStatus cf_surroundings_survey(CfSurveys *surveys, CfError *error);

CfSurroundings cf_surroundings_of(const CfSurveys *surveys, int body);

/* Takes the present state as the newest level, in place of the newest so far or before it. */
void cf_surroundings_record(CfSurveys *surveys, bool replaces);

/* For a backward difference whose old levels have weights[count]. */
void cf_surroundings_sum_past(CfSurveys *surveys, int count, const double *weights);

#endif
