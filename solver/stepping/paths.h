/* Paths back in time that follow the bodies near their surfaces, and rest far from them. */
#ifndef CUTFEM_STEPPING_PATHS_H
#define CUTFEM_STEPPING_PATHS_H

#include "geometry/cut_mesh.h"

typedef struct {
  bool moves;
  CfBounds extent; /* of its surface, in its own frame */
  double radius;   /* half its largest extent in the box; infinite for a container */
  double size;     /* that, or its way if that is longer */
  /* At old level j the body's point x was at x + shifts[j] + turns[j] (x - centre). */
  double shifts[CF_KEPT_LEVELS][3];
  CfTensor turns[CF_KEPT_LEVELS];
} CfCarrier;

typedef struct {
  CfSolid *solid;
  const CfBox *box;
  double times[CF_KEPT_LEVELS];
  int count;                 /* of old levels */
  CfCarrier *carriers;       /* [body] */
  int *near, near_count;     /* the bodies that count; see cf_paths_enter */
  bool holds_back[CF_SIDES]; /* the walls on which the paths must rest */
} CfPaths;

/* For the bodies as they are placed and cut, from where they were placed before:
 * trail[level][body], at marks[level] steps. `carriers` must have room. */
void cf_paths_prepare(const CfProblem *problem, CfCutMesh *geometry, const CfBodyState *trail,
                      const double *marks, int count, CfPaths *paths);

/* Chooses the bodies that count within `radius` of x, for the functions below. `near` must have
 * room for all. */
void cf_paths_enter(CfPaths *paths, const double x[3], double radius);

/* Whether a path from within `radius` of x may move. It enters there. */
bool cf_paths_move_near(CfPaths *paths, const double x[3], double radius);

/* Where the path through x was at each old level, less x. */
void cf_paths_trace(const CfPaths *paths, const double x[3], double offsets[CF_KEPT_LEVELS][3]);

/* The same for the path that follows the nearest body wholly. Returns that body. */
int cf_paths_follow_nearest(const CfPaths *paths, const double x[3],
                            double offsets[CF_KEPT_LEVELS][3]);

#endif
