/* What would make a value fit that misses its bound: a sign, a power of ten, the study's scale. */
#ifndef CB_COMPARE_HINT_H
#define CB_COMPARE_HINT_H

#include "compare/brief.h"
#include "verdict/bound.h"

/* A new sentence, or NULL. `quantities` are the file's, by name. */
char *cb_hint_find(const CbBrief *brief, const json_t *quantities, const char *name,
                   const CbBound *bound);

#endif
