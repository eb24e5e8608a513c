#include "support/pattern.h"

#include <regex.h>
#include <stdlib.h>

bool cb_matches(const char *text, const char *pattern) {
  regex_t compiled;
  if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB | REG_NEWLINE) != 0) return false;
  const bool matches = regexec(&compiled, text, 0, NULL, 0) == 0;
  regfree(&compiled);
  return matches;
}

static char *apply(const char *text, const CbRule *rule) {
  regex_t compiled;
  if (regcomp(&compiled, rule->pattern, REG_EXTENDED) != 0) return cb_copy(text);
  CbText result = {0};
  regmatch_t groups[10];
  for (int flags = 0; regexec(&compiled, text, 10, groups, flags) == 0 && groups[0].rm_eo > 0;
       flags = REG_NOTBOL) {
    cb_text_append_bytes(&result, text, groups[0].rm_so);
    for (const char *c = rule->replacement; *c; c++) {
      const regmatch_t *group = *c == '\\' ? &groups[*++c - '0'] : NULL;
      if (!group) cb_text_append_bytes(&result, c, 1);
      if (group && group->rm_so >= 0)
        cb_text_append_bytes(&result, text + group->rm_so, group->rm_eo - group->rm_so);
    }
    text += groups[0].rm_eo;
  }
  regfree(&compiled);
  cb_text_append(&result, text);
  return cb_text_take(&result);
}

char *cb_rewrite(const char *text, const CbRule *rules) {
  char *result = cb_copy(text);
  for (; rules->pattern; rules++) {
    char *next = apply(result, rules);
    free(result);
    result = next;
  }
  return result;
}
