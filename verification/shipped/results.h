/* The results of ours that ship with the program, for the figures and tables that take long. They
 * are never references. docs/reproduce.md describes the files. */
#ifndef CB_SHIPPED_RESULTS_H
#define CB_SHIPPED_RESULTS_H

#include "case/study.h"

/* Those of one part. */
typedef struct {
  char *directory;
  CbTier tier;     /* whose runs they are; the full one if there are none */
  json_t *records; /* by the runs' ids; may be empty */
} CbShipped;

/* Release it even if this fails. */
bool cb_shipped_read(const CbStudy *study, const CbPart *part, CbShipped *shipped, CbError *error);
void cb_shipped_release(CbShipped *shipped);

/* Stores the tier and the records, and deletes the files of all other runs. */
bool cb_shipped_write(const CbShipped *shipped, CbError *error);

/* Unpacks the series and pictures of a run into a directory. */
bool cb_shipped_unpack(const CbShipped *shipped, const char *id, const char *directory,
                       CbError *error);

/* The time that a run took; or, if it is not among them, an estimate from the part's other runs. */
double cb_shipped_seconds(const CbShipped *shipped, const CbPart *part, const CbRun *run);

#endif
