/* A table of our results beside published ones, as cells of text that any format can set. */
#ifndef CB_REPORTS_TABLE_H
#define CB_REPORTS_TABLE_H

#include "verdict/reference.h"
#include "verdict/selection.h"

typedef enum { CB_COLUMN_KEY, CB_COLUMN_OURS, CB_COLUMN_PUBLISHED } CbColumnKind;

typedef struct {
  CbColumnKind kind;
  const char *name;        /* our key or quantity; NULL if only the published table has it */
  const char *printed;     /* the published column; NULL if there is none */
  const json_t *reference; /* from which the errors are taken, or NULL */
  /* If not NULL, the column holds the integral over time of how far a run's signal of `name` lies
   * from this run's. */
  const CbRunRecord *base;
} CbColumn;

typedef struct {
  char *text;
  char *error;     /* the signed distance from the column's reference; may be empty */
  int digits;      /* that mean something in a number of ours; 0 for all */
  int printed_row; /* its row of the published table, from 1; or 0 */
  bool is_closer;  /* to the truth than its counterpart */
  bool is_shipped; /* and not solved here */
} CbCell;

typedef struct {
  const json_t *published; /* the entry in the library, or NULL */
  json_t *printed_rows;
  CbColumn *columns; /* a published column follows its counterpart of ours */
  int column_count;
  CbCell *cells; /* [row_count][column_count] */
  int row_count;
  int shipped_rows;
  int rows_not_run; /* published rows that no run matches */
} CbTable;

/* Builds an entry of a part's "tables": the published rows in their order, then our other runs. */
bool cb_table_build(const json_t *request, const CbPartRecord *part, const CbLibrary *library,
                    CbTable *table, CbError *error);
void cb_table_free(CbTable *table);

/* A new map from each printed number in a column that we compute to whether we have one for it. */
json_t *cb_table_coverage(const CbTable *table);

/* A new string: a cell's text with the digits that mean something, or a dash if it has none. */
char *cb_cell_shown(const CbCell *cell);

/* The request's own, or else that of its kind, or else `fallback`. */
const char *cb_table_title(const CbTable *table, const json_t *request, const char *fallback);

#endif
