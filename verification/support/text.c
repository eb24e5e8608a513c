#include "support/text.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *reserve(CbText *text, size_t count) {
  if (!text->data || text->length + count >= text->capacity) {
    text->capacity = 2 * (text->length + count) + 32;
    text->data = cb_reallocate(text->data, text->capacity, 1);
  }
  return text->data + text->length;
}

void cb_text_append_bytes(CbText *text, const void *bytes, size_t count) {
  char *end = reserve(text, count);
  if (count) memcpy(end, bytes, count);
  end[count] = '\0';
  text->length += count;
}

void cb_text_append(CbText *text, const char *string) {
  cb_text_append_bytes(text, string, strlen(string));
}

static void append_formatted(CbText *text, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  const int needed = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (needed < 0) return;
  vsnprintf(reserve(text, (size_t)needed), (size_t)needed + 1, format, arguments);
  text->length += (size_t)needed;
}

void cb_text_printf(CbText *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  append_formatted(text, format, arguments);
  va_end(arguments);
}

char *cb_text_take(CbText *text) {
  char *string = text->data ? text->data : cb_copy("");
  *text = (CbText){0};
  return string;
}

void cb_text_free(CbText *text) {
  free(text->data);
  *text = (CbText){0};
}

char *cb_format(const char *format, ...) {
  CbText text = {0};
  va_list arguments;
  va_start(arguments, format);
  append_formatted(&text, format, arguments);
  va_end(arguments);
  return cb_text_take(&text);
}

CbDigits cb_digits(double value) {
  CbDigits digits = {"nan"};
  for (int precision = 15; precision <= 17 && !isnan(value); precision++) {
    snprintf(digits.text, sizeof digits.text, "%.*g", precision, value);
    if (strtod(digits.text, NULL) == value) break;
  }
  return digits;
}

const char *cb_base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

bool cb_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool cb_ends_with(const char *text, const char *suffix) {
  const size_t length = strlen(text), suffix_length = strlen(suffix);
  return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

int cb_word_count(const char *const *words) {
  int count = 0;
  while (words[count]) count++;
  return count;
}

int cb_word_index(const char *word, const char *const *words) {
  for (int i = 0; words[i]; i++)
    if (strcmp(word, words[i]) == 0) return i;
  return -1;
}

static int smaller(int a, int b) {
  return a < b ? a : b;
}

/* Edits that turn the start of one word into that of the other, blind to case. Swapping two
 * neighbours is one edit. */
static int edit_distance(const char *a, const char *b) {
  enum { LONGEST = 64 };
  const int rows = (int)strnlen(a, LONGEST), columns = (int)strnlen(b, LONGEST);
  int edits[LONGEST + 1][LONGEST + 1] = {{0}};
  for (int i = 0; i <= rows; i++) edits[i][0] = i;
  for (int j = 0; j <= columns; j++) edits[0][j] = j;
  for (int i = 1; i <= rows; i++)
    for (int j = 1; j <= columns; j++) {
      const int differs = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
      int best =
          smaller(smaller(edits[i - 1][j], edits[i][j - 1]) + 1, edits[i - 1][j - 1] + differs);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        best = smaller(best, edits[i - 2][j - 2] + 1);
      edits[i][j] = best;
    }
  return edits[rows][columns];
}

void cb_nearest_offer(CbNearest *nearest, const char *candidate) {
  const int distance = edit_distance(nearest->word, candidate);
  if (nearest->best && distance >= nearest->distance) return;
  nearest->best = candidate;
  nearest->distance = distance;
}

const char *cb_nearest_word(const char *word, const char *const *words) {
  CbNearest nearest = {.word = word};
  for (int i = 0; words[i]; i++) cb_nearest_offer(&nearest, words[i]);
  return nearest.best;
}

CbDigits cb_duration(double seconds) {
  CbDigits result;
  if (seconds < 100)
    snprintf(result.text, sizeof result.text, "%.0f s", ceil(seconds));
  else if (seconds < 6000)
    snprintf(result.text, sizeof result.text, "%.0f min", seconds / 60);
  else
    snprintf(result.text, sizeof result.text, "%.*f h", seconds < 36000, seconds / 3600);
  return result;
}
