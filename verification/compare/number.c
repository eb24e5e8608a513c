#include "compare/number.h"

#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 80 };
static const char digits[] = "0123456789", minus_sign[] = "−";

/* Where the digits end that `mark` parts into threes; NULL if it does not. */
static const char *end_of_groups(const char *text, char mark) {
  text += *text == '-' || *text == '+';
  const size_t lead = strspn(text, digits);
  if (lead < 1 || lead > 3 || *text == '0' || text[lead] != mark) return NULL;
  for (text += lead; *text == mark; text += 4)
    if (strspn(text + 1, digits) != 3) return NULL;
  return text;
}

/* The mark that groups this number's digits, or 0. */
static char grouping_mark(const char *text, char decimal, bool whole) {
  for (const char *mark = ",. '"; *mark; mark++) {
    const char *end = end_of_groups(text, *mark);
    if (!end) continue;
    const bool is_proved =
        *end == '.' || *end == ',' || !strchr(",.", *mark) || strchr(text, *mark) != end - 4;
    if (is_proved || (!*end && (whole || (decimal && decimal != *mark)))) return *mark;
  }
  return 0;
}

/* Rewrites a number for strtod. */
static void make_plain(const char *text, char grouping, char *plain) {
  for (char last = 0; *text; text++) {
    char c = *text;
    if (c == grouping) continue;
    if (cb_starts_with(text, minus_sign)) {
      c = '-';
      text += strlen(minus_sign) - 1;
    }
    const bool follows_digits = isdigit((unsigned char)last) || last == '.';
    if (c == ',') c = '.';
    if (follows_digits && (c == 'D' || c == 'd')) c = 'e';
    *plain++ = last = c;
  }
  *plain = '\0';
}

/* Fortran drops the letter from an exponent of three digits. */
static void restore_exponent(char *plain) {
  const size_t length = strlen(plain);
  if (length < 7 || !strchr(plain, '.')) return;
  char *sign = plain + length - 4;
  if (!strchr("+-", *sign) || !isdigit((unsigned char)sign[-1]) || strspn(sign + 1, digits) != 3)
    return;
  memmove(sign + 1, sign, 5);
  *sign = 'e';
}

bool cb_number_read(const char *text, char decimal, bool whole, double *value) {
  if (strlen(text) > LONGEST || strpbrk(text, "xX(")) return false;
  char plain[LONGEST + 2], *end;
  make_plain(text, grouping_mark(text, decimal, whole), plain);
  restore_exponent(plain);
  *value = strtod(plain, &end);
  if (end == plain) return false;
  if (*end != '/') return !*end;
  const char *below = end + 1;
  *value /= strtod(below, &end);
  return end != below && !*end;
}

char cb_number_decimal_mark(const char *text) {
  const char *mark = strpbrk(text, ".,");
  double value;
  if (!mark || !cb_number_read(text, 0, false, &value)) return 0;
  const char *end = end_of_groups(text, *mark);
  if (!end || *end == 'e' || *end == 'E' || *end == 'D' || *end == 'd') return *mark;
  return *end;
}
