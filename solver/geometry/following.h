/* Where the refinements that follow the bodies lie. */
#ifndef CUTFEM_GEOMETRY_FOLLOWING_H
#define CUTFEM_GEOMETRY_FOLLOWING_H

#include "geometry/markers.h"
#include "geometry/solid.h"

/* A moment at which the refinements that follow the bodies must cover them. */
typedef struct {
  double time;
  const CfBodyState *states; /* [body] */
  /* The first station may have those of an interface that has moved, for all of them. */
  const CfMarkers *markers;
} CfStation;

typedef struct {
  const CfProblem *problem;
  int station_count;
  CfSolid *solids; /* [station] */
  const CfMarkers *markers;
  int carrier_count, *carriers; /* the bodies that the region in hand moves with */
} CfFollower;

/* On failure too, clear it. */
CfStatus cf_follower_build(const CfProblem *problem, int count, const CfStation *stations,
                           CfFollower *follower, CfError *error);
void cf_follower_clear(CfFollower *follower);

/* Whether a cell lies within about its own size of a surface, at any station. */
bool cf_follower_is_near(const CfFollower *follower, const CfSimplex *cell);

/* The same of the interface. Without `follows`, whether it meets the cell at time 0. */
CfStatus cf_follower_is_near_interface(const CfFollower *follower, const CfSimplex *cell,
                                       bool follows, bool *is_near, CfError *error);

/* Takes a region in hand. It is bad input if it holds no body's centre at time 0. */
CfStatus cf_follower_find_carriers(CfFollower *follower, CfFunction where, CfError *error);

/* From a carrier at time 0, to its image at a station that is nearest to x. */
void cf_follower_shift(const CfFollower *follower, int station, int carrier, const double x[3],
                       double shift[3]);

#endif
