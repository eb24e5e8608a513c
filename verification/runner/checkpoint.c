#include "runner/checkpoint.h"

#include "runner/history.h"
#include "runner/provenance.h"
#include "support/file.h"
#include "support/hash.h"

#include <stdlib.h>

static const char checkpoint_name[] = "checkpoint.bin";

static char *path_of(const CbJob *job) {
  return cb_format("%s/%s", job->directory, checkpoint_name);
}

static bool compose(const CbJob *job, const json_t *state, const CfFlow *flow, FILE *stream,
                    CbError *error) {
  json_t *header = json_pack("{si ss ss sO}", "format", CB_FORMAT, "release", cb_version, "hash",
                             job->hash, "state", state);
  json_dumpf(header, stream, JSON_COMPACT);
  json_decref(header);
  fputc('\n', stream);
  CfError fault;
  if (cf_flow_save(flow, stream, &fault)) return cb_fail(error, CB_BROKEN, "%s", fault.message);
  return fflush(stream) == 0 || cb_fail(error, CB_BROKEN, "out of memory");
}

bool cb_checkpoint_write(const CbJob *job, const json_t *state, const CfFlow *flow,
                         CbError *error) {
  char *bytes = NULL;
  size_t count = 0;
  FILE *stream = open_memstream(&bytes, &count);
  if (!stream) return cb_fail(error, CB_BROKEN, "out of memory");
  bool written = compose(job, state, flow, stream, error);
  const uint64_t hash = cb_hash_bytes(CB_HASH_START, bytes, written ? count : 0);
  fwrite(&hash, sizeof hash, 1, stream);
  fclose(stream);
  char *path = path_of(job);
  written = written && cb_file_write(path, bytes, count, error);
  free(path);
  free(bytes);
  return written;
}

bool cb_checkpoint_exists(const CbJob *job) {
  char *path = path_of(job);
  const bool exists = cb_file_exists(path);
  free(path);
  return exists;
}

static bool is_whole(const CbText *file) {
  uint64_t hash;
  if (file->length <= sizeof hash) return false;
  memcpy(&hash, file->data + file->length - sizeof hash, sizeof hash);
  return hash == cb_hash_bytes(CB_HASH_START, file->data, file->length - sizeof hash);
}

/* The first release did not name itself. */
static bool is_of_other_release(const json_t *header) {
  return strcmp(cb_json_text(header, "release", "0.1.0"), cb_version) != 0;
}

/* An upgrade keeps the work done. A rebuild of the same release is a change that is being tested.
 */
static bool check_header(const CbJob *job, const json_t *header, CbError *error) {
  if (json_integer_value(json_object_get(header, "format")) > CB_FORMAT)
    return cb_fail(error, CB_BROKEN, "it has a newer format");
  return is_of_other_release(header) || strcmp(cb_json_text(header, "hash", ""), job->hash) == 0 ||
         cb_fail(error, CB_BROKEN, "another build or other solver options wrote it");
}

static json_t *restore(const CbJob *job, FILE *stream, CfFlow *flow, CbError *error) {
  json_t *header = json_loadf(stream, JSON_DISABLE_EOF_CHECK, NULL), *state = NULL;
  fgetc(stream); /* the end of its line */
  CfError fault;
  if (check_header(job, header, error)) {
    if (is_of_other_release(header))
      json_object_set_new(json_object_get(header, "state"), "upgraded", json_true());
    if (cf_flow_restore(flow, stream, &fault) == CF_OK)
      state = json_incref(json_object_get(header, "state"));
    else
      cb_error_set(error, CB_BROKEN, "%s", fault.message);
  }
  json_decref(header);
  return state;
}

json_t *cb_checkpoint_read(const CbJob *job, CfFlow *flow, CbError *error) {
  char *path = path_of(job);
  CbText file = {0};
  json_t *state = NULL;
  if (cb_file_read(path, SIZE_MAX, &file, error)) {
    cb_error_set(error, CB_BROKEN, "it is damaged");
    FILE *stream = is_whole(&file) ? fmemopen(file.data, file.length, "rb") : NULL;
    if (stream) state = restore(job, stream, flow, error);
    if (stream) fclose(stream);
  }
  cb_text_free(&file);
  free(path);
  return state;
}

bool cb_checkpoint_tidy(const CbJob *job, CbError *error) {
  return cb_directory_clear(job->directory, ".partial", error);
}

bool cb_checkpoint_remove(const CbJob *job, CbError *error) {
  return cb_file_remove(job->directory, checkpoint_name, error) &&
         cb_file_remove(job->directory, cb_readings_name, error) && cb_checkpoint_tidy(job, error);
}
