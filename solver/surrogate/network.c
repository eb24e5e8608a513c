#include "surrogate/network.h"

#include "support/status.h"
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

static CfStatus check_design(const CfNetworkDesign *design, CfError *error) {
  bool valid = design->layer_count >= 1 && design->layer_count <= CF_MAX_HIDDEN_LAYERS;
  for (int i = 0; valid && i < design->layer_count; i++)
    valid = design->widths[i] >= 1 && design->widths[i] <= CF_MAX_WIDTH;
  if (!valid)
    return CF_FAIL(error, CF_BAD_INPUT, "training.layers",
                   "a network has 1 to %d hidden layers, of 1 to %d neurons", CF_MAX_HIDDEN_LAYERS,
                   CF_MAX_WIDTH);
  const CfNetworkScales *s = &design->scales;
  const double scales[] = {s->side, s->speed, s->density, s->viscosity, s->radius};
  for (size_t i = 0; i < sizeof scales / sizeof *scales; i++)
    if (!(scales[i] > 0 && isfinite(scales[i])))
      return CF_FAIL(error, CF_BAD_INPUT, "training.data", "a network's scales must be positive");
  return CF_OK;
}

CfStatus cf_network_allocate(const CfNetworkDesign *design, CfNetwork **network, CfError *error) {
  *network = NULL;
  CF_TRY(check_design(design, error));
  CF_TRY(CF_ALLOCATE(*network, 1, error));
  CfNetwork *made = *network;
  made->design = *design;
  made->layer_count = design->layer_count + 1;
  made->widths[0] = cf_input_count(design);
  for (int i = 0; i < made->layer_count; i++) {
    made->widths[i + 1] = i < design->layer_count ? design->widths[i] : CF_NETWORK_OUTPUTS;
    made->firsts[i + 1] = made->firsts[i] + made->widths[i + 1] * (made->widths[i] + 1);
  }
  if (CF_ALLOCATE(made->weights, cf_network_weight_count(made), error) == CF_OK) return CF_OK;
  cf_network_destroy(network);
  return CF_OUT_OF_MEMORY;
}

static bool find_ranges(CfNetwork *network, int count, const CfNetworkSample *samples) {
  double *ranges = network->output_ranges;
  for (const CfNetworkSample *sample = samples; sample < samples + count; sample++) {
    ranges[0] = fmax(ranges[0], hypot(sample->outputs[0], sample->outputs[1]));
    ranges[1] = fmax(ranges[1], fabs(sample->outputs[2]));
  }
  return cf_inputs_measure(network, count, samples) && ranges[0] > 0 && ranges[1] > 0 &&
         isfinite(ranges[0] + ranges[1]);
}

/* He's variance keeps the size of the signal through the layers. The first layer's biases spread
 * its kinks over the inputs' range. A corrector has no kinks, and starts with small outputs. */
static void draw_weights(CfNetwork *network, gsl_rng *random) {
  for (int layer = 0; layer < network->layer_count; layer++) {
    const int inputs = network->widths[layer], outputs = network->widths[layer + 1];
    double *weights = &network->weights[network->firsts[layer]];
    const double factor = network->design.corrects && layer + 1 == network->layer_count ? 0.1 : 1;
    for (int i = 0; i < inputs * outputs; i++)
      weights[i] = factor * gsl_ran_gaussian(random, sqrt(2.0 / inputs));
    for (int i = 0; i < outputs && layer == 0 && !network->design.corrects; i++)
      weights[inputs * outputs + i] = gsl_ran_flat(random, -0.5, 0.5);
  }
}

CfStatus cf_network_create(const CfNetworkDesign *design, int count, const CfNetworkSample *samples,
                           unsigned long seed, CfNetwork **network, CfError *error) {
  CF_TRY(cf_network_allocate(design, network, error));
  if (!find_ranges(*network, count, samples)) {
    cf_network_destroy(network);
    return CF_FAIL(error, CF_BAD_INPUT, "training.data",
                   "an input or an output is zero in every sample");
  }
  gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
  gsl_rng_set(random, seed);
  draw_weights(*network, random);
  gsl_rng_free(random);
  return CF_OK;
}

void cf_network_destroy(CfNetwork **network) {
  if (!network || !*network) return;
  free((*network)->weights);
  free(*network);
  *network = NULL;
}

const CfNetworkDesign *cf_network_design(const CfNetwork *network) {
  return &network->design;
}

int cf_network_weight_count(const CfNetwork *network) {
  return network->firsts[network->layer_count];
}

CfStatus cf_network_predict(const CfNetwork *network, int count, CfNetworkSample *samples,
                            CfError *error) {
  enum { BATCH = 256 };
  CfPass pass;
  CF_TRY(cf_pass_build(network, count < BATCH ? count : BATCH, &pass, error));
  for (int first = 0; first < count; first += BATCH)
    cf_pass_forward(network, &pass, count - first < BATCH ? count - first : BATCH, &samples[first],
                    &samples[first]);
  cf_pass_clear(&pass);
  return CF_OK;
}
