/* What enters a network's first layer, and the range of that in training.
 *
 * Running means differ little from each other, so a corrector is given their differences. It takes
 * the shortest mean whole, which is the present without its noise. */
#include "surrogate/network.h"

#include <math.h>

/* Resampling may miss the very peak of a training run by this much. */
static const double range_allowance = 1.01;

int cf_input_count(const CfNetworkDesign *design) {
  if (design->corrects) return CF_MAX_INPUTS;
  return design->extended ? CF_NETWORK_INPUTS : 2;
}

int cf_input_kind(const CfNetworkDesign *design, int input) {
  return design->corrects ? 2 * (input / 3) + (input % 3 == 2) : input / 2;
}

void cf_inputs_gather(const CfNetworkDesign *design, const CfNetworkSample *sample,
                      double *inputs) {
  if (!design->corrects) {
    for (int i = 0; i < cf_input_count(design); i++) inputs[i] = sample->inputs[i];
    return;
  }
  static const CfNetworkReading none;
  const CfNetworkReading *readings = sample->history.readings;
  for (int r = 0; r <= CF_NETWORK_MEMORIES; r++) {
    const CfNetworkReading *from = &readings[r > 1 ? r - 1 : r],
                           *less = r == 1 ? &none : &readings[r > 1 ? r : 1];
    for (int i = 0; i < 3; i++) {
      inputs[6 * r + i] = from->motion[i] - less->motion[i];
      inputs[6 * r + 3 + i] = from->load[i] - less->load[i];
    }
  }
}

/* Returns the number of kinds. */
static int find_norms(const CfNetworkDesign *design, const CfNetworkSample *sample,
                      double norms[CF_MAX_INPUT_KINDS]) {
  double inputs[CF_MAX_INPUTS];
  const int count = cf_input_count(design);
  cf_inputs_gather(design, sample, inputs);
  for (int kind = 0; kind < CF_MAX_INPUT_KINDS; kind++) norms[kind] = 0;
  for (int i = 0; i < count; i++) {
    double *norm = &norms[cf_input_kind(design, i)];
    *norm = hypot(*norm, inputs[i]);
  }
  return cf_input_kind(design, count - 1) + 1;
}

/* The noise in a corrector's inputs has peaks far above its usual size, so it is scaled by that. */
bool cf_inputs_measure(CfNetwork *network, int count, const CfNetworkSample *samples) {
  double norms[CF_MAX_INPUT_KINDS], squares[CF_MAX_INPUT_KINDS] = {0};
  int kinds = 0;
  for (int i = 0; i < count; i++) {
    kinds = find_norms(&network->design, &samples[i], norms);
    for (int kind = 0; kind < kinds; kind++) {
      network->input_ranges[kind] = fmax(network->input_ranges[kind], norms[kind]);
      squares[kind] += norms[kind] * norms[kind] / count;
    }
  }
  bool spans = count > 0;
  for (int kind = 0; kind < kinds; kind++) {
    const double range = network->input_ranges[kind];
    network->input_scales[kind] = network->design.corrects ? 2 * sqrt(squares[kind]) : range;
    spans = spans && range > 0 && isfinite(network->input_scales[kind]);
  }
  return spans;
}

bool cf_network_covers_sample(const CfNetwork *network, const CfNetworkSample *sample) {
  double norms[CF_MAX_INPUT_KINDS];
  const int kinds = find_norms(&network->design, sample, norms);
  for (int kind = 0; kind < kinds; kind++)
    if (!(norms[kind] <= range_allowance * network->input_ranges[kind])) return false;
  return true;
}

bool cf_network_covers(const CfNetwork *network, const double inputs[CF_NETWORK_INPUTS]) {
  CfNetworkSample sample = {0};
  for (int i = 0; i < CF_NETWORK_INPUTS; i++) sample.inputs[i] = inputs[i];
  return !network->design.corrects && cf_network_covers_sample(network, &sample);
}
