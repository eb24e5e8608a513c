/* `training`: a case that trains a network, or tests a trained one, in place of solving a flow. */
#ifndef CB_CASE_TRAINING_H
#define CB_CASE_TRAINING_H

#include "case/inputs.h"

/* The columns of a data set: those that tell its runs apart, then a CfNetworkSample's if the runs
 * are resolved, or a reading's if they are coarse. All end in NULL. */
extern const char *const cb_run_columns[], *const cb_sample_columns[], *const cb_reading_columns[];
static inline const char *cb_output_name(int output) {
  return cb_sample_columns[CF_NETWORK_INPUTS + output];
}

/* The notes of a data set that give the CfNetworkScales, in their order. Ends in NULL. */
extern const char *const cb_scale_notes[];

typedef struct {
  CfNetworkSample *samples;
  int count;
  json_t *runs; /* a set of texts */
} CbSampleSet;

typedef struct {
  CbSampleSet training, validation;
  CfNetworkDesign design;
  CfTraining options;
  CfNetwork *given;   /* the one to test; NULL if one is to be trained */
  json_t *sources;    /* lines on where the training data came from */
  json_t *quantities; /* the names of what is reported */
} CbTrainingCase;

void cb_training_case_destroy(CbTrainingCase **handle);

/* A new string, such as "drag_rms" or "training_drag_max". */
char *cb_training_case_error_name(bool of_training, int output, bool largest);

#endif
