/* `training`: its data, and the network's design. */
#include "case/section.h"
#include "case/training_data.h"
#include "support/hash.h"
#include "support/text.h"

#include <stdlib.h>

enum { MOST_EPOCHS = 1000000, EPOCHS = 1000 };

char *cb_training_case_error_name(bool of_training, int output, bool largest) {
  return cb_format("%s%s_%s", of_training ? "training_" : "", cb_output_name(output),
                   largest ? "max" : "rms");
}

void cb_training_case_destroy(CbTrainingCase **handle) {
  CbTrainingCase *training_case = *handle;
  if (!training_case) return;
  free(training_case->training.samples);
  free(training_case->validation.samples);
  json_decref(training_case->training.runs);
  json_decref(training_case->validation.runs);
  json_decref(training_case->sources);
  json_decref(training_case->quantities);
  cf_network_destroy(&training_case->given);
  free(training_case);
  *handle = NULL;
}

static char *path_of(const CbSetup *setup, const json_t *node, const char *ending) {
  const json_t *directory = cb_setup_node(setup, "training.directory");
  if (!directory || strpbrk(json_string_value(node), "./"))
    return cb_input_path(setup->document, node, ending);
  return cb_format("%s/%s%s", json_string_value(directory), json_string_value(node), ending);
}

static bool read_file(CbSetup *setup, const json_t *node, bool is_source, CbDataFile *file,
                      CbError *error) {
  char *path = path_of(setup, node, ".csv");
  const bool valid = cb_data_file_read(path, file, error) &&
                     cb_training_scales(file, &setup->training_case->design.scales, error);
  setup->inputs.hash =
      cb_hash_bytes(setup->inputs.hash ^ CB_HASH_START, &file->hash, sizeof file->hash);
  if (is_source)
    json_array_append_new(setup->training_case->sources,
                          json_sprintf("data: %s, %d rows, of commit %s", json_string_value(node),
                                       file->row_count,
                                       cb_json_text(file->notes, "commit", "unknown")));
  free(path);
  return valid;
}

/* A coarse run needs its resolved twin, so all files are read before any gives samples. */
static bool read_set(CbSetup *setup, const char *key, CbSampleSet *set, CbError *error) {
  const CbTrainingCase *training_case = setup->training_case;
  const json_t *list = cb_setup_node(setup, key);
  const int count = (int)json_array_size(list);
  if (count == 0) return cb_setup_refuse(setup, list, error, "%s names no data", key);
  CbDataFile *files = cb_allocate(count, sizeof *files);
  bool valid = true;
  for (int i = 0; valid && i < 2 * count; i++) {
    const json_t *node = json_array_get(list, i % count);
    valid = i < count
                ? read_file(setup, node, set == &training_case->training, &files[i], error)
                : cb_training_samples(&training_case->design, files, count, i - count, set, error);
    if (!valid) cb_error_locate(error, "%s", cb_document_origin(setup->document, node));
  }
  for (int i = 0; i < count; i++) cb_data_file_release(&files[i]);
  free(files);
  if (valid && training_case->design.corrects && set->count == 0)
    return cb_setup_refuse(setup, list, error, "%s has no coarse runs, which a corrector needs",
                           key);
  return valid;
}

static bool check_split(const CbSetup *setup, CbError *error) {
  const char *run;
  json_t *present;
  json_object_foreach(setup->training_case->validation.runs, run, present) {
    if (json_object_get(setup->training_case->training.runs, run))
      return cb_setup_refuse(setup, cb_setup_node(setup, "training.validation"), error,
                             "the run with %s is in both the training and the validation data",
                             run);
  }
  return true;
}

static bool read_layers(CbSetup *setup, CbError *error) {
  CfNetworkDesign *design = &setup->training_case->design;
  const json_t *node = cb_setup_node(setup, "training.layers");
  const char *text = node ? json_string_value(node) : "50/20/20";
  for (char *end; design->layer_count < CF_MAX_HIDDEN_LAYERS; text = end + 1) {
    const long width = strtol(text, &end, 10);
    if (width < 1 || width > CF_MAX_WIDTH) break;
    design->widths[design->layer_count++] = (int)width;
    if (!*end) return true;
    if (*end != '/') break;
  }
  return cb_setup_refuse(setup, node, error,
                         "training.layers must be up to %d widths from 1 to %d, as in 50/20/20",
                         CF_MAX_HIDDEN_LAYERS, CF_MAX_WIDTH);
}

