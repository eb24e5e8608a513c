/* The data behind cutfem/network.h, and passes through it in batches. */
#ifndef CUTFEM_SURROGATE_NETWORK_H
#define CUTFEM_SURROGATE_NETWORK_H

#include <cutfem/network.h>

/* Inputs come in kinds that a symmetry does not mix: velocity, acceleration and spin; or a
 * corrector's vectors and numbers. */
enum {
  CF_INPUT_KINDS = 3,
  CF_MAX_INPUTS = 6 * (1 + CF_NETWORK_MEMORIES),
  CF_MAX_INPUT_KINDS = 4 * (1 + CF_NETWORK_MEMORIES),
  CF_MAX_LAYERS = CF_MAX_HIDDEN_LAYERS + 1
};

struct CfNetwork {
  CfNetworkDesign design;
  double input_ranges[CF_MAX_INPUT_KINDS]; /* the largest norms in training */
  double input_scales[CF_MAX_INPUT_KINDS]; /* what they are divided by */
  double output_ranges[2];                 /* of the force and the torque */
  int layer_count;                         /* of weights */
  int widths[CF_MAX_LAYERS + 1];           /* of the inputs, the hidden layers and the outputs */
  int firsts[CF_MAX_LAYERS + 1]; /* into weights: a layer has [outputs][inputs], then its biases */
  double *weights;
};

/* With zero weights and ranges. */
CfStatus cf_network_allocate(const CfNetworkDesign *design, CfNetwork **network, CfError *error);

int cf_input_count(const CfNetworkDesign *design);
int cf_input_kind(const CfNetworkDesign *design, int input);

/* Writes inputs[cf_input_count], not yet scaled. */
void cf_inputs_gather(const CfNetworkDesign *design, const CfNetworkSample *sample, double *inputs);

/* Sets the ranges and scales. False if a kind is zero in every sample, or not finite. */
bool cf_inputs_measure(CfNetwork *network, int count, const CfNetworkSample *samples);

static inline double cf_output_range(const CfNetwork *network, int output) {
  return network->output_ranges[output / 2];
}

/* Room for a batch. A symmetric network has a row for each image of each sample. */
typedef struct {
  int images, rows;
  double *activations[CF_MAX_LAYERS + 1]; /* [row][width] */
  double *slopes[CF_MAX_LAYERS + 1];      /* of the activations by their arguments */
  double *deltas[2];                      /* [row][the greatest width] */
  double *memory;
} CfPass;

CfStatus cf_pass_build(const CfNetwork *network, int most_samples, CfPass *pass, CfError *error);
void cf_pass_clear(CfPass *pass);

/* Writes the outputs for the inputs of samples[count] into those of predictions[count]. */
void cf_pass_forward(const CfNetwork *network, CfPass *pass, int count,
                     const CfNetworkSample *samples, CfNetworkSample *predictions);

/* After that, from the derivatives of a loss by the outputs, which slopes[count] hold as theirs:
 * gradient[weights]. */
void cf_pass_backward(const CfNetwork *network, CfPass *pass, const CfNetworkSample *slopes,
                      double *gradient);

/* The mean over the samples of the summed squares of the scaled errors, and its gradient.
 * `work` has room for `count` samples. */
double cf_network_loss(const CfNetwork *network, CfPass *pass, int count,
                       const CfNetworkSample *samples, const bool *ignores, CfNetworkSample *work,
                       double *gradient);

#endif
