/* Choosing and grouping a part's runs by their settings. Results never take part in the choice. */
#ifndef CB_VERDICT_SELECTION_H
#define CB_VERDICT_SELECTION_H

#include "verdict/records.h"

typedef struct {
  const CbRunRecord **runs;
  int count;
} CbSelection;

typedef struct {
  CbSelection *groups;
  int count;
} CbGroups;

/* Evaluates a text over a run's parameters and settings, and its constants by their bare names. */
bool cb_run_evaluate(const CbRunRecord *run, const char *text, double *value, CbError *error);

/* Whether a run's setting equals a word, or a number up to round-off. `text` may be an expression.
 */
bool cb_run_matches(const CbRunRecord *run, const char *key, const char *text);

/* `where` is NULL for all runs, a condition, or a map from keys to a value or a list of values. A
 * run for which the condition cannot be evaluated meets it. */
bool cb_run_meets(const CbRunRecord *run, const json_t *where);

/* The recorded runs that meet it. */
CbSelection cb_select(const CbPartRecord *part, const json_t *where);
void cb_selection_add(CbSelection *selection, const CbRunRecord *run);
void cb_selection_free(CbSelection *selection);

/* Sorts by a setting or a quantity, smallest first. */
void cb_selection_sort(CbSelection *selection, const char *name);

/* Gathers the runs that agree in each of `keys`, an array of strings, in order of appearance. */
CbGroups cb_group(const CbSelection *selection, const json_t *keys);
void cb_groups_free(CbGroups *groups);

/* A new array of the part's swept keys without `key`, which may be NULL. */
json_t *cb_swept_except(const CbPartRecord *part, const char *key);

/* A new array of those among `keys` in which all the runs agree, or else of those that vary. */
json_t *cb_keys_shared(const CbSelection *selection, const json_t *keys, bool shared);

/* A node that is one item or a list of them, as a list. NULL is an empty one. */
int cb_item_count(const json_t *node);
const json_t *cb_item(const json_t *node, int index);

/* Whether a scalar of a case file says yes. */
bool cb_is_true(const json_t *node);

#endif
