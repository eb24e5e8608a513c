/* The studies that ship with the program, and the sets of studies that commands work on. */
#ifndef CB_CLI_CATALOGUE_H
#define CB_CLI_CATALOGUE_H

#include "case/study.h"

/* Start it as {0}. */
typedef struct {
  CbStudy **studies;
  int count;
  const char *const *reproduced; /* the figures that its parts were selected for, or NULL */
} CbCatalogue;

/* Whether a word is the name of a shipped study, or has the ending of a case file. */
bool cb_catalogue_knows(const char *word);

/* Adds a shipped study by its name, one part of it as STUDY/PART, or a case file by its path.
 * Names must differ. */
bool cb_catalogue_add(CbCatalogue *catalogue, const char *word, CbError *error);
bool cb_catalogue_add_shipped(CbCatalogue *catalogue, CbError *error);

/* Adds the study of shipped/sample.h. cb_catalogue_add knows it by its name too. */
bool cb_catalogue_add_sample(CbCatalogue *catalogue, CbError *error);

/* Drops the studies that have no selected part. */
void cb_catalogue_prune(CbCatalogue *catalogue);
void cb_catalogue_release(CbCatalogue *catalogue);

/* A new map from each figure and table that the studies reproduce, in the order of their numbers,
 * to a map from the name of each such study to the lowest CbTier at which it does. */
json_t *cb_catalogue_figures(const CbCatalogue *catalogue);

#endif
