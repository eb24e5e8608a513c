/* One study under one spoiling. Its judged parts are spoiled and run one at a time, the cheapest
 * first, until a check catches the fault. */
#ifndef CB_AUDIT_TRIAL_H
#define CB_AUDIT_TRIAL_H

#include "audit/spoilings.h"
#include "case/study.h"
#include "verdict/judge.h"

/* From the least to the most that was seen. */
typedef enum {
  CB_NOT_TRIED, /* it has nothing to act on, or a larger error was missed */
  CB_REFUSED,   /* the solver does not take the spoiled case */
  CB_NO_EFFECT, /* no judged number moved */
  CB_MISSED,
  CB_RUN_FAILED, /* a run broke or stopped, which is red whatever the checks are */
  CB_CAUGHT
} CbFinding;

const char *cb_finding_name(CbFinding finding);

/* A study that has been run as it is. */
typedef struct {
  const CbStudy *study; /* planned */
  CbJudgement sound;
  const char *const *assignments; /* of --set */
} CbSubject;

typedef struct {
  const CbSubject *subject;
  CbSpoiling spoiling;
  bool *waiting; /* for each of the study's parts: it is still to be spoiled */
  CbFinding finding;
  char *detail;  /* the check that caught it, or why it was refused; may be NULL */
  double change; /* the largest relative change of a judged number */
} CbTrial;

CbTrial cb_trial_start(const CbSubject *subject, CbSpoiling spoiling);
void cb_trial_release(CbTrial *trial);

/* Whether the study turned red. */
static inline bool cb_trial_is_caught(const CbTrial *trial) {
  return trial->finding >= CB_RUN_FAILED;
}

/* A new study, planned, of the next part's judged runs; NULL if there is none left. */
CbStudy *cb_trial_next(CbTrial *trial);

/* Takes in the records of that study. */
void cb_trial_judge(CbTrial *trial, const CbStudy *spoiled, const CbRecords *records,
                    const CbLibrary *library);

/* Whether a part is no control, and has a run that the kind applies to and that a check judges. */
bool cb_part_is_spoilable(const CbPart *part, CbSpoilKind kind);

#endif
