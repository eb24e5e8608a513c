/* A resolved flow is close to its extrapolation. One that is switched on is not, but only for a
 * step or two; and one that grows like a power of t comes ever closer. An instability is further
 * from it step after step, and does not slow down. */
#include "stepping/monitor.h"

#include <math.h>
#include <string.h>

static const double large_share = 0.1, noticeable_share = 1e-4;

static bool rises(const double *newest_first, int stride, int count, double factor) {
  for (int i = 0; i < count; i++)
    if (!(newest_first[i * stride] > factor * newest_first[(i + 1) * stride])) return false;
  return newest_first[count * stride] > 0;
}

/* Where the growth is the velocity's own, the correction's share stays put. */
static bool grows_steadily(const CfMonitor *monitor) {
  const double *c = monitor->corrections, *share = monitor->shares;
  return share[0] > large_share && rises(c, 1, 4, 1.2) && c[0] > 4 * c[4] &&
         share[0] > 0.9 * share[4];
}

/* Convection squares what it amplifies, so it may leave no time to see a steady growth. */
static bool explodes(const CfMonitor *monitor) {
  const double *c = monitor->corrections;
  return monitor->shares[1] > large_share && rises(c, 1, 2, 1) && c[0] > 4 * c[2] &&
         c[0] * c[2] > c[1] * c[1];
}

/* An explicit scheme that passes its limit in a few small cells spoils the forces long before the
 * whole velocity shows it. */
static bool creeps_up(const CfMonitor *monitor, int stride) {
  const double *share = monitor->shares;
  if (!(share[0] > noticeable_share) || !rises(share, stride, 10, 1)) return false;
  const double earlier = share[5 * stride] / share[10 * stride],
               later = share[0] / share[5 * stride];
  return earlier > 2 && later > 0.95 * earlier;
}

bool cf_monitor_sees_blow_up(CfMonitor *monitor, double speed, double correction,
                             bool is_explicit) {
  const size_t kept = (CF_MONITORED_STEPS - 1) * sizeof(double);
  memmove(&monitor->corrections[1], monitor->corrections, kept);
  memmove(&monitor->shares[1], monitor->shares, kept);
  monitor->top_speed = fmax(monitor->top_speed, speed);
  monitor->speeds[2] = monitor->speeds[1];
  monitor->speeds[1] = monitor->speeds[0];
  monitor->speeds[0] = speed;
  monitor->corrections[0] = correction;
  monitor->shares[0] = correction > 0 ? correction / monitor->top_speed : 0;
  const bool is_large = grows_steadily(monitor) || explodes(monitor);
  if (is_explicit)
    return is_large || creeps_up(monitor, 1) || creeps_up(monitor, 2) || creeps_up(monitor, 4);
  /* An implicit scheme may take steps so long that large corrections are its due. Then the velocity
   * itself must run away. A mode that has taken over either changes its sign, and then the
   * correction is as large as the velocity, or it grows fast. A young wake does neither. */
  const double *s = monitor->speeds;
  return is_large && s[0] == monitor->top_speed && s[0] * s[2] > s[1] * s[1] &&
         s[0] > (monitor->shares[0] > 0.5 ? 1.1 : 1.5) * s[1];
}
