/* Which of a sheet's columns holds what. */
#ifndef CB_COMPARE_COLUMNS_H
#define CB_COMPARE_COLUMNS_H

#include "compare/brief.h"
#include "sheet/sheet.h"

typedef struct {
  const char *meaning; /* see compare/vocabulary.h */
  int index;           /* from 0 */
  int subtracted;      /* the column to take away from it, or -1 */
  bool is_count;
} CbSheetColumn;

typedef struct {
  CbSheetColumn *items; /* the time first, in a series */
  int count;
  bool is_series;
  CbText unused; /* the header's other names */
} CbColumns;

/* From the header, and from --columns, which may be NULL and goes first. The meanings are borrowed
 * from the vocabulary. Release the columns even if this fails. */
bool cb_columns_choose(const CbBrief *brief, const json_t *vocabulary, const CbSheet *sheet,
                       const char *option, CbColumns *columns, CbError *error);
void cb_columns_release(CbColumns *columns);

/* An empty cell, or one that says that there is no value, is NaN. */
bool cb_column_read(const CbSheetColumn *column, const CbSheet *sheet, const CbCells *cells,
                    double *value, CbError *error);

#endif
