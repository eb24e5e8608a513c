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
  const CbLesson *lesson;
  CfNetwork *trained;
  CfNetworkSample *work; /* room for either set */
  CbText curve;
  CfStatus status;
  CfError fault;
} Teacher;

static void predict(Teacher *teacher, const CfNetwork *network, int count,
                    CfNetworkSample *samples) {
  if (teacher->status == CF_OK)
    teacher->status = cf_network_predict(network, count, samples, &teacher->fault);
}

/* For the loss curve one image of each sample will do. */
static Errors measure(Teacher *teacher, const CfNetwork *network, const CbSampleSet *set,
                      int passes) {
  Errors errors = {0};
  for (int pass = 0; pass < passes; pass++) {
    for (int i = 0; i < set->count; i++)
      teacher->work[i] = cf_network_image(&set->samples[i], (i + pass) % CF_SYMMETRIES);
    predict(teacher, network, set->count, teacher->work);
    for (int i = 0; i < set->count; i++) {
      const CfNetworkSample truth = cf_network_image(&set->samples[i], (i + pass) % CF_SYMMETRIES);
      for (int j = 0; j < CF_NETWORK_OUTPUTS; j++) {
        const double miss = fabs(teacher->work[i].outputs[j] - truth.outputs[j]);
        errors.rms[j] += miss * miss / passes / set->count;
        if (!(miss <= errors.largest[j])) errors.largest[j] = miss;
      }
    }
  }
  for (int j = 0; j < CF_NETWORK_OUTPUTS; j++) errors.rms[j] = sqrt(errors.rms[j]);
  return errors;
}

static void observe(void *context, const CfNetwork *network, int epoch) {
  Teacher *teacher = context;
  const CbLesson *lesson = teacher->lesson;
  const CbBriefing *briefing = teacher->attempt->briefing;
  const int epochs = lesson->options.epochs;
  briefing->advance(briefing->context, (double)epoch / epochs);
  if (epoch > 1 && epoch < epochs && epoch % (epochs / CURVE_POINTS + 1) != 0) return;
  const Errors training = measure(teacher, network, &lesson->training, 1);
  const Errors validation = measure(teacher, network, &lesson->validation, 1);
  cb_text_printf(&teacher->curve, "%d", epoch);
  for (int j = 0; j < CF_NETWORK_OUTPUTS; j++)
    cb_text_printf(&teacher->curve, " %.6g %.6g", training.rms[j], validation.rms[j]);
  cb_text_append(&teacher->curve, "\n");
}

static void record_errors(Teacher *teacher, const CfNetwork *network) {
  const CbLesson *lesson = teacher->lesson;
  json_t *quantities = json_object_get(teacher->attempt->record, "quantities");
  for (int of_training = 0; of_training < 2; of_training++) {
    const Errors errors = measure(
        teacher, network, of_training ? &lesson->training : &lesson->validation, CF_SYMMETRIES);
    for (int i = 0; i < 2 * CF_NETWORK_OUTPUTS; i++) {
      char *name = cb_lesson_error_name(of_training, i / 2, i % 2);
      const double value = (i % 2 ? errors.largest : errors.rms)[i / 2];
      json_object_set_new(quantities, name,
                          cb_json_from_number(lesson->options.ignores[i / 2] ? NAN : value));
      free(name);
    }
  }
  json_object_set_new(quantities, "weights", json_real(cf_network_weight_count(network)));
}

static CbText list_predictions(Teacher *teacher, const CfNetwork *network) {
  const CbSampleSet *set = &teacher->lesson->validation;
  CbText text = {0};
  cb_text_append(&text,
                 "# drag, lift and torque in turn: the resolved run's, then the network's\n");
  for (int i = 0; i < SHOWN_SAMPLES; i++) {
    const CfNetworkSample truth =
        cf_network_image(&set->samples[(long)i * set->count / SHOWN_SAMPLES], i % CF_SYMMETRIES);
    CfNetworkSample guess = truth;
    predict(teacher, network, 1, &guess);
    for (int j = 0; j < CF_NETWORK_OUTPUTS; j++)
      cb_text_printf(&text, "%.6g %.6g ", truth.outputs[j], guess.outputs[j]);
    cb_text_append(&text, "\n");
  }
  return text;
}

