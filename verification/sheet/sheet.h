/* A user's table of numbers, however it was saved. docs/compare.md lists the forms. */
#ifndef CB_SHEET_SHEET_H
#define CB_SHEET_SHEET_H

#include "sheet/cells.h"
#include "support/json.h"
#include "support/text.h"

enum { CB_LARGEST_SHEET = 200000000 }; /* bytes */

typedef struct {
  const char *path;
  CbText text;
  char delimiter;
  char decimal;      /* the mark, or 0 if no number shows it */
  int width;         /* of a row */
  json_t *header;    /* the columns' names; NULL if there is none */
  char *header_line; /* as it stands, since a restarted program may write it again */
  char *misfit;      /* if there is no header: why a line of known names is not taken for one */
  char *rest;        /* the text that is not read yet */
  int line;          /* the number of the last line read */
  int footer;        /* that of the first line of words under the rows, or 0 */
} CbSheet;

/* Finds the delimiter, the header and the first row. A header holds at least one name that `knows`
 * accepts. Release the sheet even if this fails. */
typedef bool CbNameTest(const void *context, const char *name);
bool cb_sheet_open(const char *path, CbNameTest *knows, const void *context, CbSheet *sheet,
                   CbError *error);
void cb_sheet_release(CbSheet *sheet);

/* Reads the next row, which has `width` cells. After the last, `cells->count` is 0. */
bool cb_sheet_next(CbSheet *sheet, CbCells *cells, CbError *error);

/* Sets an error at the last line read, and is false. */
#define cb_sheet_fail(sheet, error, ...)                                                           \
  (cb_error_set(error, CB_BAD_INPUT, __VA_ARGS__),                                                 \
   cb_error_locate(error, "%s:%d", (sheet)->path, (sheet)->line), false)

#endif
