#include "runner/results.h"

#include "support/file.h"
#include "verdict/listing.h"

#include <stdlib.h>

static const char file_name[] = "results.csv";

bool cb_results_write(const char *output, const CbJob *jobs, CbError *error) {
  CbText table = {0};
  json_t *swept = cb_run_swept_keys(jobs->run);
  cb_listing_row(&table, swept, jobs->run->quantities, NULL);
  for (int i = 0; i < jobs->part->run_count; i++) {
    json_t *record = cb_job_read_record(&jobs[i]);
    if (record) cb_listing_row(&table, swept, jobs->run->quantities, record);
    json_decref(record);
  }
  char *directory = cb_part_directory(output, jobs->study, jobs->part);
  char *path = cb_format("%s/%s", directory, file_name);
  const bool written =
      cb_directory_make(directory, error) && cb_file_write(path, table.data, table.length, error);
  free(path);
  free(directory);
  json_decref(swept);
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