/* Over the disc of the velocities in training, with no acceleration and no spin. */
static CbText list_surface(Teacher *teacher, const CfNetwork *network) {
  const CbSampleSet *set = &teacher->lesson->training;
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
      predict(teacher, network, 1, &sample);
      cb_text_printf(&text, "%.5g %.5g %.5g %.5g %.5g\n", sample.inputs[0], sample.inputs[1],
                     sample.outputs[0], sample.outputs[1], sample.outputs[2]);
    }
    cb_text_append(&text, "\n");
  }
  return text;
}

static CbText list_weights(Teacher *teacher) {
  const json_t *provenance = teacher->attempt->briefing->provenance;
  const CbLesson *lesson = teacher->lesson;
  CbText notes = {0}, text = {0};
  cb_text_printf(&notes, "command: %s\ncommit: %s\nseed: %lu\nepochs: %d\nnoise: %g\n",
                 cb_json_text(provenance, "command", ""), cb_json_text(provenance, "commit", ""),
                 lesson->options.seed, lesson->options.epochs, lesson->options.noise);
  for (size_t i = 0; i < json_array_size(lesson->sources); i++)
    cb_text_printf(&notes, "%s\n", json_string_value(json_array_get(lesson->sources, i)));
  FILE *stream = open_memstream(&text.data, &text.length);
  if (stream && teacher->status == CF_OK)
    teacher->status = cf_network_write(teacher->trained, notes.data, stream, &teacher->fault);
  if (stream) fclose(stream);
  cb_text_free(&notes);
  return text;
}

/* Frees the contents. */
static bool keep(const Teacher *teacher, const char *key, const char *name, CbText contents,
                 CbError *error) {
  const CbAttempt *attempt = teacher->attempt;
  char *path = cb_format("%s/%s", attempt->job->directory, name);
  const bool written = cb_directory_make(attempt->job->directory, error) &&
                       cb_file_write(path, contents.data, contents.length, error);
  json_object_set_new(json_object_get(attempt->record, "training"), key, json_string(name));
  free(path);
  cb_text_free(&contents);
  return written;
}

static void train(Teacher *teacher) {
  const CbLesson *lesson = teacher->lesson;
  const CbSampleSet *set = &lesson->training;
  CfTraining options = lesson->options;
  options.observe = observe;
  options.context = teacher;
  cb_text_append(
      &teacher->curve,
      "# epoch; drag, lift and torque in turn: RMS error in training, then in validation\n");
  teacher->status = cf_network_create(&lesson->design, set->count, set->samples, options.seed,
                                      &teacher->trained, &teacher->fault);
  if (teacher->status != CF_OK) return;
  const CfStatus status =
      cf_network_train(teacher->trained, set->count, set->samples, &options, &teacher->fault);
  if (status != CF_OK) teacher->status = status;
}

static bool report(Teacher *teacher, CbError *error) {
  const CfNetwork *network = teacher->trained ? teacher->trained : teacher->lesson->given;
  record_errors(teacher, network);
  json_object_set_new(teacher->attempt->record, "training", json_object());
  if (!keep(teacher, "predictions", "predictions.dat", list_predictions(teacher, network), error) ||
      (!cf_network_design(network)->corrects && /* its load depends on more than two numbers */
       !keep(teacher, "surface", "surface.dat", list_surface(teacher, network), error)))
    return false;
  if (!teacher->trained) return true;
  const CbText curve = teacher->curve;
  teacher->curve = (CbText){0};
  return keep(teacher, "loss", "loss.dat", curve, error) &&
         keep(teacher, "weights", cb_weights_name, list_weights(teacher), error);
}

const char cb_weights_name[] = "network.weights";

bool cb_attempt_teach(CbAttempt *attempt, CbError *error) {
  const CbLesson *lesson = attempt->setup->lesson;
  Teacher teacher = {.attempt = attempt,
                     .lesson = lesson,
                     .work = cb_allocate((size_t)lesson->training.count + lesson->validation.count,
                                         sizeof(CfNetworkSample))};
  if (!lesson->given) train(&teacher);
  const bool reported = teacher.status != CF_OK || report(&teacher, error);
  json_object_set_new(attempt->record, "seconds", json_real(cb_attempt_seconds(attempt)));
  cf_network_destroy(&teacher.trained);
  cb_text_free(&teacher.curve);
  free(teacher.work);
  return reported && cb_attempt_accept(attempt, teacher.status, &teacher.fault, error);
}
