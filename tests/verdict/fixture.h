/* Records on disk, made up for tests of verdicts and reports. */
#ifndef TESTS_VERDICT_FIXTURE_H
#define TESTS_VERDICT_FIXTURE_H

#include "verdict/judge.h"

#include <check.h>
#include <string.h>

/* A test case in which each test has an empty directory of its own. */
TCase *fixture_case(Suite *suite);

/* A path in that directory. It lasts until the test ends. */
const char *fixture_path(const char *relative);

void fixture_write_file(const char *relative, const char *contents);

/* A file's contents, which last until the test ends. */
const char *fixture_read_file(const char *relative);

/* Writes a study of one part into a folder such as "out/name". `part` is YAML with its "checks",
 * "plots" and so on. `rows` is a header and a row a run, each ending in ';': columns with a dot are
 * swept keys, "scale" is the solution's size and the others are quantities. A quantity of "broken",
 * "stopped" or "missing" makes the run so. Runs are named r0, r1, ... */
void fixture_write_study(const char *folder, const char *part, const char *rows);

/* Writes such a study, reads it back and judges it. The result lasts until the next call. */
const CbJudgement *fixture_judge(const char *part, const char *rows);

/* The same for one check that must give one verdict. */
const CbVerdict *fixture_verdict(const char *check, const char *rows);

#define assert_contains(text, part)                                                                \
  ck_assert_msg(strstr(text, part), "'%s' is not in '%.600s'", part, text)

#endif
