/* Strings. */
#ifndef CB_SUPPORT_TEXT_H
#define CB_SUPPORT_TEXT_H

#include "support/error.h"
#include "support/memory.h"

/* A growing string. Start it as {0}. `data` is NULL until the first append, then terminated. */
typedef struct {
  char *data;
  size_t length;
  size_t capacity;
} CbText;

void cb_text_append(CbText *text, const char *string);
void cb_text_append_bytes(CbText *text, const void *bytes, size_t count);
void cb_text_printf(CbText *text, const char *format, ...) CB_PRINTF(2);

/* Hands the string to the caller, who frees it, and leaves the buffer empty. */
char *cb_text_take(CbText *text) CB_NEVER_NULL;
void cb_text_free(CbText *text);

/* A new string, which the caller frees. */
char *cb_format(const char *format, ...) CB_PRINTF(1) CB_NEVER_NULL;

/* The fewest digits that read back as the same number; or "nan", "inf", "-inf". */
typedef struct {
  char text[32];
} CbDigits;
CbDigits cb_digits(double value);

/* As in "40 s", "12 min" or "3.5 h". */
CbDigits cb_duration(double seconds);

/* What follows the last '/'. */
const char *cb_base_name(const char *path);

bool cb_starts_with(const char *text, const char *prefix);
bool cb_ends_with(const char *text, const char *suffix);

/* The length of a list that ends in NULL. */
int cb_word_count(const char *const *words);

/* The place of `word` in a list that ends in NULL, or -1. */
int cb_word_index(const char *word, const char *const *words);

/* Finds the candidate nearest to a misspelt word. Start it as {.word = word}. */
typedef struct {
  const char *word;
  const char *best; /* borrowed; NULL until a candidate is offered */
  int distance;
} CbNearest;

void cb_nearest_offer(CbNearest *nearest, const char *candidate);

/* The nearest in a list that ends in NULL; NULL if the list is empty. */
const char *cb_nearest_word(const char *word, const char *const *words);

#endif
