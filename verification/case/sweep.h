/* The runs that a case's `sweep` asks for. */
#ifndef CB_CASE_SWEEP_H
#define CB_CASE_SWEEP_H

#include "case/document.h"

enum { CB_MAX_RUNS = 20000 }; /* of one study */

/* A new list with a map for each run, from dotted keys to nodes of the document. The last key
 * varies fastest. Without a sweep there is one empty map. More than `limit` runs are refused. */
json_t *cb_sweep_expand(CbDocument *document, const json_t *root, int limit, CbError *error);

/* A copy of the case in which `path` is swept over `values`. With `only_if_swept`, a sweep that
 * does not have this key yet stays as it is. */
json_t *cb_sweep_replace(CbDocument *document, json_t *root, const char *path, json_t *values,
                         bool only_if_swept);

#endif
