#include "compare/entry.h"

#include "compare/vocabulary.h"
#include "verdict/records.h"

#include <math.h>
#include <stdlib.h>

static bool is_known(const void *vocabulary, const char *name) {
  return cb_vocabulary_find(vocabulary, name) != NULL;
}

bool cb_entry_read(const CbBrief *brief, const char *path, const char *option, CbEntry *entry,
                   CbError *error) {
  *entry = (CbEntry){.path = path,
                     .records = json_array(),
                     .swept = json_array(),
                     .reasons = json_object(),
                     .unreached = json_array(),
                     .traces = json_object(),
                     .drifts = json_object(),
                     .findings = json_array(),
                     .checks = json_array(),
                     .missing = json_object(),
                     .best = json_copy(brief->best),
                     .digits = json_object()};
  json_t *vocabulary = cb_vocabulary_make(brief);
  CbSheet sheet;
  CbColumns columns = {0};
  const bool read = cb_sheet_open(path, is_known, vocabulary, &sheet, error) &&
                    cb_columns_choose(brief, vocabulary, &sheet, option, &columns, error) &&
                    (columns.is_series ? cb_entry_read_series
                                       : cb_entry_read_rows)(brief, &sheet, &columns, entry, error);
  if (sheet.footer)
    cb_entry_remark(entry, cb_format("The words from line %d on are passed over.", sheet.footer));
  if (columns.converted.length)
    cb_entry_remark(entry, cb_format("Converted to SI units: %s.", columns.converted.data));
  if (columns.unused.length)
    cb_entry_remark(entry, cb_format("Columns not used: %s.", columns.unused.data));
  cb_columns_release(&columns);
  cb_sheet_release(&sheet);
  json_decref(vocabulary);
  return read;
}

void cb_entry_release(CbEntry *entry) {
  json_t *owned[] = {entry->records,  entry->swept,     entry->reasons, entry->traces,
                     entry->findings, entry->checks,    entry->missing, entry->best,
                     entry->digits,   entry->unreached, entry->drifts};
  for (int i = 0; i < CB_LENGTH(owned); i++) json_decref(owned[i]);
  *entry = (CbEntry){0};
}

json_t *cb_entry_add_record(const CbBrief *brief, CbEntry *entry) {
  char *id = cb_format("row-%zu", json_array_size(entry->records) + 1);
  json_t *record =
      json_pack("{si ss ss ss s{} so s{} s{} s{} ss ss}", "format", CB_FORMAT, "id", id, "status",
                "ok", "message", "", "parameters", "settings", json_copy(brief->settings),
                "quantities", "statistics", "fallbacks", "seconds", "nan", "peak_memory_mb", "nan");
  json_object_set(record, "exact_norms", brief->exact_norms);
  json_array_append_new(entry->records, record);
  free(id);
  return record;
}

const json_t *cb_entry_finest(const CbEntry *entry) {
  CbRunRecord finest = {.record = json_array_get(entry->records, 0)};
  for (size_t i = 1; i < json_array_size(entry->records); i++) {
    const CbRunRecord run = {.record = json_array_get(entry->records, i)};
    const double gain =
        cb_run_number(&run, "method.order") - cb_run_number(&finest, "method.order");
    const bool is_coarser =
        entry->size && cb_run_number(&run, entry->size) > cb_run_number(&finest, entry->size);
    if (gain > 0 || (!(gain < 0) && !is_coarser)) finest = run;
  }
  return finest.record;
}

void cb_entry_remark(CbEntry *entry, char *sentence) {
  json_array_append_new(entry->findings, cb_json_from_text(sentence));
  free(sentence);
}
