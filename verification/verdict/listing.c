#include "verdict/listing.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

const char cb_work_name[] = "work.csv";

double cb_listing_number(const json_t *record, const char *name) {
  const json_t *value = json_object_get(json_object_get(record, "quantities"), name);
  if (!value) value = json_object_get(json_object_get(record, "statistics"), name);
  return cb_json_to_number(value ? value : json_object_get(record, name));
}

static bool is_formula(const char *text) {
  char *end;
  strtod(text, &end);
  return *text && strchr("=+-@\t\r", *text) && *end;
}

void cb_listing_cell(CbText *table, int column, const char *text) {
  if (column > 0) cb_text_append(table, ",");
  char *safe = cb_format("%s%s", is_formula(text) ? "'" : "", text);
  if (strpbrk(safe, ",\"\r\n")) {
    const size_t length = strlen(safe), size = csv_write(NULL, 0, safe, length);
    char *quoted = cb_allocate(size, 1);
    cb_text_append_bytes(table, quoted, csv_write(quoted, size, safe, length));
    free(quoted);
  } else {
    cb_text_append(table, safe);
  }
  free(safe);
}

void cb_listing_row(CbText *table, const json_t *keys, const json_t *names, const json_t *record) {
  const int key_count = (int)json_array_size(keys);
  for (int column = 0; column < key_count + (int)json_array_size(names); column++) {
    const bool is_key = column < key_count;
    const char *name = json_string_value(is_key ? json_array_get(keys, column)
                                                : json_array_get(names, column - key_count));
    if (!name) name = "";
    const json_t *value =
        is_key ? json_object_get(json_object_get(record, "parameters"), name) : NULL;
    const CbDigits digits =
        cb_digits(is_key ? cb_json_to_number(value) : cb_listing_number(record, name));
    const char *text = json_is_string(value) ? json_string_value(value) : digits.text;
    cb_listing_cell(table, column, record ? text : name);
  }
  cb_text_append(table, "\n");
}
