/* `time`, and the keys that have a meaning in time only. */
#include "case/section.h"
#include "support/memory.h"

#include <math.h>

/* A step that misses a whole number of steps by less than this share does so by round-off. */
static const double step_round_off = 1e-9;

static bool read_positive(CbSetup *setup, const char *what, const json_t *node, double *value,
                          CbError *error) {
  return cb_setup_number(setup, node, value, error) &&
         (*value > 0 || cb_setup_refuse(setup, node, error, "%s must be positive", what));
}

static bool read_steps(CbSetup *setup, double *step, CbError *error) {
  CbTimeline *timeline = &setup->timeline;
  const json_t *node = cb_setup_node(setup, "time.step");
  if (!read_positive(setup, "time.end", cb_setup_node(setup, "time.end"), &timeline->end, error) ||
      !read_positive(setup, "time.step", node, step, error))
    return false;
  const double steps = fmax(ceil(timeline->end / *step * (1 - step_round_off)), 1);
  if (steps > CB_MAX_STEPS)
    return cb_setup_refuse(setup, node, error, "%.3g steps exceed the limit of %d", steps,
                           CB_MAX_STEPS);
  timeline->steps = (int)steps;
  if (timeline->end / steps < *step * (1 - step_round_off)) *step = timeline->end / steps;
  return true;
}

static bool read_stepping(CbSetup *setup, CbError *error) {
  static const char *const schemes[] = {[CF_BDF1] = "bdf1",
                                        [CF_BDF2] = "bdf2",
                                        [CF_BDF3] = "bdf3",
                                        [CF_SBDF1] = "sbdf1",
                                        [CF_SBDF2] = "sbdf2",
                                        [CF_SBDF3] = "sbdf3",
                                        NULL};
  CbTimeline *timeline = &setup->timeline;
  int scheme = CF_BDF2;
  double step = 0;
  if (!read_steps(setup, &step, error) ||
      !cb_document_choice(setup->document, cb_setup_node(setup, "time.scheme"), "time.scheme",
                          schemes, &scheme, error))
    return false;
  timeline->scheme = (CfScheme)scheme;
  json_object_update_new(setup->settings,
                         json_pack("{sf sf sf ss}", "time.end", timeline->end, "time.step", step,
                                   "time.steps", (double)timeline->steps, "time.scheme",
                                   schemes[scheme]));
  CfError fault;
  return cb_setup_accept(setup,
                         cf_problem_set_time(setup->problem, timeline->scheme,
                                             timeline->end / timeline->steps, &fault),
                         &fault, cb_setup_node(setup, "time"), error);
}

static bool read_tolerance(CbSetup *setup, CbError *error) {
  const json_t *node = cb_setup_node(setup, "time.tolerance");
  double tolerance = 0;
  if (!node) return true;
  CfError fault;
  if (!cb_setup_number(setup, node, &tolerance, error) ||
      !cb_setup_accept(setup, cf_problem_set_time_tolerance(setup->problem, tolerance, &fault),
                       &fault, node, error))
    return false;
  json_object_set_new(setup->settings, "time.tolerance", json_real(tolerance));
  return true;
}

/* The nearest whole number of steps: at least 1, and at most one more than the run has. */
static bool read_duration(CbSetup *setup, const char *what, const json_t *node, int *steps,
                          CbError *error) {
  const CbTimeline *timeline = &setup->timeline;
  double time = 0;
  if (!read_positive(setup, what, node, &time, error)) return false;
  *steps = (int)fmin(fmax(round(time / timeline->end * timeline->steps), 1), timeline->steps + 1);
  return true;
}

static bool read_frames(CbSetup *setup, CbError *error) {
  CbTimeline *timeline = &setup->timeline;
  const json_t *every = cb_setup_node(setup, "output.every");
  const json_t *times = cb_setup_node(setup, "output.times");
  if (every && !read_duration(setup, "output.every", every, &timeline->frame_stride, error))
    return false;
  const size_t count = json_array_size(times);
  if (count + (every ? timeline->steps / timeline->frame_stride : 0) > CB_MAX_FRAMES)
    return cb_setup_refuse(setup, every ? every : times, error,
                           "a run may write its solution at most %d times", CB_MAX_FRAMES);
  timeline->snapshot_count = (int)count;
  timeline->snapshots = cb_allocate(count, sizeof *timeline->snapshots);
  for (size_t i = 0; i < count; i++)
    if (!read_duration(setup, "each of output.times", json_array_get(times, i),
                       &timeline->snapshots[i], error))
      return false;
  return true;
}

static bool read_may_stop(CbSetup *setup, CbError *error) {
  const json_t *rival = cb_setup_node(setup, "quantities.stopped");
  if (!cb_document_flag(setup->document, cb_setup_node(setup, "may_stop"), "may_stop",
                        &setup->timeline.may_stop, error))
    return false;
  return !setup->timeline.may_stop || !rival ||
         cb_setup_refuse(setup, rival, error, "may_stop adds a quantity of the name 'stopped'");
}

bool cb_section_time(CbSetup *setup, CbError *error) {
  static const char *const dependants[] = {"output.every", "output.times", "may_stop"};
  if (cb_setup_node(setup, "time"))
    return read_stepping(setup, error) && read_tolerance(setup, error) &&
           read_frames(setup, error) && read_may_stop(setup, error);
  for (int i = 0; i < CB_LENGTH(dependants); i++) {
    const json_t *node = cb_setup_node(setup, dependants[i]);
    if (node) return cb_setup_refuse(setup, node, error, "%s needs 'time'", dependants[i]);
  }
  return true;
}
