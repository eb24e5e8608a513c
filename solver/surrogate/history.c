/* Each running mean m of a reading r follows  tau dm/dt = r - m,  solved exactly over a step in
 * which r is linear in time. So it does not depend on how a smooth reading is sampled. */
#include "surrogate/network.h"

#include <math.h>

static const double memory_times[CF_NETWORK_MEMORIES] = {1.0 / 16, 0.25, 1, 4, 16};

double cf_network_viscous_time(const CfNetworkScales *scales) {
  return scales->density * scales->side * scales->side / scales->viscosity;
}

static void relax(double steps, const double old[3], const double present[3], double mean[3]) {
  const double forgotten = -expm1(-steps), lead = 1 - forgotten / steps;
  for (int i = 0; i < 3; i++)
    mean[i] += forgotten * (old[i] - mean[i]) + lead * (present[i] - old[i]);
}

void cf_network_history_advance(CfNetworkHistory *history, const CfNetworkReading *reading,
                                double duration) {
  CfNetworkReading *old = &history->readings[0];
  for (int i = 0; i < CF_NETWORK_MEMORIES && duration > 0; i++) {
    CfNetworkReading *mean = &history->readings[1 + i];
    relax(duration / memory_times[i], old->motion, reading->motion, mean->motion);
    relax(duration / memory_times[i], old->load, reading->load, mean->load);
  }
  *old = *reading;
}
