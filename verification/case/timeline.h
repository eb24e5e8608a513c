/* When a run steps, and at which steps it writes its solution. */
#ifndef CB_CASE_TIMELINE_H
#define CB_CASE_TIMELINE_H

#include <cutfem/stepping.h>

enum { CB_MAX_STEPS = 2000000, CB_MAX_FRAMES = 10000 };

typedef struct {
  int steps; /* 0 for a steady case */
  double end;
  CfScheme scheme;
  bool may_stop; /* a step that is too large is a finding, and no breakage */

  int frame_stride; /* steps between the files of the VTU series; 0 for none */
  int *snapshots;   /* the steps that get a picture, and a file in that series */
  int snapshot_count;
} CbTimeline;

/* Exactly the end at the last step. */
static inline double cb_timeline_time(const CbTimeline *timeline, int step) {
  return timeline->end * ((double)step / timeline->steps);
}

#endif
