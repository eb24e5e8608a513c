#include "fixture.h"

#include "case/document.h"
#include "support/file.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

static char *root;
static json_t *strings; /* that were handed to the test */
static CbLibrary *library;
static CbRecords *records;
static CbJudgement judgement;
static int judged;

static void set_up(void) {
  const char *temporary = getenv("TMPDIR");
  root = cb_format("%s/cutbench-test-XXXXXX", temporary ? temporary : "/tmp");
  ck_assert_ptr_nonnull(mkdtemp(root));
  strings = json_array();
  CbError error;
  library = cb_library_read(NULL, &error);
  ck_assert_msg(library, "%s: %s", error.origin, error.message);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
  (void)status, (void)type, (void)walk;
  return remove(path);
}

static void forget_judgement(void) {
  cb_judgement_free(&judgement);
  cb_records_destroy(&records);
}

static void tear_down(void) {
  forget_judgement();
  cb_library_destroy(&library);
  nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  json_decref(strings);
  free(root);
}

TCase *fixture_case(Suite *suite) {
  TCase *tests = tcase_create("records");
  tcase_add_checked_fixture(tests, set_up, tear_down);
  suite_add_tcase(suite, tests);
  return tests;
}

const char *fixture_path(const char *relative) {
  json_t *path = json_sprintf("%s/%s", root, relative);
  json_array_append_new(strings, path);
  return json_string_value(path);
}

void fixture_write_file(const char *relative, const char *contents) {
  char *folder = cb_copy(fixture_path(relative));
  *strrchr(folder, '/') = '\0';
  CbError error;
  ck_assert(cb_directory_make(folder, &error));
  ck_assert(cb_file_write(fixture_path(relative), contents, strlen(contents), &error));
  free(folder);
}

const char *fixture_read_file(const char *relative) {
  CbText text = {0};
  CbError error;
  ck_assert_msg(cb_file_read(fixture_path(relative), 1 << 24, &text, &error), "%s", error.message);
  json_t *contents = json_stringn_nocheck(text.data, text.length);
  json_array_append_new(strings, contents);
  cb_text_free(&text);
  return json_string_value(contents);
}

/* Frees the path and the value. */
static void write_json(char *relative, json_t *value) {
  char *text = json_dumps(value, 0);
  ck_assert_ptr_nonnull(text);
  fixture_write_file(relative, text);
  free(text);
  free(relative);
  json_decref(value);
}

static json_t *split(const char *text, const char *separators) {
  json_t *pieces = json_array();
  for (text += strspn(text, separators); *text; text += strspn(text, separators)) {
    const size_t length = strcspn(text, separators);
    json_array_append_new(pieces, json_stringn(text, length));
    text += length;
  }
  return pieces;
}

static const char *piece(const json_t *pieces, size_t index) {
  return json_string_value(json_array_get(pieces, index));
}

static json_t *number_or_word(const char *text) {
  char *end;
  const double number = strtod(text, &end);
  return *end ? json_string(text) : cb_json_from_number(number);
}

static json_t *make_record(const json_t *header, const json_t *cells) {
  json_t *parameters = json_object(), *quantities = json_object(), *scales = json_object();
  ck_assert_uint_eq(json_array_size(header), json_array_size(cells));
  for (size_t i = 0; i < json_array_size(header); i++)
    json_object_set_new(strchr(piece(header, i), '.') ? parameters : quantities, piece(header, i),
                        number_or_word(piece(cells, i)));
  for (size_t i = 0; i < json_array_size(header); i++)
    json_object_set(scales, piece(header, i), json_object_get(quantities, "scale"));
  const bool broken = cb_json_contains(cells, "broken");
  return json_pack("{si ss ss so so so s{si sf} s{si si} sf}", "format", 1, "status",
                   broken                               ? "broken"
                   : cb_json_contains(cells, "stopped") ? "stopped"
                                                        : "ok",
                   "message", broken ? "Newton diverged" : "", "parameters", parameters,
                   "quantities", quantities, "scales", scales, "settings", "method.order", 2,
                   "constants.size", 10.0, "fallbacks", "clamped", 2, "unused", 0, "seconds", 0.5);
}

static void write_runs(const char *folder, const char *rows, json_t *part) {
  json_t *lines = split(rows, ";"), *header = split(piece(lines, 0), " ");
  json_t *swept = json_array(), *quantities = json_array(), *ids = json_array();
  for (size_t i = 0; i < json_array_size(header); i++)
    json_array_append(strchr(piece(header, i), '.') ? swept : quantities,
                      json_array_get(header, i));
  for (size_t i = 0; i + 1 < json_array_size(lines); i++) {
    json_t *cells = split(piece(lines, i + 1), " ");
    json_array_append_new(ids, json_sprintf("r%zu", i));
    if (!cb_json_contains(cells, "missing"))
      write_json(cb_format("%s/runs/r%zu/record.json", folder, i), make_record(header, cells));
    json_decref(cells);
  }
  json_object_set_new(part, "swept", swept);
  json_object_set_new(part, "quantities", quantities);
  json_object_set_new(part, "runs", ids);
  json_decref(header);
  json_decref(lines);
}

void fixture_write_study(const char *folder, const char *part_text, const char *rows) {
  CbError error;
  CbDocument *document = cb_document_parse("part.yaml", part_text, &error);
  ck_assert_msg(document, "%s", error.message);
  json_t *part = cb_document_root(document);
  json_object_set_new(part, "directory", json_string("."));
  json_object_set_new(part, "control", json_boolean(cb_is_true(json_object_get(part, "control"))));
  write_runs(folder, rows, part);
  write_json(cb_format("%s/study.json", folder),
             json_pack("{si ss ss s{ss} s[O]}", "format", 1, "title",
                       cb_json_text(part, "title", ""), "tier", "quick", "provenance", "commit",
                       "abc123", "parts", part));
  cb_document_destroy(&document);
}

const CbJudgement *fixture_judge(const char *part, const char *rows) {
  char folder[32];
  snprintf(folder, sizeof folder, "%d/study", judged++);
  fixture_write_study(folder, part, rows);
  *strchr(folder, '/') = '\0';
  forget_judgement();
  CbError error;
  records = cb_records_read((const char *[]){fixture_path(folder), NULL}, &error);
  ck_assert_msg(records, "%s", error.message);
  judgement = cb_judge(&records->studies[0], library);
  return &judgement;
}

const CbVerdict *fixture_verdict(const char *check, const char *rows) {
  char *part = cb_format("checks: [{%s}]", check);
  const CbJudgement *result = fixture_judge(part, rows);
  free(part);
  ck_assert_int_eq(result->verdicts.count, 1);
  return &result->verdicts.items[0];
}
