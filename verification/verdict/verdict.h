/* What became of one check on one group of runs. */
#ifndef CB_VERDICT_VERDICT_H
#define CB_VERDICT_VERDICT_H

#include "support/text.h"
#include "verdict/bound.h"
#include "verdict/extrapolation.h"

/* From best to worst. Only a study is "not judged"; only a run, or its study, is "broken". */
typedef enum {
  CB_NOT_JUDGED,
  CB_PASS,
  CB_KNOWN,
  CB_INCONCLUSIVE,
  CB_FAIL,
  CB_BROKE,
  CB_OUTCOMES
} CbOutcome;

static inline bool cb_outcome_is_red(CbOutcome outcome) {
  return outcome >= CB_INCONCLUSIVE;
}

const char *cb_outcome_name(CbOutcome outcome);
CbStatus cb_outcome_status(CbOutcome outcome);

typedef struct {
  CbOutcome outcome;
  const CbPartRecord *part;
  const json_t *check; /* NULL for the verdict on a broken or missing run */
  const char *form;    /* "value", "rate", "spread" or "run" */
  const char *quantity;
  bool control;     /* the check had to reject the runs */
  bool is_rejected; /* a number was measured, and found wanting */
  int namesakes;    /* earlier verdicts of its study with the same part, subject and group */
  char *subject;    /* "rate of velocity_l2 against mesh.h" */
  char *group;      /* "k = 2"; may be empty */
  CbSelection runs; /* that it rests on */
  double value;     /* NaN if nothing could be measured */
  CbBound bound;
  double margin; /* positive on the side that the study wants: for a control, outside the bound */
  double standard_error;         /* of a rate; else NaN */
  CbSelection left_out;          /* of a rate, as round-off */
  CbExtrapolation extrapolation; /* of a value under refinement; else `used` is 0 */
  CbText note;                   /* why it ended so, in sentences */
} CbVerdict;

typedef struct {
  CbVerdict *items;
  int count;
} CbVerdicts;

/* Adds a verdict that fails until something else is decided. The pointer lasts until the next. */
CbVerdict *cb_verdicts_add(CbVerdicts *verdicts, const CbPartRecord *part, const CbSelection *runs);
void cb_verdicts_free(CbVerdicts *verdicts);

/* One quantity may have several checks, which are told apart by their order: sets `namesakes`. */
void cb_verdicts_number(CbVerdicts *verdicts);

/* A new string, "part: subject, at group", which no other verdict of its study has. */
char *cb_verdict_name(const CbVerdict *verdict);

/* The verdict of the same name as `other`, which is one of another night. NULL if there is none. */
const CbVerdict *cb_verdicts_find_twin(const CbVerdicts *verdicts, const CbVerdict *other);

/* Adds a sentence to the note. */
void cb_verdict_remark(CbVerdict *verdict, const char *format, ...) CB_PRINTF(2);

/* Makes the verdict inconclusive, and says why. */
#define cb_verdict_withhold(verdict, ...)                                                          \
  ((verdict)->outcome = CB_INCONCLUSIVE, cb_verdict_remark(verdict, __VA_ARGS__))

/* Sets the value and the margin, and passes if the value is finite and within the bound. */
void cb_verdict_decide(CbVerdict *verdict, double value);

#endif
