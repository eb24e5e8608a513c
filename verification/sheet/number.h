/* Numbers as people and their programs write them. */
#ifndef CB_SHEET_NUMBER_H
#define CB_SHEET_NUMBER_H

#include <stdbool.h>

/* Reads 1.5e-3, 1,5E-3, 1.5D-3, 1.5-103, 1/200, 1,234.5, inf, and nan in any library's spelling.
 * `decimal` is the file's decimal mark, or 0 if that is unknown: it decides whether 1,234 is
 * grouped. A `whole` number is grouped whenever it can be. */
bool cb_number_read(const char *text, char decimal, bool whole, double *value);

/* What a cell that is no number says: that a computation failed, as "diverged" and "****" do; that
 * there is no value, as "NA" does; as little as a dash; or something else. */
typedef enum { CB_CELL_OTHER, CB_CELL_BLANK, CB_CELL_ABSENT, CB_CELL_FAILED } CbCellKind;
CbCellKind cb_cell_kind(const char *text);

/* The decimal mark that a number proves, or 0. */
char cb_number_decimal_mark(const char *text);

#endif
