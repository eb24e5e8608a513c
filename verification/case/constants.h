/* A case's constants, and the numbers that are written with them. */
#ifndef CB_CASE_CONSTANTS_H
#define CB_CASE_CONSTANTS_H

#include "case/document.h"
#include "expression/expression.h"

/* The first variables of a case's scope. */
enum { CB_X, CB_Y, CB_Z, CB_T, CB_COORDINATES };

/* A scope with x, y, z, t and the case's constants, which are not parsed yet. NULL if a constant
 * takes a reserved name. */
CbScope *cb_constants_scope(const CbDocument *document, const json_t *root, CbError *error);

/* False if `path` is "constants.NAME" and the case has no such constant. The error has no origin.
 * To set a misspelt constant would otherwise change nothing, silently. */
bool cb_constants_check_path(const json_t *root, const char *path, CbError *error);

/* These read a node, and name its line if they fail. */
bool cb_read_expression(const CbDocument *document, CbScope *scope, const json_t *node,
                        CbExpression *expression, CbError *error);

/* The number must be finite. A NULL node leaves *value. */
bool cb_read_number(const CbDocument *document, CbScope *scope, const json_t *node, double *value,
                    CbError *error);

/* A whole number from `least` to `most`. `what` names it in messages. */
bool cb_read_count(const CbDocument *document, CbScope *scope, const json_t *node, const char *what,
                   int least, int most, int *count, CbError *error);

#endif
