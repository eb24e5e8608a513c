/* A case file: its parts at one tier, and their runs. */
#ifndef CB_CASE_STUDY_H
#define CB_CASE_STUDY_H

#include "case/run.h"

typedef enum { CB_QUICK, CB_NIGHTLY, CB_FULL } CbTier;
extern const char *const cb_tier_names[]; /* ends in NULL */

typedef struct {
  const char *name;   /* "" for the main part */
  json_t *source;     /* the part as the file has it */
  json_t *reproduces; /* its own list, or else the study's; may be NULL */
  CbTier from_tier;
  bool control;
  bool selected;    /* to be run; at first, every part is */
  bool is_empty;    /* it states no problem, and is never run */
  bool is_budgeted; /* see cb_part_budget */
  CbTier tier;

  /* Set by cb_study_plan, for the selected parts: */
  json_t *root; /* the case at the tier, before sweeping */
  CbRun *runs;
  int run_count;
} CbPart;

/* The document owns the study's JSON nodes, and those of its parts. */
typedef struct {
  CbDocument *document;
  json_t *root;
  char *name;
  CbPart *parts; /* the main part first */
  int part_count;
  CbTier tier;
  bool is_partial; /* parts were deselected before it was planned */
} CbStudy;

/* Checks the keys of all parts and tiers. The study takes the document, even if it fails. */
CbStudy *cb_study_create(CbDocument *document, CbError *error);
CbStudy *cb_study_read(const char *path, CbError *error);
void cb_study_destroy(CbStudy **handle);

/* Has a part planned at a tier of its own. Of its runs, those that a budget cannot pay for are then
 * taken from the shipped results, or left out. */
void cb_part_budget(CbPart *part, CbTier tier);

/* Deselects the parts that start at a higher tier, and lists and checks the runs of the others.
 * `assignments` are the KEY=VALUE of --set, ending in NULL; it may be NULL. */
bool cb_study_plan(CbStudy *study, CbTier tier, const char *const *assignments, CbError *error);

/* The cost of a part's runs at a tier, as cb_setup_cost counts it, from a sample of them. Planning
 * them all takes too long for a list. */
bool cb_study_estimate(const CbStudy *study, const CbPart *part, CbTier tier, double *cost,
                       CbError *error);

/* Whether any run that the file states, in any part and at any tier, meets a test. */
typedef bool CbRunTest(const CbRun *run, const void *context);
bool cb_study_has_run(const CbStudy *study, CbRunTest *meets, const void *context);

/* The number of planned runs. */
int cb_study_run_count(const CbStudy *study);

#endif
