/* Telling from a sheet's first lines how it is laid out. */
#ifndef CB_SHEET_LAYOUT_H
#define CB_SHEET_LAYOUT_H

#include "sheet/sheet.h"

/* Fills in a sheet that has its text. False if it has no row of numbers. */
bool cb_layout_find(CbSheet *sheet, CbNameTest *knows, const void *context);

/* Rewrites lines of the form "name = number" as a header and a row. False, with nothing changed,
 * if no such line has a known name. */
bool cb_layout_transpose(CbSheet *sheet, CbNameTest *knows, const void *context);

#endif
