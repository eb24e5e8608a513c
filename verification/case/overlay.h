/* New cases from old ones. Nothing is changed in place: a result shares the nodes that stay the
 * same, and the document owns it. */
#ifndef CB_CASE_OVERLAY_H
#define CB_CASE_OVERLAY_H

#include "case/document.h"

/* Maps merge, unless the schema says that they are replaced whole; anything else is replaced; a
 * null removes its key. `base` may be NULL. */
json_t *cb_overlay_merge(CbDocument *document, const json_t *base, json_t *overlay);

/* The part of a case that states the problem. */
json_t *cb_overlay_physical(CbDocument *document, json_t *root);

/* Replaces the value at a dotted path, in which a number counts a list's items from 0. A null
 * removes it. Maps on the way are made as needed. NULL if the path leads nowhere. */
json_t *cb_overlay_assign(CbDocument *document, json_t *root, const char *path, json_t *value,
                          const char *origin, CbError *error);

/* A copy of a map, or a new one for NULL, with one member replaced; NULL or a null removes it. */
json_t *cb_overlay_with(CbDocument *document, json_t *map, const char *key, json_t *value);

/* The node at a dotted path, or NULL. `*deepest`, if asked for, is the last node on the way. */
const json_t *cb_overlay_find(const json_t *root, const char *path, const json_t **deepest);

#endif
