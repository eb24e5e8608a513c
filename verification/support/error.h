/* How the harness reports failure: a function returns false and fills in a CbError. */
#ifndef CB_SUPPORT_ERROR_H
#define CB_SUPPORT_ERROR_H

#include <stdbool.h>

#define CB_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* The program's exit statuses. */
typedef enum {
  CB_PASSED = 0,    /* every check passed */
  CB_FAILED = 1,    /* a check failed or was inconclusive */
  CB_BAD_INPUT = 2, /* bad usage or input */
  CB_BROKEN = 3     /* a run broke, or its results could not be written */
} CbStatus;

typedef struct {
  CbStatus status;
  char origin[512]; /* "file:line", or empty */
  char message[1024];
} CbError;

/* Sets the status and the message, and clears the origin. */
void cb_error_set(CbError *error, CbStatus status, const char *format, ...) CB_PRINTF(3);

/* cb_error_set as an expression that is false: `return cb_fail(error, CB_BAD_INPUT, ...);` */
#define cb_fail(...) (cb_error_set(__VA_ARGS__), false)

/* Sets the origin, unless a more precise one is there already. */
void cb_error_locate(CbError *error, const char *format, ...) CB_PRINTF(2);

/* Adds text to the end of the message. */
void cb_error_append(CbError *error, const char *format, ...) CB_PRINTF(2);

/* Prints "cutbench: origin: message" as one line on standard error, and returns the status. */
CbStatus cb_error_print(const CbError *error);

#endif
