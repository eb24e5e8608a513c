/* From a study's records to its verdicts. docs/checks.md states the rules. */
#ifndef CB_VERDICT_JUDGE_H
#define CB_VERDICT_JUDGE_H

#include "verdict/verdict.h"

/* It borrows from the study and the library. */
typedef struct {
  const CbStudyRecord *study;
  CbOutcome outcome; /* the worst of the verdicts */
  CbVerdicts verdicts;
  int counts[CB_OUTCOMES];
} CbJudgement;

CbJudgement cb_judge(const CbStudyRecord *study, const CbLibrary *library);
CbOutcome cb_judgement_of_part(const CbJudgement *judgement, const CbPartRecord *part);
void cb_judgement_free(CbJudgement *judgement);

#endif
