/* Failing with a message, and allocation that reports failure. */
#ifndef CUTFEM_SUPPORT_STATUS_H
#define CUTFEM_SUPPORT_STATUS_H

#include <cutfem/error.h>
#include <stddef.h>

/* Returns at a failure. Use it only where an owner further up frees what was allocated. */
#define CF_TRY(call)                                                                               \
  do {                                                                                             \
    const CfStatus tried_ = (call);                                                                \
    if (tried_ != CF_OK) return tried_;                                                            \
  } while (0)

void cf_error_set(CfError *error, CfStatus status, const char *subject, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Fills in the error and yields the status. A macro, so that analysers see that it is not CF_OK. */
#define CF_FAIL(error, status, subject, ...)                                                       \
  (cf_error_set(error, status, subject, __VA_ARGS__), (CfStatus)(status))

#define CF_NO_MEMORY(error) CF_FAIL(error, CF_OUT_OF_MEMORY, "", "out of memory")

/* "(x, y)" for a message, with z unless that is 0. */
typedef struct {
  char text[64];
} CfPointText;
CfPointText cf_point_text(const double x[3]);

/* Zeroed memory; never NULL merely because the count is zero. */
void *cf_allocate(size_t count, size_t size);

/* Points `pointer` at `count` zeroed items. */
#define CF_ALLOCATE(pointer, count, error)                                                         \
  (((pointer) = cf_allocate(count, sizeof *(pointer))) ? CF_OK : CF_NO_MEMORY(error))

/* Lengthens the array whose pointer is at `address` from `before` items to `after`, with zeros. */
CfStatus cf_extend(void *address, size_t before, size_t after, size_t size, CfError *error);

#define CF_EXTEND(pointer, before, after, error)                                                   \
  cf_extend(&(pointer), before, after, sizeof *(pointer), error)

/* Grows the array whose pointer is at `address` to hold `needed` items, keeping its contents. */
CfStatus cf_reserve(void *address, int *capacity, size_t needed, size_t size, CfError *error);

#define CF_RESERVE(pointer, capacity, needed, error)                                               \
  cf_reserve(&(pointer), &(capacity), needed, sizeof *(pointer), error)

#endif
