/* A sequence of runs under refinement. */
#ifndef CB_VERDICT_LEVELS_H
#define CB_VERDICT_LEVELS_H

#include "verdict/reference.h"
#include "verdict/selection.h"

enum { CB_FEWEST_LEVELS = 3 };

/* An error no larger than this fraction of the solution's own size is round-off. */
#define CB_ROUND_OFF 1e-10

typedef struct {
  const CbRunRecord *run;
  double size;       /* of the mesh or step */
  double value;      /* the quantity, or its distance from `error_from` */
  double exact_size; /* of what that is the error of; NaN if it is unknown */
  bool at_floor;     /* round-off, and so left out of a rate */
} CbLevel;

typedef struct {
  CbLevel *levels; /* finest first */
  int count;
} CbLevels;

/* The size that a key stands for: its value, or 2^-n for n levels of refinement. */
double cb_level_size(const CbRunRecord *run, const char *key);

/* Reads `quantity` along `key`. `options` is a check or a plot, for `error_from`, `floor` and
 * `worst_across`. */
bool cb_levels_read(const CbSelection *runs, const char *key, const char *quantity,
                    const json_t *options, const CbLibrary *library, CbLevels *levels,
                    CbError *error);
void cb_levels_free(CbLevels *levels);

#endif
