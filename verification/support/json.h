/* The stored JSON formats. Each is an object with a "format" number. */
#ifndef CB_SUPPORT_JSON_H
#define CB_SUPPORT_JSON_H

#include "support/error.h"

#include <jansson.h>

/* The newest format of case files and stored files that this program reads, and the one it writes.
 */
enum { CB_FORMAT = 1 };

/* NULL if the file is missing or damaged, or its format is newer than CB_FORMAT. */
json_t *cb_json_read(const char *path, CbError *error);

/* Atomic, as cb_file_write. */
bool cb_json_write(const char *path, const json_t *value, CbError *error);

/* JSON has no NaN or infinity: they are stored as "nan", "inf" and "-inf". */
json_t *cb_json_from_number(double value);

/* The reverse. Anything else, NULL included, is NaN. */
double cb_json_to_number(const json_t *value);

/* A string from any bytes. If they are not UTF-8, those outside ASCII become '?'. */
json_t *cb_json_from_text(const char *text);

/* An object's member as a string, or `fallback` if it is absent or no string. */
const char *cb_json_text(const json_t *object, const char *key, const char *fallback);

/* Whether an array holds the string. */
bool cb_json_contains(const json_t *array, const char *text);

#endif
