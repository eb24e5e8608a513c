#include "case/document.h"
#include "expect.h"

static CbError error;

static void expect_tree(const char *yaml, const char *json) {
  CbDocument *document = cb_document_parse("f", yaml, &error);
  ck_assert_msg(document, "%s", error.message);
  char *text = json_dumps(cb_document_root(document), JSON_COMPACT | JSON_ENCODE_ANY);
  for (char *c = text; *c; c++)
    if (*c == '"') *c = '\'';
  ck_assert_str_eq(text, json);
  free(text);
  cb_document_destroy(&document);
}

START_TEST(scalars_stay_text_and_keys_stay_in_order) {
  expect_tree("z: 1e-3\ny: [no, 010]\na: ~\nb: 'null'\nc:\n",
              "{'z':'1e-3','y':['no','010'],'a':null,'b':'null','c':null}");
  expect_tree("# nothing\n", "null");
  expect_tree("---\na: 1\n...\n---\n", "{'a':'1'}");
}
END_TEST

START_TEST(merge_keys_fill_in_what_is_missing) {
  expect_tree("- &a {p: 1, q: 2}\n- &b {q: 3, r: 4}\n- {<<: [*a, *b], p: 5}",
              "[{'p':'1','q':'2'},{'q':'3','r':'4'},{'p':'5','q':'2','r':'4'}]");
}
END_TEST

START_TEST(nodes_know_their_lines) {
  CbDocument *document = cb_document_parse("f", "\nmap:\n  list:\n  - a\n  - b\n  none:\n", &error);
  const json_t *map = json_object_get(cb_document_root(document), "map");
  ck_assert_str_eq(cb_document_origin(document, map), "f:2");
  ck_assert_str_eq(cb_document_origin(document, json_array_get(json_object_get(map, "list"), 1)),
                   "f:5");
  ck_assert(!cb_document_check_keys(document, map, "map", (const char *[]){"list", "nine", NULL},
                                    &error));
  expect_refusal(&error, "f:6", "unknown key 'none' in map; the nearest is 'nine'");
  cb_document_destroy(&document);
}
END_TEST

static const struct {
  const char *yaml, *origin, *cause;
} faults[] = {{"a: 1\nb: 2\na: 3", "f:3", "'a' is given twice; the first is at f:1"},
              {"a: [1, 2\nb: 3", "f:2", "that starts on line 1"},
              {"a:\n\tb: 1", "f:2", "not tabs"},
              {"a: 1\nb: \x01", "f:2", "control characters"},
              {"a: *nowhere", "f:1", "alias *nowhere"},
              {"a: &loop [*loop]", "f:1", "alias *loop"},
              {"? [a]\n: 1", "f:1", "a key must be a plain word"},
              {"a: \"x\\0y\"", "f:1", "null character"},
              {"a: {<<: 1}", "f:1", "'<<' takes a map"},
              {"a: 1\n---\nb: 2", "f:3", "a second YAML document"}};

START_TEST(a_fault_has_its_line) {
  ck_assert_ptr_null(cb_document_parse("f", faults[_i].yaml, &error));
  expect_refusal(&error, faults[_i].origin, faults[_i].cause);
}
END_TEST

static void expect_limit(char *yaml, const char *cause) {
  ck_assert_ptr_null(cb_document_parse("f", yaml, &error));
  expect_contains(error.message, cause);
  free(yaml);
}

/* Each line holds `width` aliases of the line before. */
static char *alias_chain(const char *seed, int width, int lines) {
  CbText text = {0};
  cb_text_printf(&text, "- &a0 %s\n", seed);
  for (int line = 1; line < lines; line++) {
    cb_text_printf(&text, "- &a%d [", line);
    for (int i = 0; i < width; i++) cb_text_printf(&text, "*a%d,", line - 1);
    cb_text_append(&text, "]\n");
  }
  return cb_text_take(&text);
}

START_TEST(runaway_growth_is_refused) {
  expect_limit(repeated("[", "", "]", 100000), "nesting deeper");
  expect_limit(alias_chain("x", 1, 100), "nesting deeper");
  expect_limit(alias_chain("x", 9, 12), "values, with aliases expanded");
  char *long_word = repeated("x", "", "", 100000);
  expect_limit(alias_chain(long_word, 9, 4), "bytes, with aliases expanded");
  free(long_word);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_test(tests, scalars_stay_text_and_keys_stay_in_order);
  tcase_add_test(tests, merge_keys_fill_in_what_is_missing);
  tcase_add_test(tests, nodes_know_their_lines);
  tcase_add_loop_test(tests, a_fault_has_its_line, 0, CB_LENGTH(faults));
  tcase_add_test(tests, runaway_growth_is_refused);
  return suite_of("document", tests);
}
