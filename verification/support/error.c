#include "support/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void cb_error_set(CbError *error, CbStatus status, const char *format, ...) {
  char message[sizeof error->message]; /* an argument may be the old message */
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  error->status = status;
  error->origin[0] = '\0';
  memcpy(error->message, message, strlen(message) + 1);
}

void cb_error_locate(CbError *error, const char *format, ...) {
  if (error->origin[0]) return;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->origin, sizeof error->origin, format, arguments);
  va_end(arguments);
}

void cb_error_append(CbError *error, const char *format, ...) {
  const size_t used = strlen(error->message);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
  va_end(arguments);
}

CbStatus cb_error_print(const CbError *error) {
  char line[sizeof error->origin + sizeof error->message + 2];
  snprintf(line, sizeof line, "%s%s%s", error->origin, error->origin[0] ? ": " : "",
           error->message);
  /* Messages quote the input, which may hold line breaks and terminal escapes. */
  for (char *c = line; *c; c++)
    if ((unsigned char)*c < ' ') *c = ' ';
  fprintf(stderr, "cutbench: %s\n", line);
  return error->status;
}
