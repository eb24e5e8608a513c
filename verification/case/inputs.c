#include "case/inputs.h"

#include "case/constants.h"
#include "support/encoding.h"
#include "support/file.h"
#include "support/hash.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_WEIGHTS = 256 << 20 };

static const char default_network[] = "corrector";

/* Data files give their keys to six digits. */
static const double key_tolerance = 1e-5;

CfNetwork *cb_network_read(const char *path, uint64_t *hash, CbError *error) {
  CbText text = {0};
  CfNetwork *network = NULL;
  if (cb_file_read(path, LARGEST_WEIGHTS, &text, error) && cb_text_decode(&text, path, error)) {
    cb_text_append(&text, "\n");
    *hash = cb_hash_bytes(*hash ^ CB_HASH_START, text.data, text.length);
    FILE *stream = fmemopen(text.data, text.length, "r");
    CfError fault = {.message = "out of memory"};
    if (!stream || cf_network_read(stream, &network, &fault) != CF_OK)
      cb_error_set(error, CB_BAD_INPUT, "%s: %s", path, fault.message);
    if (stream) fclose(stream);
  }
  cb_text_free(&text);
  return network;
}

/* Frees the path. */
static bool add_network(CbInputs *inputs, const char *name, char *path, CbError *error) {
  CfNetwork *network = cb_network_read(path, &inputs->hash, error);
  free(path);
  if (!network) return false;
  inputs->networks = cb_grow(inputs->networks, inputs->network_count, sizeof *inputs->networks);
  inputs->networks[inputs->network_count++] = (CbNamedNetwork){name, network};
  return true;
}

/* Clears wanted[row] where a column differs from its expression. */
static bool select_rows(const CbDataFile *file, const CbDocument *document, CbScope *scope,
                        const json_t *where, bool *wanted, CbError *error) {
  for (int row = 0; row < file->row_count; row++) wanted[row] = true;
  const char *name;
  json_t *node;
  json_object_foreach((json_t *)where, name, node) {
    int column;
    double value = 0;
    if (!cb_data_file_column(file, name, &column, error) ||
        !cb_read_number(document, scope, node, &value, error))
      return false;
    for (int row = 0; row < file->row_count; row++)
      wanted[row] &=
          fabs(cb_data_file_row(file, row)[column] - value) <= key_tolerance * fabs(value);
  }
  return true;
}

static bool take_rows(CbNamedSignal *signal, const CbDataFile *file, const char *name,
                      const bool *wanted, CbError *error) {
  int time_column, column, count = 0;
  if (!cb_data_file_column(file, "t", &time_column, error) ||
      !cb_data_file_column(file, name, &column, error))
    return false;
  double *times = signal->times = cb_allocate(file->row_count, sizeof(double));
  double *values = signal->values = cb_allocate(file->row_count, sizeof(double));
  for (int row = 0; row < file->row_count; row++) {
    times[count] = cb_data_file_row(file, row)[time_column];
    values[count] = cb_data_file_row(file, row)[column];
    if (!wanted[row] || !isfinite(times[count] + values[count])) continue;
    if (count > 0 && times[count] <= times[count - 1])
      return cb_fail(error, CB_BAD_INPUT,
                     "the times in %s do not rise at t = %g; choose one run with 'where'",
                     file->path, times[count]);
    count++;
  }
  if (count < 2)
    return cb_fail(error, CB_BAD_INPUT, "%s has fewer than two rows for this signal", file->path);
  signal->spline =
      cb_spline_create(&(CbSignal){count, times, values}, (CbWindow){times[0], times[count - 1]});
  return true;
}

static bool read_signal(CbInputs *inputs, const CbDocument *document, CbScope *scope,
                        const char *name, const json_t *node, CbError *error) {
  inputs->signals = cb_grow(inputs->signals, inputs->signal_count, sizeof *inputs->signals);
  CbNamedSignal *signal = &inputs->signals[inputs->signal_count++];
  signal->name = name;
  char *path = cb_input_path(document, json_object_get(node, "file"), ".csv");
  CbDataFile file;
  bool valid = cb_data_file_read(path, &file, error);
  bool *wanted = cb_allocate(file.row_count, sizeof *wanted);
  valid = valid &&
          select_rows(&file, document, scope, json_object_get(node, "where"), wanted, error) &&
          take_rows(signal, &file, cb_json_text(node, "column", name), wanted, error);
  inputs->hash = cb_hash_bytes(inputs->hash ^ CB_HASH_START, &file.hash, sizeof file.hash);
  free(wanted);
  free(path);
  cb_data_file_release(&file);
  return valid;
}

bool cb_inputs_read(CbInputs *inputs, const CbDocument *document, const json_t *root,
                    CbScope *scope, CbError *error) {
  static const char *const sections[] = {"networks", "signals"};
  for (int i = 0; i < CB_LENGTH(sections); i++) {
    const char *name;
    json_t *node;
    json_object_foreach(json_object_get(root, sections[i]), name, node) {
      if (i ? read_signal(inputs, document, scope, name, node, error)
            : add_network(inputs, name, cb_input_path(document, node, ".weights"), error))
        continue;
      cb_error_locate(error, "%s", cb_document_origin(document, node));
      return false;
    }
  }
  const char *force = cb_json_text(json_object_get(root, "method"), "force", "");
  return inputs->network_count > 0 || strcmp(force, "network") != 0 ||
         add_network(inputs, default_network, cb_shipped_input_path(default_network, ".weights"),
                     error);
}

void cb_inputs_release(CbInputs *inputs) {
  for (int i = 0; i < inputs->network_count; i++) cf_network_destroy(&inputs->networks[i].network);
  for (int i = 0; i < inputs->signal_count; i++) {
    cb_spline_destroy(&inputs->signals[i].spline);
    free(inputs->signals[i].times);
    free(inputs->signals[i].values);
  }
  cb_integrals_release(&inputs->integrals);
  free(inputs->networks);
  free(inputs->signals);
  *inputs = (CbInputs){0};
}
