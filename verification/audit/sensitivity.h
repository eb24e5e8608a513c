/* What a study detects, and whether that is what every study must. docs/audit.md states the rules.
 */
#ifndef CB_AUDIT_SENSITIVITY_H
#define CB_AUDIT_SENSITIVITY_H

#include "audit/trial.h"

/* A new entry of audit.json's "studies", from trials[CB_SPOILINGS] that are over. */
json_t *cb_sensitivity_describe(const CbSubject *subject, const CbTrial *trials);

/* A new array of the names of a row's cells. */
json_t *cb_sensitivity_columns(void);

#endif
