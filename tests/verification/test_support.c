#include "expect.h"
#include "support/encoding.h"
#include "support/file.h"
#include "support/json.h"

#include <math.h>
#include <unistd.h>

START_TEST(digits_read_back_exactly) {
  const double values[] = {0.1, 1.0 / 3, 0.1 + 0.2, -5e-324, 1.7976931348623157e308};
  for (int i = 0; i < CB_LENGTH(values); i++)
    ck_assert(strtod(cb_digits(values[i]).text, NULL) == values[i]);
  const CbDigits tenth = cb_digits(0.1), infinite = cb_digits(-INFINITY), none = cb_digits(-NAN);
  ck_assert_str_eq(tenth.text, "0.1");
  ck_assert_str_eq(infinite.text, "-inf");
  ck_assert_str_eq(none.text, "nan");
}
END_TEST

START_TEST(nearest_word_forgives_slips) {
  static const char *const words[] = {"model", "density", "viscosity", "centre", "container", NULL};
  ck_assert_str_eq(cb_nearest_word("viscocity", words), "viscosity");
  ck_assert_str_eq(cb_nearest_word("center", words), "centre");
  ck_assert_str_eq(cb_nearest_word("DENSITY", words), "density");
}
END_TEST

#define BYTES(literal)                                                                             \
  { literal, sizeof(literal) - 1 }
static const struct {
  const char *bytes;
  size_t count;
} encodings[] = {BYTES("a\xc3\xa9\nb"),
                 BYTES("\xef\xbb\xbf\x61\xc3\xa9\r\nb"),
                 BYTES("a\xe9\rb"),
                 BYTES("\xff\xfe\x61\0\xe9\0\r\0\n\0b\0"),
                 BYTES("\xfe\xff\0a\0\xe9\0\n\0b"),
                 BYTES("a\0\xe9\0\n\0b\0"),
                 BYTES("\xff\xfe\0\0a\0\0\0\xe9\0\0\0\n\0\0\0b\0\0\0")};

START_TEST(every_encoding_gives_the_same_text) {
  CbText text = {0};
  CbError error;
  cb_text_append_bytes(&text, encodings[_i].bytes, encodings[_i].count);
  ck_assert(cb_text_decode(&text, "file", &error));
  ck_assert_str_eq(text.data, "a\xc3\xa9\nb");
  cb_text_free(&text);
}
END_TEST

START_TEST(a_doubtful_encoding_is_not_guessed) {
  static const char *const texts[] = {"a\n\xcf\xee\xf2\xee\xea", "\xe9\n\xc3\xa9"};
  for (int i = 0; i < CB_LENGTH(texts); i++) {
    CbText text = {0};
    CbError error;
    cb_text_append(&text, texts[i]);
    ck_assert(!cb_text_decode(&text, "file", &error));
    expect_refusal(&error, "file:2", "save the file as UTF-8");
    cb_text_free(&text);
  }
}
END_TEST

START_TEST(binary_data_are_not_text) {
  CbText text = {0};
  CbError error;
  cb_text_append_bytes(&text, "PK\3\4\0\0", 6);
  ck_assert(!cb_text_decode(&text, "file", &error));
  expect_refusal(&error, "", "file is not text");
  cb_text_free(&text);
}
END_TEST

START_TEST(stored_json_keeps_its_numbers_and_checks_its_format) {
  char directory[] = "support-XXXXXX";
  ck_assert_ptr_nonnull(mkdtemp(directory));
  char *path = cb_format("%s/file.json", directory);
  CbError error;
  json_t *stored = json_pack("{si so so}", "format", CB_FORMAT, "third",
                             cb_json_from_number(1.0 / 3), "huge", cb_json_from_number(INFINITY));
  ck_assert(cb_json_write(path, stored, &error));
  json_t *read = cb_json_read(path, &error);
  ck_assert(cb_json_to_number(json_object_get(read, "third")) == 1.0 / 3);
  ck_assert(cb_json_to_number(json_object_get(read, "huge")) == INFINITY);
  ck_assert_double_nan(cb_json_to_number(json_object_get(read, "absent")));

  json_object_set_new(stored, "format", json_integer(CB_FORMAT + 1));
  ck_assert(cb_json_write(path, stored, &error));
  ck_assert_ptr_null(cb_json_read(path, &error));
  expect_refusal(&error, "", "has format 2");

  CbText contents = {0};
  ck_assert(!cb_file_read(path, 10, &contents, &error));
  expect_refusal(&error, "", "larger than the limit");
  ck_assert(cb_file_remove(directory, "file.json", &error));
  ck_assert_int_eq(rmdir(directory), 0); /* so no draft was left behind */
  ck_assert(!cb_json_write(path, stored, &error));
  ck_assert_int_eq(error.status, CB_BROKEN);
  cb_text_free(&contents);
  json_decref(stored);
  json_decref(read);
  free(path);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_test(tests, digits_read_back_exactly);
  tcase_add_test(tests, nearest_word_forgives_slips);
  tcase_add_loop_test(tests, every_encoding_gives_the_same_text, 0, CB_LENGTH(encodings));
  tcase_add_test(tests, a_doubtful_encoding_is_not_guessed);
  tcase_add_test(tests, binary_data_are_not_text);
  tcase_add_test(tests, stored_json_keeps_its_numbers_and_checks_its_format);
  return suite_of("support", tests);
}
