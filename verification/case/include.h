/* `include` and `extends`: a case that builds on others. docs/cases.md states the rules. */
#ifndef CB_CASE_INCLUDE_H
#define CB_CASE_INCLUDE_H

#include "case/document.h"

/* The document's case, laid over those that it names, and checked against the schema. The document
 * owns it. NULL on failure. */
json_t *cb_include_resolve(CbDocument *document, CbError *error);

#endif
