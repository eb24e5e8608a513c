/* A table that sets our finest result beside a measurement and a published simulation, with the
 * numerical uncertainty apart from the discrepancy of the model. */
#ifndef CB_REPORTS_VALIDATION_H
#define CB_REPORTS_VALIDATION_H

#include "reports/table.h"

/* For an entry of a part's "tables" that has "validation". */
bool cb_validation_build(const json_t *request, const CbPartRecord *part, const CbLibrary *library,
                         CbTable *table, CbError *error);

#endif
