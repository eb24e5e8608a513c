#include "reports/sheets.h"

#include "reports/html/html.h"
#include "reports/latex.h"
#include "reports/wording.h"
#include "support/file.h"
#include "verdict/listing.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *const cb_sheet_endings[] = {"html", "csv", "tex", NULL};

char *cb_sheet_stem(const CbStudyRecord *study, const CbPartRecord *part, int table) {
  const json_t *requests = json_object_get(part->plan, "tables");
  const char *id = cb_json_text(json_array_get(requests, table), "published", "");
  bool named = *id;
  for (const char *c = id; *c; c++)
    named = named && (isalnum((unsigned char)*c) || strchr("-.", *c));
  for (int i = 0; i < table; i++)
    named = named && strcmp(id, cb_json_text(json_array_get(requests, i), "published", "")) != 0;
  char *name = named ? cb_copy(id) : cb_format("%02d", table + 1);
  char *stem = cb_format("%s%s%s/tables/%s", study->name, *part->name ? "/" : "",
                         *part->name ? part->directory : "", name);
  free(name);
  return stem;
}

static void set_csv(CbText *csv, const CbTable *table) {
  for (int i = 0; i < table->column_count; i++) {
    const CbColumn *column = &table->columns[i];
    char *name = cb_format("%s%s", column->printed ? column->printed : column->name,
                           column->kind == CB_COLUMN_PUBLISHED ? "_printed" : "");
    cb_listing_cell(csv, i, name);
    free(name);
  }
  if (table->shipped_rows) cb_listing_cell(csv, table->column_count, "shipped");
  for (int row = 0; row < table->row_count; row++) {
    const CbCell *cells = &table->cells[row * table->column_count];
    bool is_shipped = false;
    cb_text_append(csv, "\n");
    for (int i = 0; i < table->column_count; i++) {
      cb_listing_cell(csv, i, cells[i].text);
      is_shipped |= cells[i].is_shipped;
    }
    if (table->shipped_rows) cb_listing_cell(csv, table->column_count, is_shipped ? "1" : "0");
  }
  cb_text_append(csv, "\n");
}

/* Frees the path and the text. */
static bool write_file(char *path, CbText *text, CbError *error) {
  char *folder = cb_format("%.*s", (int)(cb_base_name(path) - path), path);
  const bool written =
      cb_directory_make(folder, error) && cb_file_write(path, text->data, text->length, error);
  free(folder);
  free(path);
  cb_text_free(text);
  return written;
}

/* A table that cannot be built has no files, and the report says why. */
static bool write_table(const char *stem, const json_t *request, const CbPartRecord *part,
                        const CbLibrary *library, CbError *error) {
  CbTable table;
  CbError unbuilt;
  if (!cb_table_build(request, part, library, &table, &unbuilt)) return true;
  CbText texts[3] = {{0}}; /* in the order of the endings */
  cb_html_open_page(&texts[0], cb_base_name(stem), NULL);
  cb_html_notice(&texts[0], cb_word_unsolved_part(part));
  cb_html_table(&texts[0], request, part, library);
  cb_markup(&texts[0], "</body></html>\n");
  set_csv(&texts[1], &table);
  cb_latex_table(&texts[2], &table, request, part, library);
  cb_table_free(&table);
  bool written = true;
  for (int i = 0; i < CB_LENGTH(texts); i++)
    written =
        write_file(cb_format("%s.%s", stem, cb_sheet_endings[i]), &texts[i], error) && written;
  return written;
}

static bool write_work(char *path, const CbPartRecord *part, CbError *error) {
  json_t *names = json_pack("[sss]", "unknowns", "seconds", "peak_memory_mb"), *name;
  size_t index;
  json_array_foreach(json_object_get(part->plan, "quantities"), index, name) {
    if (json_is_string(name) && !cb_json_contains(names, json_string_value(name)))
      json_array_append(names, name);
  }
  const json_t *swept = json_object_get(part->plan, "swept");
  CbText csv = {0};
  cb_listing_row(&csv, swept, names, NULL);
  for (int i = 0; i < part->run_count; i++)
    if (part->runs[i].state == CB_RUN_OK) cb_listing_row(&csv, swept, names, part->runs[i].record);
  json_decref(names);
  return write_file(path, &csv, error);
}

bool cb_sheets_write(const CbStudyRecord *study, const CbLibrary *library, const char *directory,
                     CbError *error) {
  bool written = true;
  for (const CbPartRecord *part = study->parts; written && part < study->parts + study->part_count;
       part++) {
    written =
        write_work(cb_format("%s/%s/%s/%s", directory, study->name, part->directory, cb_work_name),
                   part, error);
    const json_t *requests = json_object_get(part->plan, "tables");
    for (int i = 0; written && i < (int)json_array_size(requests); i++) {
      char *relative = cb_sheet_stem(study, part, i);
      char *stem = cb_format("%s/%s", directory, relative);
      written = write_table(stem, json_array_get(requests, i), part, library, error);
      free(stem);
      free(relative);
    }
  }
  return written;
}
