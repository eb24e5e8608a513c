#include "support/status.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void cf_error_set(CfError *error, CfStatus status, const char *subject, const char *format, ...) {
  if (!error) return;
  error->status = status;
  snprintf(error->subject, sizeof error->subject, "%s", subject);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
}

CfPointText cf_point_text(const double x[3]) {
  CfPointText point;
  if (x[2] == 0)
    snprintf(point.text, sizeof point.text, "(%g, %g)", x[0], x[1]);
  else
    snprintf(point.text, sizeof point.text, "(%g, %g, %g)", x[0], x[1], x[2]);
  return point;
}

void *cf_allocate(size_t count, size_t size) {
  return calloc(count ? count : 1, size);
}

CfStatus cf_reserve(void *address, int *capacity, size_t needed, size_t size, CfError *error) {
  if (needed <= (size_t)*capacity) return CF_OK;
  const size_t grown = needed + needed / 2 + 8;
  if (grown > INT_MAX) return CF_NO_MEMORY(error);
  void *items;
  memcpy(&items, address, sizeof items);
  items = realloc(items, grown * size);
  if (!items) return CF_NO_MEMORY(error);
  memcpy(address, &items, sizeof items);
  *capacity = (int)grown;
  return CF_OK;
}

CfStatus cf_extend(void *address, size_t before, size_t after, size_t size, CfError *error) {
  void *old, *grown = cf_allocate(after, size);
  if (!grown) return CF_NO_MEMORY(error);
  memcpy(&old, address, sizeof old);
  if (old) memcpy(grown, old, before * size);
  free(old);
  memcpy(address, &grown, sizeof grown);
  return CF_OK;
}
