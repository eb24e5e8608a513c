#include "sheet/cells.h"

#include "sheet/number.h"
#include "support/text.h"

#include <string.h>

static bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

static bool is_delimiter(const char *text, char delimiter) {
  if (delimiter == CB_WIDE_BLANKS) return *text == '\t' || (*text == ' ' && is_blank(text[1]));
  if (delimiter != CB_BLANKS) return *text == delimiter;
  return is_blank(*text) && !(*text == ' ' && (text[1] == '[' || text[1] == '('));
}

/* Moves a quoted text to `*out`, and returns what follows it. */
static char *unquote(char *text, char **out) {
  const char quote = *text++;
  for (; *text && (*text != quote || text[1] == quote); text++) {
    text += *text == quote;
    *(*out)++ = *text;
  }
  return text + (*text == quote);
}

/* Ends the cell that starts at `text`, and returns the start of the next, or NULL. */
static char *end_cell(char *text, char delimiter) {
  char *start = text, *out = text;
  if (*text == '=' && text[1] == '"') text++;
  if (*text == '"' || (*text == '\'' && strchr(text + 1, '\''))) text = unquote(text, &out);
  while ((*text > ' ' && *text != delimiter) ||
         (*text && !is_delimiter(text, delimiter) && !(*text == ' ' && text[1] == '#')))
    *out++ = *text++;
  char *next = *text && !(*text == ' ' && text[1] == '#') ? text + 1 : NULL;
  while (out > start && is_blank(out[-1])) out--;
  *out = '\0';
  return next;
}

void cb_cells_split(char *line, char delimiter, CbCells *cells) {
  cells->count = cells->width = 0;
  while (line && cells->width < CB_MOST_COLUMNS) {
    while (*line == ' ' || (*line == '\t' && delimiter != '\t')) line++;
    if (cells->width && *line == '#' && is_blank(line[1])) break;
    char *cell = cells->cell[cells->width++] = line;
    line = end_cell(line, delimiter);
    if (*cell) cells->count = cells->width;
  }
}

int cb_cells_count_numbers(const CbCells *cells) {
  int count = 0;
  double value;
  for (int i = 0; i < cells->count; i++) count += cb_number_read(cells->cell[i], 0, false, &value);
  return count;
}

char *cb_cells_find_loss(const CbCells *cells) {
  char *absence = NULL;
  int words = 0;
  for (int i = 0; i < cells->count; i++) {
    char *cell = cells->cell[i];
    const CbCellKind kind = cb_cell_kind(cell);
    double value;
    if (kind == CB_CELL_FAILED || (*cell == '#' && !cb_line_comment(cell))) return cell;
    if (kind == CB_CELL_ABSENT) absence = cell;
    words += kind == CB_CELL_OTHER && !cb_number_read(cell, 0, false, &value);
  }
  return words <= 1 ? absence : NULL; /* one word may label the row; more are units, or a note */
}

const char *cb_line_comment(const char *line) {
  while (is_blank(*line)) line++;
  static const char *const faults[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                       "#NUM!",   "#REF!", "#VALUE!"};
  for (int i = 0; *line == '#' && i < CB_LENGTH(faults); i++)
    if (cb_starts_with(line, faults[i])) return NULL; /* a spreadsheet's cell */
  const size_t hashes = strspn(line, "#"); /* or one that was too narrow for its number */
  if (hashes >= 3 && line[hashes] && strchr(",;\t", line[hashes]) && line[hashes + 1] == '#')
    return NULL;
  const size_t marks = strspn(line, *line == '/' && line[1] == '/' ? "/" : "#%!");
  return marks ? line + marks : NULL;
}
