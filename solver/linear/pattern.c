#include "linear/pattern.h"

#include "support/simd.h"
#include "support/status.h"
#include <gsl/gsl_sort_int.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

CfStatus cf_pattern_add(CfPattern *pattern, int count, const int *unknowns, CfError *error) {
  CF_TRY(CF_RESERVE(pattern->data, pattern->capacity, (size_t)pattern->length + count + 1, error));
  int *set = &pattern->data[pattern->length];
  set[0] = 0;
  for (int i = 0; i < count; i++)
    if (unknowns[i] >= 0) set[++set[0]] = unknowns[i];
  pattern->length += 1 + set[0];
  return CF_OK;
}

void cf_pattern_clear(CfPattern *pattern) {
  free(pattern->data);
  *pattern = (CfPattern){0};
}

int cf_pattern_unite(CfPattern *pattern, bool *is_listed) {
  int *data = pattern->data, count = 0;
  for (int next = 0; next < pattern->length;)
    for (int left = data[next++]; left > 0; left--) {
      const int unknown = data[count] = data[next++];
      count += !is_listed[unknown];
      is_listed[unknown] = true;
    }
  for (int i = 0; i < count; i++) is_listed[data[i]] = false;
  pattern->length = 0;
  return count;
}

/* Counting each item's rank takes no branch, and is vectorised. */
CF_VECTORISED void cf_sort_short(int count, int *items) {
  enum { LONGEST = 256 };
  if (count > LONGEST) {
    gsl_sort_int(items, 1, count);
    return;
  }
  int sorted[LONGEST];
  for (int i = 0; i < count; i++) {
    int rank = 0;
    for (int j = 0; j < count; j++) rank += items[j] < items[i];
    sorted[rank] = items[i];
  }
  memcpy(items, sorted, count * sizeof *items);
}

typedef struct {
  const CfPattern *pattern;
  int size;
  int *set_starts, *sets; /* for each unknown, where the sets that hold it are in the pattern */
  int *last_column;       /* [row] */
} Incidence;

static void list_sets(Incidence *incidence) {
  const int *data = incidence->pattern->data, length = incidence->pattern->length;
  for (int set = 0; set < length; set += 1 + data[set])
    for (int i = 1; i <= data[set]; i++) incidence->set_starts[data[set + i]]++;
  for (int i = 0; i < incidence->size; i++)
    incidence->set_starts[i + 1] += incidence->set_starts[i];
  for (int set = 0; set < length; set += 1 + data[set])
    for (int i = 1; i <= data[set]; i++)
      incidence->sets[--incidence->set_starts[data[set + i]]] = set;
}

static void enter(Incidence *incidence, int row, int column, int *starts, int *columns) {
  if (incidence->last_column[row] == column) return;
  incidence->last_column[row] = column;
  if (columns)
    columns[--starts[row]] = column;
  else
    starts[row]++;
}

/* Counts each row's entries or, given `columns`, fills the rows from their ends. Going column by
 * column leaves them sorted. */
static void visit_entries(Incidence *incidence, int *starts, int *columns) {
  for (int row = 0; row < incidence->size; row++) incidence->last_column[row] = -1;
  for (int column = incidence->size - 1; column >= 0; column--) {
    enter(incidence, column, column, starts, columns);
    for (int i = incidence->set_starts[column]; i < incidence->set_starts[column + 1]; i++) {
      const int *set = &incidence->pattern->data[incidence->sets[i]];
      for (int j = 1; j <= set[0]; j++) enter(incidence, set[j], column, starts, columns);
    }
  }
}

static CfStatus compress(Incidence *incidence, int **starts, int **columns, CfError *error) {
  const int size = incidence->size;
  CF_TRY(CF_ALLOCATE(incidence->set_starts, size + 1, error));
  CF_TRY(CF_ALLOCATE(incidence->sets, incidence->pattern->length, error));
  CF_TRY(CF_ALLOCATE(incidence->last_column, size, error));
  CF_TRY(CF_ALLOCATE(*starts, size + 1, error));
  list_sets(incidence);
  visit_entries(incidence, *starts, NULL);
  for (int row = 0; row < size; row++) {
    if ((*starts)[row] > INT_MAX - (*starts)[row + 1])
      return CF_FAIL(error, CF_BAD_INPUT, "mesh.h", "the matrix would have over %d entries",
                     INT_MAX);
    (*starts)[row + 1] += (*starts)[row];
  }
  CF_TRY(CF_ALLOCATE(*columns, (*starts)[size], error));
  visit_entries(incidence, *starts, *columns);
  return CF_OK;
}

CfStatus cf_pattern_compress(const CfPattern *pattern, int size, int **starts, int **columns,
                             CfError *error) {
  Incidence incidence = {.pattern = pattern, .size = size};
  const CfStatus status = compress(&incidence, starts, columns, error);
  free(incidence.set_starts);
  free(incidence.sets);
  free(incidence.last_column);
  return status;
}
