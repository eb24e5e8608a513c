/* libyaml's events, turned into the tree of a CbDocument. */
#ifndef CB_CASE_YAML_H
#define CB_CASE_YAML_H

#include "case/document.h"

/* A tree that the document owns, or NULL. If `origin` is NULL, nodes get their own lines. */
json_t *cb_yaml_load(CbDocument *document, const char *text, const char *origin, CbError *error);

#endif
