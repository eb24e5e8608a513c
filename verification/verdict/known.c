#include "verdict/known.h"

#include <math.h>
#include <stdlib.h>

/* A pin that is wider than this share of its value would let a new fault through. */
static const double widest_pin = 0.1;

bool cb_known_pin(const json_t *check, const CbRunRecord *run, CbBound *pin, CbError *error) {
  const json_t *known = json_object_get(check, "known");
  json_t *near = json_pack("{sO? sO?}", "near", json_object_get(known, "value"), "tolerance",
                           json_object_get(known, "tolerance"));
  const bool read = cb_bound_read(near, NULL, run, pin, error);
  json_decref(near);
  return read &&
         (pin->tolerance <= widest_pin * fabs(pin->target) * (1 + 1e-12) ||
          cb_fail(error, CB_BAD_INPUT, "a known value's tolerance may be at most %g %% of it",
                  100 * widest_pin));
}

static void weigh_miss(CbVerdict *verdict) {
  CbBound pin;
  CbError error;
  if (!cb_known_pin(verdict->check, verdict->runs.runs[0], &pin, &error)) {
    cb_verdict_remark(verdict, "The known deviation cannot be read: %s.", error.message);
    return;
  }
  char *pinned = cb_bound_text(&pin);
  if (cb_bound_margin(&pin, verdict->value) >= 0) {
    verdict->outcome = CB_KNOWN;
    cb_verdict_remark(verdict, "Known, and pinned to %s: %s.", pinned,
                      cb_json_text(json_object_get(verdict->check, "known"), "cause", ""));
  } else {
    cb_verdict_remark(verdict, "This is not the known deviation: the value has moved from %s.",
                      pinned);
  }
  free(pinned);
}

void cb_known_apply(CbVerdict *verdict) {
  if (verdict->outcome == CB_FAIL && verdict->margin < 0) {
    weigh_miss(verdict);
  } else if (verdict->outcome == CB_PASS) {
    verdict->outcome = CB_FAIL;
    cb_verdict_remark(verdict, "The bound is met, though a miss was known. Find out why, and then "
                               "take 'known' from the check.");
  }
}
