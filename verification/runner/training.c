/* A run that trains a network, or tests one. Errors are over all six images of each sample. */
#include "runner/attempt.h"
#include "support/file.h"

#include <math.h>
#include <stdlib.h>

enum { CURVE_POINTS = 50, SHOWN_SAMPLES = 300, SURFACE_POINTS = 41 };

typedef struct {
  double rms[CF_NETWORK_OUTPUTS], largest[CF_NETWORK_OUTPUTS];
} Errors;

typedef struct {
  CbAttempt *attempt;
  const CbTrainingCase *training_case;
  CfNetwork *trained;
  CfNetworkSample *work; /* room for either set */
  CbText curve;
  CfStatus status;
  CfError fault;
} Trainer;

static void predict(Trainer *trainer, const CfNetwork *network, int count,
                    CfNetworkSample *samples) {
  if (trainer->status == CF_OK)
    trainer->status = cf_network_predict(network, count, samples, &trainer->fault);
}

/* For the loss curve one image of each sample will do. */
static Errors measure(Trainer *trainer, const CfNetwork *network, const CbSampleSet *set,
                      int passes) {
  Errors errors = {0};
  for (int pass = 0; pass < passes; pass++) {
    for (int i = 0; i < set->count; i++)
      trainer->work[i] = cf_network_image(&set->samples[i], (i + pass) % CF_SYMMETRIES);
    predict(trainer, network, set->count, trainer->work);
    for (int i = 0; i < set->count; i++) {
      const CfNetworkSample truth = cf_network_image(&set->samples[i], (i + pass) % CF_SYMMETRIES);
      for (int j = 0; j < CF_NETWORK_OUTPUTS; j++) {
        const double miss = fabs(trainer->work[i].outputs[j] - truth.outputs[j]);
        errors.rms[j] += miss * miss / passes / set->count;
        if (!(miss <= errors.largest[j])) errors.largest[j] = miss;
      }
    }
  }
  for (int j = 0; j < CF_NETWORK_OUTPUTS; j++) errors.rms[j] = sqrt(errors.rms[j]);
  return errors;
}

static void observe(void *context, const CfNetwork *network, int epoch) {
  Trainer *trainer = context;
  const CbTrainingCase *training_case = trainer->training_case;
  const CbBriefing *briefing = trainer->attempt->briefing;
  const int epochs = training_case->options.epochs;
  briefing->advance(briefing->context, (double)epoch / epochs);
  if (epoch > 1 && epoch < epochs && epoch % (epochs / CURVE_POINTS + 1) != 0) return;
  const Errors training = measure(trainer, network, &training_case->training, 1);
  const Errors validation = measure(trainer, network, &training_case->validation, 1);
  cb_text_printf(&trainer->curve, "%d", epoch);
  for (int j = 0; j < CF_NETWORK_OUTPUTS; j++)
    cb_text_printf(&trainer->curve, " %.6g %.6g", training.rms[j], validation.rms[j]);
  cb_text_append(&trainer->curve, "\n");
}

static void record_errors(Trainer *trainer, const CfNetwork *network) {
  const CbTrainingCase *training_case = trainer->training_case;
  json_t *quantities = json_object_get(trainer->attempt->record, "quantities");
  for (int of_training = 0; of_training < 2; of_training++) {
    const Errors errors =
        measure(trainer, network,
                of_training ? &training_case->training : &training_case->validation, CF_SYMMETRIES);
    for (int i = 0; i < 2 * CF_NETWORK_OUTPUTS; i++) {
      char *name = cb_training_case_error_name(of_training, i / 2, i % 2);
      const double value = (i % 2 ? errors.largest : errors.rms)[i / 2];
      json_object_set_new(quantities, name,
                          cb_json_from_number(training_case->options.ignores[i / 2] ? NAN : value));
      free(name);
    }
  }
  json_object_set_new(quantities, "weights", json_real(cf_network_weight_count(network)));
}

static CbText list_predictions(Trainer *trainer, const CfNetwork *network) {
  const CbSampleSet *set = &trainer->training_case->validation;
  CbText text = {0};
  cb_text_append(&text,
                 "# drag, lift and torque in turn: the resolved run's, then the network's\n");
  for (int i = 0; i < SHOWN_SAMPLES; i++) {
    const CfNetworkSample truth =
        cf_network_image(&set->samples[(long)i * set->count / SHOWN_SAMPLES], i % CF_SYMMETRIES);
    CfNetworkSample guess = truth;
    predict(trainer, network, 1, &guess);
    for (int j = 0; j < CF_NETWORK_OUTPUTS; j++)
      cb_text_printf(&text, "%.6g %.6g ", truth.outputs[j], guess.outputs[j]);
    cb_text_append(&text, "\n");
  }
  return text;
}

