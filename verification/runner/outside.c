#include "runner/outside.h"

#include "case/exact_norms.h"
#include "runner/process.h"
#include "support/file.h"
#include "support/hash.h"

#include <math.h>
#include <stdlib.h>

enum { LARGEST_REPLY = 16 << 20, LARGEST_PROGRAM = 1 << 28 };
const char cb_outside_suffix[] = "-outside";
static const char request_name[] = "request.json", reply_name[] = "reply.txt",
                  log_name[] = "solver.log";

uint64_t cb_outside_hash(const CbOutside *outside) {
  static const char separators[] = " \t\n'\";&|<>()";
  uint64_t hash = cb_hash_text(CB_HASH_START, outside->command);
  char *words = cb_copy(outside->command), *rest = NULL;
  for (char *word = strtok_r(words, separators, &rest); word;
       word = strtok_r(NULL, separators, &rest)) {
    CbText bytes = {0};
    CbError ignored;
    if (cb_file_is_regular(word) && cb_file_read(word, LARGEST_PROGRAM, &bytes, &ignored))
      hash = cb_hash_bytes(hash, bytes.data, bytes.length);
    cb_text_free(&bytes);
  }
  free(words);
  return hash;
}

static bool write_request(const CbJob *job, const char *path, CbError *error) {
  char *directory = realpath(job->directory, NULL);
  json_t *request = json_pack(
      "{si ss% ss ss ss so sO sO sO sO}", "format", CB_FORMAT, "study", job->study->name,
      strlen(job->study->name) - strlen(cb_outside_suffix), "part", job->part->name, "tier",
      cb_tier_names[job->study->tier], "id", job->run->id, "directory",
      cb_json_from_text(directory ? directory : job->directory), "parameters", job->run->parameters,
      "settings", job->run->settings, "quantities", job->run->quantities, "case", job->run->root);
  const bool written = cb_json_write(path, request, error);
  json_decref(request);
  free(directory);
  return written;
}

/* The object that ends the output and starts on a line of its own: a solver may talk before it. */
static json_t *find_reply(const CbText *output) {
  for (size_t i = output->length; i-- > 0;) {
    if (output->data[i] != '{' || (i > 0 && output->data[i - 1] != '\n')) continue;
    json_t *reply = json_loads(output->data + i, JSON_DECODE_INT_AS_REAL, NULL);
    if (reply) return reply;
  }
  return NULL;
}

static bool check_reply(const json_t *reply, const char *path, CbError *error) {
  if (!reply)
    return cb_fail(error, CB_BROKEN, "the solver's output does not end in a JSON object; see %s",
                   path);
  if (json_number_value(json_object_get(reply, "format")) > CB_FORMAT)
    return cb_fail(error, CB_BROKEN, "the solver's reply has a newer format than %d", CB_FORMAT);
  if (json_object_get(reply, "error"))
    return cb_fail(error, CB_BROKEN, "the solver says: %.500s", cb_json_text(reply, "error", ""));
  return json_is_object(json_object_get(reply, "quantities")) ||
         cb_fail(error, CB_BROKEN, "the solver's reply has no object 'quantities'; see %s", path);
}

static bool record_reply(const CbJob *job, const json_t *reply, const CbProcess *process,
                         json_t *provenance, CbError *error) {
  json_t *record = cb_job_start_record(job, provenance, NULL), *name;
  size_t i;
  json_array_foreach(job->run->quantities, i, name) {
    const json_t *value =
        json_object_get(json_object_get(reply, "quantities"), json_string_value(name));
    json_object_set_new(json_object_get(record, "quantities"), json_string_value(name),
                        cb_json_from_number(cb_json_to_number(value)));
  }
  CbSetup *setup = cb_setup_create(job->study->document, job->run->root, job->run->alone, error);
  if (setup) json_object_set_new(record, "exact_norms", cb_exact_norms(setup));
  cb_setup_destroy(&setup);
  json_t *unknowns = json_object_get(reply, "unknowns");
  if (json_is_number(unknowns))
    json_object_set(json_object_get(record, "statistics"), "unknowns", unknowns);
  json_object_set_new(record, "seconds", json_real(process->seconds));
  json_object_set_new(record, "peak_memory_mb", json_real(round(process->peak_memory_mb)));
  const bool written = cb_job_write_record(job, record, error);
  json_decref(record);
  return written;
}

bool cb_outside_execute(const CbJob *job, const CbOutside *outside, json_t *provenance,
                        CbError *error) {
  CbProcess process = {.command = outside->command,
                       .input = cb_format("%s/%s", job->directory, request_name),
                       .output = cb_format("%s/%s", job->directory, reply_name),
                       .log = cb_format("%s/%s", job->directory, log_name),
                       .time_limit = outside->time_limit};
  CbText output = {0};
  bool done = cb_directory_make(job->directory, error) &&
              write_request(job, process.input, error) && cb_process_run(&process, error) &&
              cb_file_read(process.output, LARGEST_REPLY, &output, error);
  json_t *reply = done ? find_reply(&output) : NULL;
  done = done && check_reply(reply, process.output, error) &&
         record_reply(job, reply, &process, provenance, error);
  if (!done) error->status = CB_BROKEN;
  json_decref(reply);
  cb_text_free(&output);
  free(process.input);
  free(process.output);
  free(process.log);
  return done;
}
