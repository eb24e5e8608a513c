/* A study's own formulas, over what a file gives in place of a flow. */
#ifndef CB_COMPARE_FORMULAS_H
#define CB_COMPARE_FORMULAS_H

#include "case/constants.h"
#include "compare/brief.h"

/* A scope with the case's constants, the plain quantities, the relations under `compare`, and then
 * the numbers of `settings` and of `known`. A formula that needs more cannot be parsed. */
CbScope *cb_formulas_scope(const CbBrief *brief, json_t *settings, json_t *known);

#endif
