/* A trained network that gives the load on an equilateral triangle from the flow round it, for
 * meshes too coarse to integrate it. All its numbers are in the triangle's frame, which has one
 * side along x at the bottom, and are made dimensionless with the design's side d, speed U and
 * density rho. */
#ifndef CUTFEM_NETWORK_H
#define CUTFEM_NETWORK_H

#include <cutfem/problem.h>
#include <stdio.h>

typedef struct CfNetwork CfNetwork;

enum {
  CF_NETWORK_INPUTS = 5,
  CF_NETWORK_OUTPUTS = 3,
  CF_NETWORK_MEMORIES = 5,
  CF_MAX_HIDDEN_LAYERS = 8,
  CF_MAX_WIDTH = 1000
};

/* What a coarse mesh makes of the flow: the CfSurroundings' velocity (2) and spin, and the force
 * (2) and the torque by the flux. They are scaled as a sample's inputs and outputs are. */
typedef struct {
  double motion[3], load[3];
} CfNetworkReading;

/* The present reading, then its running means. These forget exponentially, in 1/16, 1/4, 1, 4 and
 * 16 viscous times rho d^2 / mu. All is zero before the start. */
typedef struct {
  CfNetworkReading readings[1 + CF_NETWORK_MEMORIES];
} CfNetworkHistory;

/* Moves on by so many viscous times, in which the reading changes linearly to the given one. */
void cf_network_history_advance(CfNetworkHistory *history, const CfNetworkReading *reading,
                                double duration);

/* Inputs: the CfSurroundings' velocity over U (2), acceleration over U^2 / d (2) and spin over U /
 * d. Outputs: the force over rho U^2 d / 2 (2), and the torque over rho U^2 d^2 / 4. A corrector
 * takes the history in place of the inputs. */
typedef struct {
  double inputs[CF_NETWORK_INPUTS], outputs[CF_NETWORK_OUTPUTS];
  CfNetworkHistory history;
} CfNetworkSample;

/* The one particle and fluid that a network knows. `radius` is that of the surroundings. */
typedef struct {
  double side, speed, density, viscosity, radius;
} CfNetworkScales;

double cf_network_viscous_time(const CfNetworkScales *scales);

typedef struct {
  CfNetworkScales scales;
  bool extended;  /* it takes all five inputs, and not the velocity alone */
  bool symmetric; /* it is averaged over the triangle's six symmetries, and so obeys them exactly */
  int layer_count, widths[CF_MAX_HIDDEN_LAYERS]; /* hidden, with ReLU */
  bool corrects; /* it is a corrector, which takes a sample's history, and has SiLU for ReLU */
} CfNetworkDesign;

/* Random weights. The samples give the range of inputs and outputs, which are scaled to [-1, 1]. */
CfStatus cf_network_create(const CfNetworkDesign *design, int count, const CfNetworkSample *samples,
                           unsigned long seed, CfNetwork **network, CfError *error);
void cf_network_destroy(CfNetwork **network);

const CfNetworkDesign *cf_network_design(const CfNetwork *network);
int cf_network_weight_count(const CfNetwork *network);

/* Fills in the samples' outputs. */
CfStatus cf_network_predict(const CfNetwork *network, int count, CfNetworkSample *samples,
                            CfError *error);

/* Whether the inputs that it takes are within the range that it was trained on. Never for a
 * corrector. */
bool cf_network_covers(const CfNetwork *network, const double inputs[CF_NETWORK_INPUTS]);

/* The same for any network, a corrector too. */
bool cf_network_covers_sample(const CfNetwork *network, const CfNetworkSample *sample);

/* The sample as it would be under one of the symmetries; 0 is the identity. */
enum { CF_SYMMETRIES = 6 };
CfNetworkSample cf_network_image(const CfNetworkSample *sample, int symmetry);

/* Adam on the squared error of the scaled outputs, each sample in a random one of its images. A
 * corrector's error across the flow counts ten times. */
typedef struct {
  int epochs;
  unsigned long seed;
  bool ignores[CF_NETWORK_OUTPUTS];
  /* Called after each epoch, unless NULL. */
  void (*observe)(void *context, const CfNetwork *network, int epoch);
  void *context;
  /* The standard deviation of random factors, about 1, on each sample's acceleration and spin. */
  double noise;
} CfTraining;

CfStatus cf_network_train(CfNetwork *network, int count, const CfNetworkSample *samples,
                          const CfTraining *training, CfError *error);

/* `notes` are lines that say where it came from. Reading fails with CF_IO if the text is damaged,
 * or of a newer format. */
CfStatus cf_network_write(const CfNetwork *network, const char *notes, FILE *stream,
                          CfError *error);
CfStatus cf_network_read(FILE *stream, CfNetwork **network, CfError *error);

/* Lends the problem a network, under a name for cf_flow_body_load_by. The option force = network
 * takes the first. Every body but a container must be its triangle, in its fluid. */
CfStatus cf_problem_add_network(CfProblem *problem, const char *name, const CfNetwork *network,
                                CfError *error);

#endif
