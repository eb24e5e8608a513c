/* Dense layers on BLAS. A symmetric network is  f(x) = mean over g of  g^-1 N(g x). */
#include "surrogate/network.h"

#include "linear/blas.h"
#include "support/status.h"
#include <cblas.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The first three turn by thirds. The others first mirror x, and are their own inverses. */
static int inverse_of(int symmetry) {
  return symmetry < 3 ? (3 - symmetry) % 3 : symmetry;
}

static void map_vector(int symmetry, double *vector) {
  static const double cosines[] = {1, -0.5, -0.5},
                      sines[] = {0, 0.8660254037844386, -0.8660254037844386};
  const double x = symmetry < 3 ? vector[0] : -vector[0], y = vector[1];
  vector[0] = cosines[symmetry % 3] * x - sines[symmetry % 3] * y;
  vector[1] = sines[symmetry % 3] * x + cosines[symmetry % 3] * y;
}

/* A vector, and a number that changes its sign in a mirror. */
static void map_triple(int symmetry, double *triple) {
  map_vector(symmetry, triple);
  if (symmetry >= 3) triple[2] *= -1;
}

CfNetworkSample cf_network_image(const CfNetworkSample *sample, int symmetry) {
  CfNetworkSample image = *sample;
  map_vector(symmetry, &image.inputs[0]);
  map_triple(symmetry, &image.inputs[2]);
  map_triple(symmetry, image.outputs);
  for (int i = 0; i <= CF_NETWORK_MEMORIES; i++) {
    map_triple(symmetry, image.history.readings[i].motion);
    map_triple(symmetry, image.history.readings[i].load);
  }
  return image;
}

CfStatus cf_pass_build(const CfNetwork *network, int most_samples, CfPass *pass, CfError *error) {
  *pass = (CfPass){.images = network->design.symmetric ? CF_SYMMETRIES : 1};
  CF_TRY(cf_blas_start(error));
  const size_t rows = (size_t)most_samples * pass->images;
  size_t total = 0, widest = 0;
  for (int i = 0; i <= network->layer_count; i++) {
    total += network->widths[i];
    if ((size_t)network->widths[i] > widest) widest = network->widths[i];
  }
  CF_TRY(CF_ALLOCATE(pass->memory, 2 * rows * (total + widest), error));
  pass->deltas[0] = pass->memory;
  pass->deltas[1] = pass->memory + rows * widest;
  pass->activations[0] = pass->memory + 2 * rows * widest;
  for (int i = 0; i < network->layer_count; i++)
    pass->activations[i + 1] = pass->activations[i] + rows * network->widths[i];
  for (int i = 0; i <= network->layer_count; i++)
    pass->slopes[i] = pass->activations[i] + rows * total;
  return CF_OK;
}

void cf_pass_clear(CfPass *pass) {
  free(pass->memory);
  *pass = (CfPass){0};
}

static void apply_relu(int count, double *restrict values, double *restrict slopes) {
#pragma omp simd
  for (int i = 0; i < count; i++) {
    slopes[i] = values[i] > 0;
    values[i] = values[i] > 0 ? values[i] : 0;
  }
}

/* z / (1 + exp(-z)) */
static void apply_silu(int count, double *restrict values, double *restrict slopes) {
  for (int i = 0; i < count; i++) {
    const double gate = 1 / (1 + exp(-values[i]));
    values[i] *= gate;
    slopes[i] = gate + values[i] * (1 - gate);
  }
}

static void apply_layer(const CfNetwork *network, CfPass *pass, int layer) {
  const int inputs = network->widths[layer], outputs = network->widths[layer + 1];
  const double *weights = &network->weights[network->firsts[layer]];
  double *next = pass->activations[layer + 1];
  for (size_t row = 0; row < (size_t)pass->rows; row++)
    memcpy(&next[row * outputs], &weights[inputs * outputs], outputs * sizeof *next);
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, pass->rows, outputs, inputs, 1,
              pass->activations[layer], inputs, weights, inputs, 1, next, outputs);
  if (layer + 1 == network->layer_count) return;
  (network->design.corrects ? apply_silu : apply_relu)(pass->rows * outputs, next,
                                                       pass->slopes[layer + 1]);
}

void cf_pass_forward(const CfNetwork *network, CfPass *pass, int count,
                     const CfNetworkSample *samples, CfNetworkSample *predictions) {
  const int inputs = network->widths[0];
  pass->rows = count * pass->images;
  for (int row = 0; row < pass->rows; row++) {
    const CfNetworkSample image =
        cf_network_image(&samples[row / pass->images], row % pass->images);
    double *first = &pass->activations[0][row * inputs];
    cf_inputs_gather(&network->design, &image, first);
    for (int i = 0; i < inputs; i++)
      first[i] /= network->input_scales[cf_input_kind(&network->design, i)];
  }
  for (int layer = 0; layer < network->layer_count; layer++) apply_layer(network, pass, layer);
  for (int row = 0; row < pass->rows; row++) {
    double *image = &pass->activations[network->layer_count][row * CF_NETWORK_OUTPUTS];
    map_triple(inverse_of(row % pass->images), image);
    double *outputs = predictions[row / pass->images].outputs;
    for (int i = 0; i < CF_NETWORK_OUTPUTS; i++)
      outputs[i] = (row % pass->images ? outputs[i] : 0) +
                   image[i] * cf_output_range(network, i) / pass->images;
  }
}

void cf_pass_backward(const CfNetwork *network, CfPass *pass, const CfNetworkSample *slopes,
                      double *gradient) {
  double *delta = pass->deltas[0], *earlier = pass->deltas[1];
  for (int row = 0; row < pass->rows; row++) {
    double *own = memcpy(&delta[row * CF_NETWORK_OUTPUTS], slopes[row / pass->images].outputs,
                         sizeof slopes->outputs);
    map_triple(row % pass->images, own);
    for (int i = 0; i < CF_NETWORK_OUTPUTS; i++)
      own[i] = own[i] * cf_output_range(network, i) / pass->images;
  }
  for (int layer = network->layer_count - 1; layer >= 0; layer--) {
    const int inputs = network->widths[layer], outputs = network->widths[layer + 1];
    const double *activations = pass->activations[layer];
    double *of_weights = &gradient[network->firsts[layer]],
           *of_biases = &of_weights[inputs * outputs];
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, outputs, inputs, pass->rows, 1, delta,
                outputs, activations, inputs, 0, of_weights, inputs);
    memset(of_biases, 0, outputs * sizeof *of_biases);
    for (int row = 0; row < pass->rows; row++)
#pragma omp simd
      for (int i = 0; i < outputs; i++) of_biases[i] += delta[row * outputs + i];
    if (layer == 0) break;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, pass->rows, inputs, outputs, 1, delta,
                outputs, &network->weights[network->firsts[layer]], inputs, 0, earlier, inputs);
#pragma omp simd
    for (int i = 0; i < pass->rows * inputs; i++) earlier[i] *= pass->slopes[layer][i];
    double *const done = delta;
    delta = earlier;
    earlier = done;
  }
}
