#include "sheet/number.h"

#include "support/text.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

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
    if (c == minus_sign[0] && cb_starts_with(text, minus_sign)) {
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

/* Returns how many digits it has put at the end of `*number`. */
static int read_digits(const char **text, uint64_t *number) {
  const char *start = *text;
  for (; **text >= '0' && **text <= '9'; ++*text) *number = 10 * *number + (**text - '0');
  return (int)(*text - start);
}

static int read_sign(const char **text) {
  const int sign = **text == '-' ? -1 : 1;
  *text += **text == '-' || **text == '+';
  return sign;
}

/* The usual case, several times as fast as strtod and with the same result: up to 15 digits and a
 * power of ten up to 22 are exact, so their product or quotient is rounded once. */
static bool read_short(const char *text, char mark, double *value) {
  static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  uint64_t mantissa = 0, exponent = 0;
  const int sign = read_sign(&text), before = read_digits(&text, &mantissa);
  text += *text == mark;
  const int after = read_digits(&text, &mantissa);
  int power = -after;
  if (*text == 'e' || *text == 'E' || *text == 'd' || *text == 'D') {
    text++;
    const int direction = read_sign(&text), length = read_digits(&text, &exponent);
    if (length == 0 || length > 3) return false;
    power += direction * (int)exponent;
  }
  if (*text || before + after == 0 || before + after > 15 || abs(power) >= CB_LENGTH(powers))
    return false;
  *value =
      sign * (power < 0 ? (double)mantissa / powers[-power] : (double)mantissa * powers[power]);
  return true;
}

static bool is_among(const char *text, const char *const *words, bool as_start) {
  for (; *words; words++)
    if (strncasecmp(text, *words, strlen(*words) + !as_start) == 0) return true;
  return false;
}

static bool is_odd_nan(const char *text) {
  static const char *const starts[] = {"nan(", "1.#ind", "1.#qnan", "1.#snan", "1.#inf", NULL};
  static const char *const words[] = {"nanq", "nans", "qnan", "snan", NULL};
  text += *text == '-' || *text == '+';
  return is_among(text, starts, true) || is_among(text, words, false);
}

CbCellKind cb_cell_kind(const char *text) {
  static const char *const blank[] = {"", "-", "--", "–", "—", NULL};
  static const char *const absent[] = {"na",   "n/a", "n.a.",    "#n/a", "<na>", "null",
                                       "none", "nil", "missing", "?",    NULL};
  static const char *const failures[] = {
      "diverg",        "fail",       "crash",     "abort",         "overflow",
      "blow",          "blew",       "unstable",  "killed",        "timeout",
      "timed out",     "singular",   "undefined", "indeterminate", "unconverged",
      "not converged", "no converg", "dnf",       "segfault",      NULL};
  if (is_among(text, blank, false)) return CB_CELL_BLANK;
  if (is_among(text, absent, false)) return CB_CELL_ABSENT;
  if (!text[strspn(text, "*#")] || strcasecmp(text, "error") == 0) return CB_CELL_FAILED;
  for (const char *word = text; *word; word++)
    if ((word == text || !isalpha((unsigned char)word[-1])) && is_among(word, failures, true))
      return CB_CELL_FAILED;
  return CB_CELL_OTHER;
}

bool cb_number_read(const char *text, char decimal, bool whole, double *value) {
  if (!whole && read_short(text, decimal ? decimal : '.', value)) return true;
  if (is_odd_nan(text)) {
    *value = NAN;
    return true;
  }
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
