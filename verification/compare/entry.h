/* One file of someone else's results, on its way to becoming a part of a study. */
#ifndef CB_COMPARE_ENTRY_H
#define CB_COMPARE_ENTRY_H

#include "compare/columns.h"

typedef struct {
  const char *path;
  json_t *records;   /* one a row, or one for a series; as record.json */
  json_t *swept;     /* the keys that tell them apart */
  const char *size;  /* the one of those that is refined, or NULL */
  json_t *reasons;   /* from a quantity to why the file does not give it */
  json_t *unreached; /* the names among those whose window a series does not cover */
  json_t *traces;    /* of a series: from a quantity to its signal's points, thinned */
  json_t *drifts;    /* of an iteration history: from a quantity to how far it moves at the end */
  json_t *findings;  /* sentences for the reader */

  /* Set by cb_entry_choose_checks: */
  json_t *checks;
  json_t *missing; /* from a quantity to why it is not judged */
  json_t *best;    /* as in the brief, with the references that depend on the file's settings */
  json_t *digits;  /* from a quantity to the digits that agree with that reference */
} CbEntry;

/* `option` is --columns, or NULL. Release the entry even if this fails. */
bool cb_entry_read(const CbBrief *brief, const char *path, const char *option, CbEntry *entry,
                   CbError *error);
void cb_entry_release(CbEntry *entry);

/* Fits the brief's checks to what the entry holds. `tolerance` is --tolerance, or NULL. */
bool cb_entry_choose_checks(const CbBrief *brief, const char *tolerance, CbEntry *entry,
                            CbError *error);

/* The record with the highest degree, and among those the finest. */
const json_t *cb_entry_finest(const CbEntry *entry);

/* Adds a sentence, which it frees. */
void cb_entry_remark(CbEntry *entry, char *sentence);

/* For the two kinds of file: */
json_t *cb_entry_add_record(const CbBrief *brief, CbEntry *entry);
bool cb_entry_read_rows(const CbBrief *brief, CbSheet *sheet, const CbColumns *columns,
                        CbEntry *entry, CbError *error);
bool cb_entry_read_series(const CbBrief *brief, CbSheet *sheet, const CbColumns *columns,
                          CbEntry *entry, CbError *error);

#endif