/* Over the disc of the velocities in training, with no acceleration and no spin. */
static CbText list_surface(Trainer *trainer, const CfNetwork *network) {
  const CbSampleSet *set = &trainer->training_case->training;
  double range = 0;
  for (int i = 0; i < set->count; i++)
    range = fmax(range, hypot(set->samples[i].inputs[0], set->samples[i].inputs[1]));
  CbText text = {0};
  cb_text_append(&text, "# velocity_x velocity_y drag lift torque\n");
  for (int i = 0; i < SURFACE_POINTS; i += 2) {
    for (int j = 0; j < 2 * SURFACE_POINTS - 1; j++) {
      const double radius = range * i / (SURFACE_POINTS - 1),
                   angle = M_PI * j / (SURFACE_POINTS - 1);
      CfNetworkSample sample = {.inputs = {radius * cos(angle), radius * sin(angle)}};
      predict(trainer, network, 1, &sample);
      cb_text_printf(&text, "%.5g %.5g %.5g %.5g %.5g\n", sample.inputs[0], sample.inputs[1],
                     sample.outputs[0], sample.outputs[1], sample.outputs[2]);
    }
    cb_text_append(&text, "\n");
  }
  return text;
}

static CbText list_weights(Trainer *trainer) {
  const json_t *provenance = trainer->attempt->briefing->provenance;
  const CbTrainingCase *training_case = trainer->training_case;
  CbText notes = {0}, text = {0};
  cb_text_printf(&notes, "command: %s\ncommit: %s\nseed: %lu\nepochs: %d\nnoise: %g\n",
                 cb_json_text(provenance, "command", ""), cb_json_text(provenance, "commit", ""),
                 training_case->options.seed, training_case->options.epochs,
                 training_case->options.noise);
  for (size_t i = 0; i < json_array_size(training_case->sources); i++)
    cb_text_printf(&notes, "%s\n", json_string_value(json_array_get(training_case->sources, i)));
  FILE *stream = open_memstream(&text.data, &text.length);
  if (stream && trainer->status == CF_OK)
    trainer->status = cf_network_write(trainer->trained, notes.data, stream, &trainer->fault);
  if (stream) fclose(stream);
  cb_text_free(&notes);
  return text;
}

/* Frees the contents. */
static bool keep(const Trainer *trainer, const char *key, const char *name, CbText contents,
                 CbError *error) {
  const CbAttempt *attempt = trainer->attempt;
  char *path = cb_format("%s/%s", attempt->job->directory, name);
  const bool written = cb_directory_make(attempt->job->directory, error) &&
                       cb_file_write(path, contents.data, contents.length, error);
  json_object_set_new(json_object_get(attempt->record, "training"), key, json_string(name));
  free(path);
  cb_text_free(&contents);
  return written;
}

static void train(Trainer *trainer) {
  const CbTrainingCase *training_case = trainer->training_case;
  const CbSampleSet *set = &training_case->training;
  CfTraining options = training_case->options;
  options.observe = observe;
  options.context = trainer;
  cb_text_append(
      &trainer->curve,
      "# epoch; drag, lift and torque in turn: RMS error in training, then in validation\n");
  trainer->status = cf_network_create(&training_case->design, set->count, set->samples,
                                      options.seed, &trainer->trained, &trainer->fault);
  if (trainer->status != CF_OK) return;
  const CfStatus status =
      cf_network_train(trainer->trained, set->count, set->samples, &options, &trainer->fault);
  if (status != CF_OK) trainer->status = status;
}

static bool report(Trainer *trainer, CbError *error) {
  const CfNetwork *network = trainer->trained ? trainer->trained : trainer->training_case->given;
  record_errors(trainer, network);
  json_object_set_new(trainer->attempt->record, "training", json_object());
  if (!keep(trainer, "predictions", "predictions.dat", list_predictions(trainer, network), error) ||
      (!cf_network_design(network)->corrects && /* its load depends on more than two numbers */
       !keep(trainer, "surface", "surface.dat", list_surface(trainer, network), error)))
    return false;
  if (!trainer->trained) return true;
  const CbText curve = trainer->curve;
  trainer->curve = (CbText){0};
  return keep(trainer, "loss", "loss.dat", curve, error) &&
         keep(trainer, "weights", cb_weights_name, list_weights(trainer), error);
}

const char cb_weights_name[] = "network.weights";

bool cb_attempt_train(CbAttempt *attempt, CbError *error) {
  const CbTrainingCase *training_case = attempt->setup->training_case;
  Trainer trainer = {
      .attempt = attempt,
      .training_case = training_case,
      .work = cb_allocate((size_t)training_case->training.count + training_case->validation.count,
                          sizeof(CfNetworkSample))};
  if (!training_case->given) train(&trainer);
  const bool reported = trainer.status != CF_OK || report(&trainer, error);
  json_object_set_new(attempt->record, "seconds", json_real(cb_attempt_seconds(attempt)));
  cf_network_destroy(&trainer.trained);
  cb_text_free(&trainer.curve);
  free(trainer.work);
  return reported && cb_attempt_accept(attempt, trainer.status, &trainer.fault, error);
}