static bool read_design(CbSetup *setup, CbError *error) {
  static const char *const inputs[] = {"velocity", "extended", "history", NULL};
  CbTrainingCase *training_case = setup->training_case;
  const json_t *weights = cb_setup_node(setup, "training.weights");
  if (weights) {
    char *path = path_of(setup, weights, ".weights");
    training_case->given = cb_network_read(path, &setup->inputs.hash, error);
    free(path);
    if (!training_case->given)
      cb_error_locate(error, "%s", cb_document_origin(setup->document, weights));
    else
      training_case->design = *cf_network_design(training_case->given);
    return training_case->given != NULL;
  }
  int kind = 0;
  if (!cb_document_choice(setup->document, cb_setup_node(setup, "training.inputs"),
                          "training.inputs", inputs, &kind, error))
    return false;
  training_case->design.extended = kind == 1;
  training_case->design.corrects = kind == 2;
  return read_layers(setup, error) &&
         cb_document_flag(setup->document, cb_setup_node(setup, "training.symmetric"),
                          "training.symmetric", &training_case->design.symmetric, error);
}

static bool read_options(CbSetup *setup, CbError *error) {
  static const char *const targets[] = {"drag", "lift", "torque", "all", NULL};
  CfTraining *options = &setup->training_case->options;
  int target = CF_NETWORK_OUTPUTS, seed = 1;
  options->epochs = EPOCHS;
  const json_t *epochs = cb_setup_node(setup, "training.epochs"),
               *given_seed = cb_setup_node(setup, "training.seed");
  if ((epochs && !cb_read_count(setup->document, setup->scope, epochs, "training.epochs", 0,
                                MOST_EPOCHS, &options->epochs, error)) ||
      (given_seed && !cb_read_count(setup->document, setup->scope, given_seed, "training.seed", 1,
                                    INT32_MAX, &seed, error)) ||
      !cb_document_choice(setup->document, cb_setup_node(setup, "training.target"),
                          "training.target", targets, &target, error))
    return false;
  const json_t *noise = cb_setup_node(setup, "training.noise");
  if (!cb_setup_number(setup, noise, &options->noise, error)) return false;
  if (options->noise < 0 || options->noise > 1)
    return cb_setup_refuse(setup, noise, error, "training.noise must be from 0 to 1");
  json_object_set_new(setup->settings, "training.noise", json_real(options->noise));
  if (setup->training_case->given) options->epochs = 0;
  options->seed = seed;
  for (int i = 0; i < CF_NETWORK_OUTPUTS; i++)
    options->ignores[i] = target != CF_NETWORK_OUTPUTS && target != i;
  json_object_update_new(setup->settings,
                         json_pack("{sf sf ss}", "training.epochs", (double)options->epochs,
                                   "training.seed", (double)seed, "training.target",
                                   targets[target]));
  return true;
}

static void describe(CbSetup *setup) {
  CbTrainingCase *training_case = setup->training_case;
  CbText layers = {0};
  for (int i = 0; i < training_case->design.layer_count; i++)
    cb_text_printf(&layers, "%s%d", i ? "/" : "", training_case->design.widths[i]);
  json_object_set_new(setup->settings, "training.layers", json_string(layers.data));
  cb_text_free(&layers);
  for (int i = 0; i < 2 * 2 * CF_NETWORK_OUTPUTS; i++) {
    char *name =
        cb_training_case_error_name(i >= 2 * CF_NETWORK_OUTPUTS, i / 2 % CF_NETWORK_OUTPUTS, i % 2);
    json_array_append_new(training_case->quantities, json_string(name));
    free(name);
  }
  json_array_append_new(training_case->quantities, json_string("weights"));
}

bool cb_section_training(CbSetup *setup, CbError *error) {
  static const char *const own[] = {"training", "constants", "output", NULL};
  const char *key;
  json_t *node;
  json_object_foreach((json_t *)setup->root, key, node) {
    if (cb_word_index(key, own) < 0)
      return cb_setup_refuse(setup, node, error,
                             "a case with 'training' solves no flow, and has no '%s'", key);
  }
  CbTrainingCase *training_case = setup->training_case = cb_allocate(1, sizeof *training_case);
  *training_case = (CbTrainingCase){.training.runs = json_object(),
                                    .validation.runs = json_object(),
                                    .sources = json_array(),
                                    .quantities = json_array()};
  if (!read_design(setup, error) || !read_options(setup, error) ||
      !read_set(setup, "training.data", &training_case->training, error) ||
      !read_set(setup, "training.validation", &training_case->validation, error) ||
      !check_split(setup, error))
    return false;
  describe(setup);
  return true;
}
