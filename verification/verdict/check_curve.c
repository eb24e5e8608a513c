/* {curve: Q, measured: TABLE}: the RMS distance of measured points from the signal that Q follows.
 * Each is the distance to the nearest point of the curve, with the time in units of the last
 * measured one and the value in units of the largest. A distance at the same time would blow up a
 * small lag wherever the curve is steep; it is given in the note. */
#include "verdict/check.h"
#include "verdict/trace.h"

#include <math.h>

static double squared_distance(const CbTrace *curve, const double point[2], const double units[2]) {
  double least = NAN;
  for (int i = 1; i < curve->count; i++) {
    double along[2], off[2];
    for (int d = 0; d < 2; d++) {
      along[d] = (curve->points[i][d] - curve->points[i - 1][d]) / units[d];
      off[d] = (point[d] - curve->points[i - 1][d]) / units[d];
    }
    const double foot =
        (off[0] * along[0] + off[1] * along[1]) / (pow(along[0], 2) + pow(along[1], 2));
    const double share = fmin(fmax(foot, 0), 1);
    least = fmin(least, pow(off[0] - share * along[0], 2) + pow(off[1] - share * along[1], 2));
  }
  return least;
}

static void compare(const CbTrace *ours, const CbTrace *measured, CbVerdict *verdict) {
  double units[2] = {0}, nearest = 0, simultaneous = 0;
  for (int i = 0; i < measured->count; i++)
    for (int d = 0; d < 2; d++) units[d] = fmax(units[d], fabs(measured->points[i][d]));
  if (!(units[0] * units[1] > 0)) {
    cb_verdict_remark(verdict, "The table has no curve for this run.");
    return;
  }
  int reached = 0;
  for (int i = 0; i < measured->count; i++) {
    const double *point = measured->points[i], value = cb_trace_at(ours, point[0]);
    nearest += squared_distance(ours, point, units);
    if (isnan(value)) continue;
    simultaneous += pow((value - point[1]) / units[1], 2);
    reached++;
  }
  cb_verdict_remark(
      verdict,
      "Over %d measured points. At equal times it is %.2g, over the %d that the run reaches.",
      measured->count, sqrt(simultaneous / reached), reached);
  cb_verdict_decide(verdict, sqrt(nearest / measured->count));
}

static void judge(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts) {
  const double always[2] = {-INFINITY, INFINITY};
  for (int i = 0; i < runs->count; i++) {
    const CbRunRecord *run = runs->runs[i];
    CbVerdict *verdict = cb_check_open(check, &(CbSelection){&run, 1}, run, verdicts);
    if (!verdict) continue;
    CbTrace ours = {0}, measured = {0};
    CbError error;
    if (cb_trace_read(run, check->quantity, always, &ours, &error) &&
        cb_trace_measured(check->node, check->library, run, &measured, &error))
      compare(&ours, &measured, verdict);
    else
      cb_verdict_remark(verdict, "%s.", error.message);
    cb_trace_free(&ours);
    cb_trace_free(&measured);
  }
}

const CbCheckForm cb_curve_check = {.name = "curve",
                                    .noun = "RMS distance from the measured curve",
                                    .keys = {"measured", "match"},
                                    .is_ours_only = true,
                                    .judge = judge};
