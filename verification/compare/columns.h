/* Which of a sheet's columns holds what. */
#ifndef CB_COMPARE_COLUMNS_H
#define CB_COMPARE_COLUMNS_H

#include "compare/column.h"

enum { CB_MOST_COUNTERS = 4 };

typedef struct {
  CbSheetColumn *items; /* the time first, in a series */
  int count;
  bool is_series;
  bool has_time; /* of any other table: its seconds were named as a time */
  int counters[CB_MOST_COUNTERS], counter_count; /* the columns that count iterations or steps */
  CbText converted;                              /* the names of those that are not in SI units */
  CbText unused;                                 /* the header's other names */
} CbColumns;

/* From the header, and from --columns, which may be NULL and goes first. The meanings are borrowed
 * from the vocabulary. Release the columns even if this fails. */
bool cb_columns_choose(const CbBrief *brief, const json_t *vocabulary, const CbSheet *sheet,
                       const char *option, CbColumns *columns, CbError *error);
void cb_columns_release(CbColumns *columns);

#endif
