/* The studies that ship with the program. */
#ifndef CB_CASE_SHIPPED_H
#define CB_CASE_SHIPPED_H

#include "support/json.h"

/* A new map from their names to their paths. */
json_t *cb_shipped_studies(void);

/* Sets an error that names the nearest of them, and is false. */
bool cb_shipped_refuse(json_t *paths, const char *word, CbError *error);

bool cb_has_case_ending(const char *word);

#endif
