/* Elapsed time. */
#ifndef CB_SUPPORT_CLOCK_H
#define CB_SUPPORT_CLOCK_H

#include <time.h>

/* Seconds since some moment in the past. It never goes back. */
static inline double cb_clock(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
