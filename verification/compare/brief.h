/* What a study asks of someone else's results. docs/compare.md states the rules. */
#ifndef CB_COMPARE_BRIEF_H
#define CB_COMPARE_BRIEF_H

#include "case/study.h"
#include "verdict/reference.h"

typedef struct {
  const CbStudy *study;
  const CbPart *part;
  const CbLibrary *library;
  const json_t *options; /* the part's `compare` */

  json_t *settings;    /* that state the problem, and so hold for any method */
  json_t *choices;     /* the keys that a file or --set must give a value */
  json_t *quantities;  /* their names */
  json_t *signals;     /* what varies in time: from a quantity's name to its expression */
  json_t *readings;    /* the names that a time series may have: quantities, and BODY.y and so on */
  json_t *exact_norms; /* as in a record; NULL without an exact solution */
  int dimension;
  json_t *checks;
  json_t *best; /* from a quantity to the id of its most precise reference */
} CbBrief;

/* Plans the study's first selected part at the nightly tier, or at the part's own if that is
 * higher. Release the brief even if this fails. */
bool cb_brief_make(CbStudy *study, const char *const *assignments, const CbLibrary *library,
                   CbBrief *brief, CbError *error);
void cb_brief_release(CbBrief *brief);

/* The quantity that a check judges. */
const char *cb_brief_subject(const json_t *check);

/* Whether any of its checks names a reference. */
bool cb_brief_has_references(const CbBrief *brief);

/* A quantity as the case has it: an expression, a map, or NULL for an error norm. */
const json_t *cb_brief_definition(const CbBrief *brief, const char *quantity);

/* A new map of the case's keys that state the problem. */
json_t *cb_brief_problem(const CbBrief *brief);

/* A key as an expression may have it: a constant by its bare name. */
const char *cb_key_as_written(const char *key);

/* Whether a tree of a case holds the name as a whole word. */
bool cb_mentions(const json_t *tree, const char *name);

#endif
