/* Adam (Kingma and Ba), in batches, with a step that falls along half a cosine. */
#include "surrogate/network.h"

#include "support/status.h"
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

enum { BATCH = 128 };
static const double first_step = 3e-3, mean_memory = 0.9, square_memory = 0.999, least_root = 1e-8;

typedef struct {
  CfPass pass;
  gsl_rng *random;
  int *order;                         /* [sample] */
  double *gradient, *means, *squares; /* [weight] */
  int updates;
} Trainer;

/* The force across the flow is a small part of the whole, yet it alone makes a particle drift. */
static void weigh_lift(const CfNetworkSample *sample, double miss[2]) {
  const double lift_weight = 10, *along = sample->history.readings[1].motion;
  const double square = along[0] * along[0] + along[1] * along[1];
  if (square == 0) return;
  const double across = (lift_weight - 1) * (along[0] * miss[1] - along[1] * miss[0]) / square;
  miss[0] -= across * along[1];
  miss[1] += across * along[0];
}

double cf_network_loss(const CfNetwork *network, CfPass *pass, int count,
                       const CfNetworkSample *samples, const bool *ignores, CfNetworkSample *work,
                       double *gradient) {
  cf_pass_forward(network, pass, count, samples, work);
  double loss = 0;
  for (int i = 0; i < count; i++) {
    double misses[CF_NETWORK_OUTPUTS], weighted[CF_NETWORK_OUTPUTS];
    for (int j = 0; j < CF_NETWORK_OUTPUTS; j++)
      weighted[j] = misses[j] =
          ignores[j] ? 0
                     : (work[i].outputs[j] - samples[i].outputs[j]) / cf_output_range(network, j);
    if (network->design.corrects && !ignores[0] && !ignores[1]) weigh_lift(&samples[i], weighted);
    for (int j = 0; j < CF_NETWORK_OUTPUTS; j++) {
      loss += misses[j] * weighted[j] / count;
      work[i].outputs[j] = 2 * weighted[j] / (cf_output_range(network, j) * count);
    }
  }
  cf_pass_backward(network, pass, work, gradient);
  return loss;
}

static void update(CfNetwork *network, Trainer *trainer, double step) {
  trainer->updates++;
  const double mean_scale = 1 / (1 - pow(mean_memory, trainer->updates));
  const double square_scale = 1 / (1 - pow(square_memory, trainer->updates));
  const int count = cf_network_weight_count(network);
  for (int i = 0; i < count; i++) {
    /* The tiny terms keep a dead neuron's moments from decaying into slow subnormal numbers. */
    const double slope = trainer->gradient[i] + 1e-100;
    trainer->means[i] += (1 - mean_memory) * (slope - trainer->means[i]);
    trainer->squares[i] += (1 - square_memory) * (slope * slope - trainer->squares[i]);
    network->weights[i] -= step * mean_scale * trainer->means[i] /
                           (sqrt(square_scale * trainer->squares[i]) + least_root);
  }
}

/* In the data the spin follows from the velocity. Without noise a network may lean on either, and
 * a coarse mesh gets the spin far worse. */
static void disturb(gsl_rng *random, double noise, double inputs[CF_NETWORK_INPUTS]) {
  const double factor = 1 + gsl_ran_gaussian_ziggurat(random, noise);
  inputs[2] *= factor;
  inputs[3] *= factor;
  inputs[4] *= 1 + gsl_ran_gaussian_ziggurat(random, noise);
}

static void run_epoch(CfNetwork *network, Trainer *trainer, int count,
                      const CfNetworkSample *samples, const CfTraining *training, double step) {
  gsl_ran_shuffle(trainer->random, trainer->order, count, sizeof *trainer->order);
  for (int first = 0; first < count; first += BATCH) {
    const int size = count - first < BATCH ? count - first : BATCH;
    CfNetworkSample batch[BATCH], work[BATCH];
    for (int i = 0; i < size; i++)
      batch[i] = cf_network_image(&samples[trainer->order[first + i]],
                                  (int)gsl_rng_uniform_int(trainer->random, CF_SYMMETRIES));
    for (int i = 0; i < size && training->noise > 0; i++)
      disturb(trainer->random, training->noise, batch[i].inputs);
    cf_network_loss(network, &trainer->pass, size, batch, training->ignores, work,
                    trainer->gradient);
    update(network, trainer, step);
  }
}

static CfStatus train(CfNetwork *network, Trainer *trainer, int count,
                      const CfNetworkSample *samples, const CfTraining *training, CfError *error) {
  const size_t weights = cf_network_weight_count(network);
  CF_TRY(cf_pass_build(network, BATCH, &trainer->pass, error));
  if (network->design.corrects)
    trainer->pass.images = 1; /* its many samples come in random images */
  CF_TRY(CF_ALLOCATE(trainer->order, count, error));
  CF_TRY(CF_ALLOCATE(trainer->gradient, 3 * weights, error));
  trainer->means = trainer->gradient + weights;
  trainer->squares = trainer->means + weights;
  for (int i = 0; i < count; i++) trainer->order[i] = i;
  for (int epoch = 0; epoch < training->epochs; epoch++) {
    run_epoch(network, trainer, count, samples, training,
              first_step * (1 + cos(M_PI * epoch / training->epochs)) / 2);
    if (training->observe) training->observe(training->context, network, epoch + 1);
  }
  return CF_OK;
}

CfStatus cf_network_train(CfNetwork *network, int count, const CfNetworkSample *samples,
                          const CfTraining *training, CfError *error) {
  if (count < 1)
    return CF_FAIL(error, CF_BAD_INPUT, "training.data", "there are no samples to train on");
  Trainer trainer = {.random = gsl_rng_alloc(gsl_rng_mt19937)};
  gsl_rng_set(trainer.random, training->seed);
  const CfStatus status = train(network, &trainer, count, samples, training, error);
  cf_pass_clear(&trainer.pass);
  gsl_rng_free(trainer.random);
  free(trainer.order);
  free(trainer.gradient);
  return status;
}
