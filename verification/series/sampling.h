/* Whether a signal's samples can carry the number that is made of them. docs/time.md and
 * docs/compare.md state the rules. */
#ifndef CB_SERIES_SAMPLING_H
#define CB_SERIES_SAMPLING_H

#include "series/reduction.h"

/* These give the reason as a new string, or NULL if there is none. */

/* For a run's own steps: they end inside the window, or are too few in it to have a peak. */
char *cb_sampling_shortfall(const CbReduction *reduction, const CbReduced *result);

/* For samples that were picked from someone's steps: a gap is longer than `longest_gap` of the
 * window, or a peak or a cycle has too few of them. */
char *cb_sampling_sparseness(const CbReduction *reduction, const CbReduced *result,
                             double longest_gap);

/* Of a peak: the highest or lowest sample in the window, or -1 if it has none. */
int cb_sampling_extreme(const CbReduction *reduction);

#endif
