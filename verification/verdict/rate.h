/* The rate at which an error falls along a sequence of levels. Checks and figures share this, so
 * that a figure shows what was judged. docs/checks.md states the rule. */
#ifndef CB_VERDICT_RATE_H
#define CB_VERDICT_RATE_H

#include "verdict/levels.h"

/* The end of a key's values at which a sequence is fine. A sweep of a parameter has none. */
typedef enum { CB_SMALL_END, CB_LARGE_END, CB_NO_END } CbFineEnd;

/* From the key's name; or else from the rates that are wanted, if they say that the error falls. */
CbFineEnd cb_fine_end(const char *key, double least_rate, double most_rate);

typedef struct {
  int available;         /* different sizes above the floor */
  int used;              /* the finest of those, which are fitted */
  double rate;           /* NaN if fewer than two are used, or a number is not positive */
  double standard_error; /* NaN if fewer than three are used */
  double overall_rate;   /* of all that are available */
  double halving_rate;   /* over the last halving of the size, and never of all that are used */
  double last_rate;      /* between the two finest */
} CbRate;

/* Fits log value = c + rate * log size to the finest levels above the floor. */
CbRate cb_levels_rate(const CbLevels *levels, CbFineEnd end);

#endif
