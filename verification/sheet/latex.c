/* The one tabular of a LaTeX text. */
#include "sheet/dialect.h"

#include "support/pattern.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_TEXT = 1000000 };

#define ARGUMENT "\\{([^{}]|\\{[^{}]*\\})*\\}"
#define ENVIRONMENT "\\{(tabular[x*]?|longtable|array)\\}"

static const CbRule uncommenting[] = {{"(^|[^\\\\])%.*", "\\1"}, {0}};

/* Before the cells are told apart. */
static const CbRule row_rules[] = {
    {".*\\\\begin" ENVIRONMENT " *(\\[[a-z]\\])?( *" ARGUMENT ")+", ""},
    {"^\\*?\\[[^]]*\\]", ""}, /* the space after the last row */
    {"\\\\(c(mid)?(line|rule)|hhline|noalign|rowcolor|cellcolor|phantom|[hv]space|cite[a-z]*|"
     "footnote|label)(\\([a-z]*\\)|\\[[^]]*\\])?" ARGUMENT,
     ""},
    {"\\\\(hline|(top|mid|bottom)rule|addlinespace|end(first)?head)(\\[[^]]*\\])?", ""},
    {"\\\\multirow" ARGUMENT "(\\*|" ARGUMENT ")", ""},
    {"\t", " "},
    {0}};

static const CbRule cell_rules[] = {
    {"\\\\multicolumn" ARGUMENT ARGUMENT, ""},
    {"\\\\[dt]?frac\\{([^{}]*)\\}\\{([^{}]*)\\}", "\\1/\\2"},
    {"([0-9])(\\\\[,;! ]|~)([0-9])", "\\1\\3"},
    {"\\\\[,;! ]|~", " "},
    {"\\\\Delta", "Δ"},
    {"\\\\(omega|tau|max|min|nabla)", "\\1"},
    {"\\\\mu *", "µ"},
    {"\\\\(times|cdot)", "×"},
    {"\\\\(text[a-z]*|math[a-z]*|bf|it|rm|bm|boldsymbol|emph|underline|num|si|tablenum|left|right|"
     "ensuremath|[lr]?[Vv]ert|quad|small|[()|])",
     ""},
    {"[${}]|\\\\", ""},
    {"^ +| +$", ""},
    {"^([-+]) +", "\\1"},
    {"^--([0-9])", "-\\1"},
    {"([0-9]) *× *10 *\\^ *([-+]?[0-9]+)$", "\\1e\\2"},
    {"^(-?)10\\^([-+]?[0-9]+)$", "\\11e\\2"},
    {0}};

static void add_cell(const char *cell, CbText *plain) {
  char *text = cb_rewrite(cell, cell_rules);
  if (cb_matches(text, "^2\\^-?[0-9]+$"))
    cb_text_append(plain, cb_digits(exp2(strtod(text + 2, NULL))).text);
  else
    cb_text_append(plain, text);
  free(text);
  const char *span = strstr(cell, "\\multicolumn{");
  const long count = span ? strtol(strchr(span, '{') + 1, NULL, 10) : 1;
  for (long i = 0; i < count && i < CB_MOST_COLUMNS; i++) cb_text_append(plain, "\t");
}

static void add_row(const char *row, CbText *plain) {
  char *cells = cb_rewrite(row, row_rules);
  for (char *cell = cells, *end; cell; cell = end ? end + 1 : NULL) {
    for (end = strchr(cell, '&'); end && end > cell && end[-1] == '\\';) end = strchr(end + 1, '&');
    if (end) *end = '\0';
    add_cell(cell, plain);
  }
  free(cells);
}

/* Adds a line to the row that is open, and writes out those that end in it. */
static void add_line(char *line, CbText *row, CbText *plain) {
  int count = 0;
  for (char *end; (end = strstr(line, "\\\\")); line = end + 2) {
    *end = '\0';
    cb_text_append(row, line);
    if (count++) cb_text_append(plain, "\n");
    add_row(row->data, plain);
    cb_text_free(row);
  }
  cb_text_append(row, line);
}

bool cb_latex_translate(CbSheet *sheet, char *text, CbText *plain, CbError *error) {
  if (strlen(text) > LONGEST_TEXT)
    return cb_fail(error, CB_BAD_INPUT, "%s is too long for a LaTeX table", sheet->path);
  CbText row = {0};
  int tables = 0;
  bool is_open = false;
  for (char *raw; tables < 2 && (raw = cb_take_line(&text)); cb_text_append(plain, "\n")) {
    sheet->line++;
    char *line = cb_rewrite(raw, uncommenting);
    const bool opens = cb_matches(line, "\\\\begin" ENVIRONMENT);
    tables += opens;
    is_open = is_open || opens;
    const bool closes = is_open && cb_matches(line, "\\\\end" ENVIRONMENT);
    char *inside = cb_rewrite(line, (CbRule[]){{"\\\\end" ENVIRONMENT ".*", ""}, {0}});
    if (is_open) add_line(inside, &row, plain);
    if (closes && row.data && strchr(row.data, '&')) {
      if (strstr(line, "\\\\")) cb_text_append(plain, "\n");
      add_row(row.data, plain);
    }
    is_open = is_open && !closes;
    if (is_open && row.length) cb_text_append(&row, " ");
    free(inside);
    free(line);
  }
  cb_text_free(&row);
  return tables < 2 ||
         cb_sheet_fail(sheet, error, "this is a second table; give each a file of its own");
}
