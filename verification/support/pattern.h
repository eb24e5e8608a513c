/* POSIX extended regular expressions, for short texts. Letter case counts. */
#ifndef CB_SUPPORT_PATTERN_H
#define CB_SUPPORT_PATTERN_H

#include "support/text.h"

bool cb_matches(const char *text, const char *pattern);

/* In `replacement`, \1 to \9 stand for the groups. */
typedef struct {
  const char *pattern, *replacement;
} CbRule;

/* A new string, with each rule in turn applied wherever it matches. The list ends with {0}. */
char *cb_rewrite(const char *text, const CbRule *rules) CB_NEVER_NULL;

#endif
