/* The forms of check. Each is a file of its own, registered in check.c. */
#ifndef CB_VERDICT_CHECK_H
#define CB_VERDICT_CHECK_H

#include "verdict/verdict.h"

typedef struct CbCheckForm CbCheckForm;

typedef struct {
  const CbCheckForm *form;
  const json_t *node; /* as the case file has it */
  const char *quantity;
  const char *along; /* the key whose values one verdict spans, or NULL */
  const CbPartRecord *part;
  const CbLibrary *library;
} CbCheck;

struct CbCheckForm {
  const char *name;  /* the key that names the quantity */
  const char *noun;  /* of what it measures, if that is not its name */
  const char *along; /* the key that names a swept key; may be NULL */
  bool needs_along;
  bool names_table;    /* in place of a quantity */
  bool is_ours_only;   /* it needs what only this solver's records have */
  const char *keys[5]; /* further keys of its own, ending in NULL */
  /* Adds at least one verdict, unless a budget has left runs out. `runs` is not empty. */
  void (*judge)(const CbCheck *check, const CbSelection *runs, CbVerdicts *verdicts);
};

extern const CbCheckForm cb_value_check, cb_rate_check, cb_spread_check, cb_rms_check,
    cb_ratio_check, cb_table_check, cb_curve_check;

/* Ends in NULL. */
extern const CbCheckForm *const cb_check_forms[];

/* The first form whose name is a key of the node, or NULL. */
const CbCheckForm *cb_check_form(const json_t *node);

/* Whether another solver's results are held to a check. */
bool cb_check_binds_others(const json_t *node);

/* Adds the verdicts of one entry of a part's "checks": at least one, unless a budget may have left
 * out all its runs. */
void cb_check_judge(const json_t *node, const CbPartRecord *part, const CbLibrary *library,
                    CbVerdicts *verdicts);

/* For the forms: calls `judge` for each group of runs that differ in `key` alone, or in the key
 * that the check has as `worst_across`. With a NULL key, all runs are one group. */
void cb_check_each_group(const CbCheck *check, const CbSelection *runs, const char *key,
                         void (*judge)(const CbCheck *, const CbSelection *, CbVerdicts *),
                         CbVerdicts *verdicts);

/* For the forms: adds a verdict on `runs`, with the bound as `bounding` sets it. Returns NULL, and
 * leaves the verdict failed, if a run broke, a value is NaN or the bound cannot be read. */
CbVerdict *cb_check_open(const CbCheck *check, const CbSelection *runs, const CbRunRecord *bounding,
                         CbVerdicts *verdicts);

#endif
