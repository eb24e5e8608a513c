/* One thing that a sheet holds: a column, or a formula of columns. */
#ifndef CB_COMPARE_COLUMN_H
#define CB_COMPARE_COLUMN_H

#include "compare/brief.h"
#include "expression/expression.h"
#include "sheet/sheet.h"

enum { CB_MOST_TERMS = 32 };

typedef struct {
  const char *meaning; /* see compare/vocabulary.h */
  int term_count;
  struct {
    int index;     /* from 0 */
    double factor; /* from its unit */
  } terms[CB_MOST_TERMS];
  CbProgram *formula; /* of the terms; NULL if it is the first */
  bool is_count;
} CbSheetColumn;

/* In the header; "" if there is none. */
const char *cb_column_name(const CbSheet *sheet, int index);

/* A column's number from 1, or its name in the header. -1 if it is neither. */
int cb_column_find(const CbSheet *sheet, const char *text);

CbSheetColumn cb_column_plain(const char *meaning, int index);

/* From what --columns says of it: a column, a difference such as 7-12, or an expression of $N, the
 * header's names and the study's constants. The caller destroys the formula. */
bool cb_column_parse(const CbBrief *brief, const CbSheet *sheet, const char *meaning,
                     const char *text, CbSheetColumn *column, CbError *error);

bool cb_column_uses(const CbSheetColumn *column, int index);

/* An empty cell, or one that says that there is no value, is NaN. */
bool cb_column_read(const CbSheetColumn *column, const CbSheet *sheet, const CbCells *cells,
                    double *value, CbError *error);

#endif
