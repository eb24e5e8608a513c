/* The names under which a file may give a study's quantities. */
#ifndef CB_COMPARE_VOCABULARY_H
#define CB_COMPARE_VOCABULARY_H

#include "compare/brief.h"

/* A new map from spellings to what they mean: "t", "unknowns", "cells", "seconds", "level", a key
 * of the case, a quantity, or a body's reading. */
json_t *cb_vocabulary_make(const CbBrief *brief);

/* What a column's name means, or NULL. Letter case, punctuation and a unit do not count. */
const char *cb_vocabulary_find(const json_t *vocabulary, const char *name);

/* Whether a column of this name counts iterations or steps. */
bool cb_names_a_counter(const char *name);

#endif
