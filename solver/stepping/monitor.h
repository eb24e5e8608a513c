/* Notices an instability while its numbers are still finite. */
#ifndef CUTFEM_STEPPING_MONITOR_H
#define CUTFEM_STEPPING_MONITOR_H

#include <stdbool.h>

enum { CF_MONITORED_STEPS = 41 };

/* Starts zeroed. The newest step is first. */
typedef struct {
  double top_speed, speeds[3];
  double corrections[CF_MONITORED_STEPS];
  double shares[CF_MONITORED_STEPS]; /* of the top speed so far */
} CfMonitor;

/* Takes the norms of a step's velocity, and of what that differs by from its extrapolation.
 * Returns whether the run is blowing up. */
bool cf_monitor_sees_blow_up(CfMonitor *monitor, double speed, double correction, bool is_explicit);

#endif
