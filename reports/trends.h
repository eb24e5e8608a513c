/* A study's course over the nights that several directories hold. */
#ifndef CB_REPORTS_TRENDS_H
#define CB_REPORTS_TRENDS_H

#include "verdict/records.h"
#include "verdict/reference.h"

typedef struct {
  CbRecords **directories;
  int count;
} CbArchive;

/* Reads each directory by itself; none if there is only one. `directories` ends in NULL. */
CbArchive cb_archive_read(const char *const *directories);
void cb_archive_free(CbArchive *archive);

/* A new array of plots, as reports/figures/inline_plot.h makes them; empty with fewer than two
 * nights. Directories whose runs complete each other are shards of one night. */
json_t *cb_trend_plots(CbArchive *archive, const char *study, const CbLibrary *library);

#endif
