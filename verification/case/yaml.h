/* libyaml's events, turned into the tree of a CbDocument. */
#ifndef CB_CASE_YAML_H
#define CB_CASE_YAML_H

#include "case/document.h"

/* A tree that the document owns, or NULL. `origin` is that of all its nodes; but if it `is_file`,
 * they get their own lines there. */
json_t *cb_yaml_load(CbDocument *document, const char *text, const char *origin, bool is_file,
                     CbError *error);

#endif
