/* Numbers as people and their programs write them. */
#ifndef CB_SHEET_NUMBER_H
#define CB_SHEET_NUMBER_H

#include <stdbool.h>

/* Reads 1.5e-3, 1,5E-3, 1.5D-3, 1.5-103, 1/200, 1,234.5, nan and inf. `decimal` is the file's
 * decimal mark, or 0 if that is unknown: it decides whether 1,234 is grouped. A `whole` number is
 * grouped whenever it can be. */
bool cb_number_read(const char *text, char decimal, bool whole, double *value);

/* The decimal mark that a number proves, or 0. */
char cb_number_decimal_mark(const char *text);

#endif
