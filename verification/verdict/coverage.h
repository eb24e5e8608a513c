/* Someone else's file must not pass for what was left unjudged in it. */
#ifndef CB_VERDICT_COVERAGE_H
#define CB_VERDICT_COVERAGE_H

#include "verdict/verdict.h"

/* The part's checks gave the verdicts from `first` on. For a comparison, adds one that does not
 * pass if none of them rests on a reference, one for a file's rows that none of them judged, and
 * one for each quantity whose window a series does not cover. */
void cb_coverage_judge(const CbPartRecord *part, int first, CbVerdicts *verdicts);

#endif
