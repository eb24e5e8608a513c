#include "compare/column.h"

#include "case/constants.h"
#include "sheet/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { FIRST_TERM = CB_T + 1 }; /* among a formula's variables */

const char *cb_column_name(const CbSheet *sheet, int index) {
  const json_t *name = json_array_get(sheet->header, index);
  return name ? json_string_value(name) : "";
}

int cb_column_find(const CbSheet *sheet, const char *text) {
  char *end;
  const long number = strtol(text, &end, 10);
  if (end != text && !*end) return number >= 1 && number <= sheet->width ? (int)number - 1 : -1;
  for (int i = 0; *text && i < sheet->width; i++)
    if (strcasecmp(cb_column_name(sheet, i), text) == 0) return i;
  return -1;
}

CbSheetColumn cb_column_plain(const char *meaning, int index) {
  return (CbSheetColumn){meaning,
                         1,
                         {{index, 1}},
                         NULL,
                         strcmp(meaning, "unknowns") == 0 || strcmp(meaning, "cells") == 0};
}

static int term_of(const CbSheetColumn *column, int index) {
  int term = 0;
  while (term < column->term_count && column->terms[term].index != index) term++;
  return term;
}

bool cb_column_uses(const CbSheetColumn *column, int index) {
  return term_of(column, index) < column->term_count;
}

static bool is_in_word(char c) {
  return isalnum((unsigned char)c) || c == '_' || c == '.';
}

/* The longest name of the header that starts the text, with or without its unit. */
static int name_at(const CbSheet *sheet, const char *text, size_t *length) {
  int found = -1;
  *length = 0;
  for (int i = 0; i < 2 * sheet->width; i++) {
    const char *name = cb_column_name(sheet, i % sheet->width);
    size_t own = i < sheet->width ? strlen(name) : strcspn(name, "[(");
    while (own > 0 && name[own - 1] == ' ') own--;
    if (own <= *length || strncasecmp(name, text, own) != 0 || is_in_word(text[own])) continue;
    found = i % sheet->width;
    *length = own;
  }
  return found;
}

/* Writes the text with each column as a variable, and lists the columns as the terms. */
static bool name_terms(const CbSheet *sheet, const char *text, CbSheetColumn *column,
                       CbText *formula) {
  column->term_count = 0;
  for (const char *at = text; *at;) {
    size_t length = 0;
    long index = at > text && is_in_word(at[-1]) ? -1 : name_at(sheet, at, &length);
    if (*at == '$') {
      length = 1 + strspn(at + 1, "0123456789");
      index = length > 1 ? strtol(at + 1, NULL, 10) - 1 : -1;
      if (index < 0 || index >= sheet->width) return false;
    }
    if (index < 0) {
      cb_text_append_bytes(formula, at++, 1);
      continue;
    }
    const int term = term_of(column, (int)index);
    if (term == CB_MOST_TERMS) return false;
    column->term_count += term == column->term_count;
    column->terms[term].index = (int)index;
    column->terms[term].factor = 1;
    cb_text_printf(formula, " column.%c%c ", 'a' + term / 26, 'a' + term % 26);
    at += length;
  }
  return column->term_count > 0;
}

static bool compile(const CbBrief *brief, const char *formula, CbSheetColumn *column,
                    CbError *error) {
  CbScope *scope = cb_constants_scope(brief->study->document, brief->part->root, error);
  if (!scope) return false;
  for (int term = 0; term < column->term_count; term++) {
    char *name = cb_format("column.%c%c", 'a' + term / 26, 'a' + term % 26);
    cb_scope_add_variable(scope, name);
    free(name);
  }
  CbExpression expression;
  bool valid = cb_expression_parse(scope, formula, &expression, error);
  for (int i = 0; valid && i < FIRST_TERM; i++)
    if (cb_expression_uses_variable(scope, expression, i))
      valid = cb_fail(error, CB_BAD_INPUT, "the header has no column %c", "xyzt"[i]);
  if (valid) column->formula = cb_program_compile(scope, 1, &expression, error);
  cb_scope_destroy(&scope);
  return column->formula != NULL;
}

/* A new string: 7-12 as $7-$12, and anything else as it is. */
static char *spell_out_difference(const CbSheet *sheet, const char *text) {
  char *copy = cb_copy(text), *minus = strchr(copy, '-');
  if (minus) *minus = '\0';
  const int first = cb_column_find(sheet, copy),
            second = minus ? cb_column_find(sheet, minus + 1) : -1;
  free(copy);
  return first >= 0 && second >= 0 ? cb_format("$%d-$%d", first + 1, second + 1) : cb_copy(text);
}

bool cb_column_parse(const CbBrief *brief, const CbSheet *sheet, const char *meaning,
                     const char *text, CbSheetColumn *column, CbError *error) {
  *column = cb_column_plain(meaning, cb_column_find(sheet, text));
  if (column->terms[0].index >= 0) return true;
  char *source = spell_out_difference(sheet, text);
  CbText formula = {0};
  const bool has_terms = name_terms(sheet, source, column, &formula);
  const bool valid = has_terms && compile(brief, formula.data, column, error);
  if (!has_terms)
    cb_error_set(error, CB_BAD_INPUT,
                 "--columns: %s has no column '%.80s'; it has %d, counted from 1. In an "
                 "expression, write $1 and quote it for the shell",
                 sheet->path, text, sheet->width);
  else if (!valid)
    cb_error_locate(error, "--columns %s=%.80s", meaning, text);
  cb_text_free(&formula);
  free(source);
  return valid;
}

bool cb_column_read(const CbSheetColumn *column, const CbSheet *sheet, const CbCells *cells,
                    double *value, CbError *error) {
  double variables[FIRST_TERM + CB_MOST_TERMS];
  memset(variables, 0, (FIRST_TERM + 1) * sizeof *variables);
  bool is_lost = false;
  for (int term = 0; term < column->term_count; term++) {
    const char *cell = cells->cell[column->terms[term].index];
    double *own = &variables[FIRST_TERM + term];
    if (!cb_number_read(cell, sheet->decimal, column->is_count, own)) {
      *own = NAN;
      if (cb_cell_kind(cell) == CB_CELL_OTHER)
        return cb_sheet_fail(sheet, error, "'%.40s' is no number, in the column of %s", cell,
                             column->meaning);
    }
    *own *= column->terms[term].factor;
    is_lost = is_lost || isnan(*own);
  }
  *value = is_lost ? NAN : variables[FIRST_TERM];
  if (column->formula && !is_lost) cb_program_evaluate_point(column->formula, variables, value);
  return true;
}
