/* The KEY=VALUE of --set. */
#ifndef CB_CASE_ASSIGNMENT_H
#define CB_CASE_ASSIGNMENT_H

#include "case/document.h"

/* A copy of the case with the value, which is YAML, at the dotted key. A swept key is held at that
 * one value; "sweep.KEY" sweeps it over a list. A constant that the case lacks is passed over, as
 * another part may have it. NULL on failure. */
json_t *cb_assignment_apply(CbDocument *document, json_t *root, const char *assignment,
                            CbError *error);

/* False if the assignment is to a constant that the case lacks. */
bool cb_assignment_check_constant(const json_t *root, const char *assignment, CbError *error);

#endif
