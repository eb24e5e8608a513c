/* The files of other codes, rewritten as plain tables. Lines keep their numbers. */
#ifndef CB_SHEET_DIALECT_H
#define CB_SHEET_DIALECT_H

#include "sheet/sheet.h"

/* Leaves any other text as it is. */
bool cb_dialect_translate(CbSheet *sheet, CbError *error);

/* Each appends the plain form of `text` to `plain`. */
bool cb_tecplot_translate(CbSheet *sheet, char *text, CbText *plain, CbError *error);
bool cb_latex_translate(CbSheet *sheet, char *text, CbText *plain, CbError *error);

/* Ends the line that starts at `*rest`, and moves on. NULL at the end of the text. */
char *cb_take_line(char **rest);

#endif
