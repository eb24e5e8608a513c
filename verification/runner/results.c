#include "runner/results.h"

#include "support/file.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

static const char file_name[] = "results.csv";

static void append_cell(CbText *table, int column, const char *text) {
  if (column > 0) cb_text_append(table, ",");
  if (!strpbrk(text, ",\"\r\n")) {
    cb_text_append(table, text);
    return;
  }
  const size_t length = strlen(text), size = csv_write(NULL, 0, text, length);
  char *quoted = cb_allocate(size, 1);
  cb_text_append_bytes(table, quoted, csv_write(quoted, size, text, length));
  free(quoted);
}

/* The row of a record; or the header, if it is NULL. `first` gives the columns their order. */
static void append_row(CbText *table, const CbRun *first, const json_t *record) {
  int column = 0;
  size_t index;
  const char *key;
  json_t *entry;
  json_object_foreach(first->parameters, key, entry) {
    const json_t *value = json_object_get(json_object_get(record, "parameters"), key);
    const CbDigits digits = cb_digits(cb_json_to_number(value));
    const char *text = json_is_string(value) ? json_string_value(value) : digits.text;
    append_cell(table, column++, record ? text : key);
  }
  json_array_foreach(first->quantities, index, entry) {
    const char *name = json_string_value(entry);
    const json_t *value = json_object_get(json_object_get(record, "quantities"), name);
    const CbDigits digits = cb_digits(cb_json_to_number(value));
    append_cell(table, column++, record ? digits.text : name);
  }
  cb_text_append(table, "\n");
}

bool cb_results_write(const char *output, const CbJob *jobs, CbError *error) {
  CbText table = {0};
  append_row(&table, jobs->run, NULL);
  for (int i = 0; i < jobs->part->run_count; i++) {
    json_t *record = cb_job_read_record(&jobs[i]);
    if (record) append_row(&table, jobs->run, record);
    json_decref(record);
  }
  char *directory = cb_part_directory(output, jobs->study, jobs->part);
  char *path = cb_format("%s/%s", directory, file_name);
  const bool written =
      cb_directory_make(directory, error) && cb_file_write(path, table.data, table.length, error);
  free(path);
  free(directory);
  cb_text_free(&table);
  return written;
}

bool cb_results_remove(const char *output, const CbStudy *study, const CbPart *part,
                       CbError *error) {
  char *directory = cb_part_directory(output, study, part);
  const bool removed = cb_file_remove(directory, file_name, error);
  free(directory);
  return removed;
}
