/* A resolved flow is close to its extrapolation. One that is switched on is not, but only for a
 * step or two; and one that grows like a power of t comes ever closer. An instability is far from
 * it, in step after step, by ever more. */
#include "stepping/monitor.h"

#include <math.h>

static const double large_share = 0.1, least_growth = 4;

enum { LAST = CF_MONITORED_STEPS - 1 };

/* Where the growth is the velocity's own, the correction's share stays put. */
static bool grows_steadily(const CfMonitor *monitor) {
  const double *corrections = monitor->corrections;
  for (int i = 0; i < LAST; i++)
    if (!(corrections[i + 1] > corrections[i] && corrections[i] > 0)) return false;
  return corrections[LAST] > least_growth * corrections[0] &&
         monitor->shares[LAST] > 0.9 * monitor->shares[0];
}

/* Convection squares what it amplifies, so it may leave no time to see a steady growth. */
static bool grows_ever_faster(const CfMonitor *monitor) {
  const double *c = &monitor->corrections[LAST - 2];
  return monitor->shares[LAST - 1] > large_share && c[0] > 0 && c[1] > c[0] &&
         c[2] > least_growth * c[0] && c[2] * c[0] > c[1] * c[1];
}

bool cf_monitor_sees_blow_up(CfMonitor *monitor, double speed, double correction) {
  monitor->top_speed = fmax(monitor->top_speed, speed);
  for (int i = 0; i < LAST; i++) {
    monitor->corrections[i] = monitor->corrections[i + 1];
    monitor->shares[i] = monitor->shares[i + 1];
  }
  monitor->corrections[LAST] = correction;
  monitor->shares[LAST] = correction > 0 ? correction / monitor->top_speed : 0;
  return monitor->shares[LAST] > large_share &&
         (grows_steadily(monitor) || grows_ever_faster(monitor));
}
