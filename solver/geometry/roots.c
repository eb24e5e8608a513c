#include "geometry/roots.h"

#include <math.h>
#include <stdbool.h>

enum { MAX_STEPS = 100 };

static bool same_sign(CfSample a, CfSample b) {
  return (a.value > 0) == (b.value > 0);
}

/* Newton's method from the secant's zero, with bisection wherever it leaves the bracket. */
double cf_root_between(CfSampler *sample, void *context, CfSample a, CfSample b) {
  const double width = fabs(b.at - a.at);
  double at = a.at + (b.at - a.at) * a.value / (a.value - b.value);
  for (int step = 0; step < MAX_STEPS && fabs(b.at - a.at) > 1e-16 * width; step++) {
    const CfSample here = sample(context, at);
    if (here.value == 0) break;
    *(same_sign(here, a) ? &a : &b) = here;
    const double next = at - here.value / here.slope;
    const bool inside = (next - a.at) * (next - b.at) <= 0;
    /* After so small a step, the next would be below round-off. */
    if (inside && fabs(next - at) <= 1e-11 * width) return next;
    at = inside && step < MAX_STEPS / 2 ? next : (a.at + b.at) / 2;
  }
  return at;
}

/* Between samples of one sign, follows the function towards zero, looking for the other sign. */
static bool find_dip(CfSampler *sample, void *context, CfSample a, CfSample b, CfSample *dip) {
  const double side = a.value > 0 ? 1 : -1;
  if (!(side * a.slope < 0 && side * b.slope > 0)) return false;
  for (int step = 0; step < MAX_STEPS / 2; step++) {
    const double reach = (fabs(a.slope) + fabs(b.slope)) * (b.at - a.at);
    if (fmin(fabs(a.value), fabs(b.value)) > reach) break;
    *dip = sample(context, (a.at + b.at) / 2);
    if (!same_sign(*dip, a)) return true;
    *(side * dip->slope < 0 ? &a : &b) = *dip;
  }
  return false;
}

int cf_roots_within(CfSampler *sample, void *context, double a, double b,
                    double roots[CF_MAX_ROOTS]) {
  int count = 0;
  CfSample left = sample(context, a), dip;
  for (int panel = 1; panel <= CF_ROOT_PANELS; panel++) {
    const CfSample right = sample(context, a + (b - a) * panel / CF_ROOT_PANELS);
    if (!same_sign(left, right)) {
      roots[count++] = cf_root_between(sample, context, left, right);
    } else if (find_dip(sample, context, left, right, &dip)) {
      roots[count++] = cf_root_between(sample, context, left, dip);
      roots[count++] = cf_root_between(sample, context, dip, right);
    }
    left = right;
  }
  return count;
}
