/* The unit in brackets at the end of a column's name. */
#ifndef CB_SHEET_UNIT_H
#define CB_SHEET_UNIT_H

#include <stdbool.h>

typedef struct {
  const char *symbol;
  double factor; /* to the SI unit; NaN for a share of something that is not said */
  bool is_time;
} CbUnit;

/* NULL if the name has no unit, or one that needs no conversion. */
const CbUnit *cb_name_scaled_unit(const char *name);

#endif
