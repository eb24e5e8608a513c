/* Finds the faults in a study's checks, plots, tables and errata before anything is run. */
#ifndef CB_VERDICT_VALIDATE_H
#define CB_VERDICT_VALIDATE_H

#include "case/document.h"

/* `part` is an entry of study.json's "parts". Its "checks", "plots" and "tables" are nodes of
 * `document`, so that errors have a line; "swept", "quantities" and "control" are read as well.
 * `settings` holds the parameters and settings of any one of the part's runs. */
bool cb_validate_part(const CbDocument *document, const json_t *part, const json_t *settings,
                      CbError *error);

/* Requires a list of ids of errata in the reference data. NULL passes. */
bool cb_validate_errata(const CbDocument *document, const json_t *errata, CbError *error);

#endif
