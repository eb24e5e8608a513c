/* Assertions that the harness's suites share. */
#ifndef TESTS_VERIFICATION_EXPECT_H
#define TESTS_VERIFICATION_EXPECT_H

#include "suite.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

static inline void expect_contains(const char *text, const char *part) {
  ck_assert_msg(strstr(text, part), "\"%s\" is not in \"%s\"", part, text);
}

static inline void expect_refusal(const CbError *error, const char *origin, const char *cause) {
  expect_contains(error->message, cause);
  ck_assert_int_eq(error->status, CB_BAD_INPUT);
  ck_assert_str_eq(error->origin, origin);
}

/* `before` so many times, then `middle`, then `after` as often. The caller frees it. */
static inline char *repeated(const char *before, const char *middle, const char *after, int times) {
  CbText text = {0};
  for (int i = 0; i < times; i++) cb_text_append(&text, before);
  cb_text_append(&text, middle);
  for (int i = 0; i < times; i++) cb_text_append(&text, after);
  return cb_text_take(&text);
}

static inline Suite *suite_of(const char *name, TCase *tests) {
  Suite *suite = suite_create(name);
  suite_add_tcase(suite, tests);
  return suite;
}

#endif
