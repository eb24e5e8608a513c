/* One line of a table of text, as cells. */
#ifndef CB_SHEET_CELLS_H
#define CB_SHEET_CELLS_H

#include <stdbool.h>

enum { CB_MOST_COLUMNS = 1024 };

/* Delimiters beside the ordinary characters: any blanks, and two or more of them. */
enum { CB_BLANKS = ' ', CB_WIDE_BLANKS = 1 };

/* The cells point into the line. Empty ones at its end are not counted. */
typedef struct {
  char *cell[CB_MOST_COLUMNS];
  int count;
  int width; /* with those */
} CbCells;

/* Splits in place, without quotes and surrounding blanks. Between blanks, a unit in brackets stays
 * with the word before it. */
void cb_cells_split(char *line, char delimiter, CbCells *cells);

int cb_cells_count_numbers(const CbCells *cells);

/* Of a line that stands where a row would, and says that its numbers are lost: the cell that says
 * so. Else NULL. */
char *cb_cells_find_loss(const CbCells *cells);

/* What follows the mark of a comment; NULL if the line is none. */
const char *cb_line_comment(const char *line);

#endif
