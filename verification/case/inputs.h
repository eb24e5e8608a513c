/* `networks` and `signals`: what a case reads from other files. */
#ifndef CB_CASE_INPUTS_H
#define CB_CASE_INPUTS_H

#include "case/data_file.h"
#include "case/integrals.h"
#include "expression/expression.h"
#include "series/spline.h"

#include <cutfem/network.h>

typedef struct {
  const char *name; /* borrowed from the case */
  CfNetwork *network;
} CbNamedNetwork;

typedef struct {
  const char *name; /* likewise */
  double *times, *values;
  CbSpline *spline;
} CbNamedSignal;

/* Starts zeroed. */
typedef struct {
  CbNamedNetwork *networks;
  int network_count;
  CbNamedSignal *signals;
  int signal_count;
  /* Of the flow that they go with: */
  int dimension;
  bool has_interface;
  const CfProblem *problem;
  CbIntegrals integrals;
  uint64_t hash; /* of all that was read; 0 if nothing was */
} CbInputs;

bool cb_inputs_read(CbInputs *inputs, const CbDocument *document, const json_t *root,
                    CbScope *scope, CbError *error);
void cb_inputs_release(CbInputs *inputs);

/* Reads a file of weights, and takes it into the hash. NULL on failure. */
CfNetwork *cb_network_read(const char *path, uint64_t *hash, CbError *error);

#endif
