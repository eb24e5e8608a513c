/* Known deviations: misses whose cause is shown to lie in the source. A check keeps its bound, and
 * its `known` gives the cause, the evidence and our own value. docs/checks.md states the rules. */
#ifndef CB_VERDICT_KNOWN_H
#define CB_VERDICT_KNOWN_H

#include "verdict/verdict.h"

/* The interval to which a check's `known` pins our value, with the settings of `run`. A wide one is
 * refused. */
bool cb_known_pin(const json_t *check, const CbRunRecord *run, CbBound *pin, CbError *error);

/* For the verdict of a check with `known`: a miss by the pinned value becomes known. Any other miss
 * stays a failure, and a pass becomes one. */
void cb_known_apply(CbVerdict *verdict);

#endif
