/* One run's case, translated for the solver. */
#ifndef CB_CASE_SETUP_H
#define CB_CASE_SETUP_H

#include "case/constants.h"
#include "case/field.h"
#include "case/quantities.h"
#include "case/spoil.h"
#include "case/timeline.h"
#include "case/training.h"

#include <cutfem/interface.h>

typedef struct {
  double lower[CF_MAX_DIMENSION], upper[CF_MAX_DIMENSION];
} CbBox;

typedef struct {
  CfModel model;
  double density, viscosity, reaction;
  double gravity[CF_MAX_DIMENSION]; /* if it acts on the fluid */
  CbExpression advection[CF_MAX_DIMENSION];
} CbFluid;

static inline bool cb_fluid_is_convected(const CbFluid *fluid) {
  return fluid->model == CF_OSEEN || fluid->model == CF_NAVIER_STOKES;
}

typedef struct {
  bool given;
  CbExpression velocity[CF_MAX_DIMENSION], pressure;
  CfFunction velocity_function, pressure_function; /* zero if not given */
} CbExact;

/* A field with one formula on each side of a level set. */
typedef struct {
  CfFunction level_set, pieces[CF_PHASES];
  int components;
} CbPiecewise;

typedef struct {
  bool given;
  CfFunction level_set;
  double density, viscosity;      /* of the inner fluid, */
  CbExact exact;                  /* and its solution */
  CbPiecewise velocity, pressure; /* the exact ones of both */
} CbInterface;

typedef struct CbLoadLaw CbLoadLaw;

typedef struct {
  CfBody *body;
  const json_t *entry;
  int copy; /* its number among the entry's; or -1 */
  CbLoadLaw *load;
} CbBody;

typedef struct {
  const CbDocument *document;
  const json_t *root;
  CbScope *scope;
  CbInputs inputs;
  CbTrainingCase *training_case; /* if not NULL, there is no problem, and of the rest only the
                                    settings are set */

  CfProblem *problem;
  int dimension;
  CfCoordinates coordinates;
  CbBox box;
  CbTimeline timeline;
  CbFluid fluid;
  CbExact exact;
  CbInterface interface;
  CbBody *bodies;
  int body_count;
  CbSpoil spoil;
  CbQuantities *quantities;

  json_t *settings;       /* as in a record */
  double estimated_cells; /* rough: for the order of the runs alone */
  bool fields;            /* whether the last solution is to be written */
  bool writes_mesh;
  CbBox window; /* of its picture */

  CbField **functions; /* what the problem borrows */
  int function_count;
  CbProgram **motions;
  int motion_count;
  bool domain_moves;
} CbSetup;

/* Finds every fault that needs no mesh. The document and the case must outlive the set-up. Fields
 * are written by default if the run is `alone` in its part. */
CbSetup *cb_setup_create(const CbDocument *document, const json_t *root, bool alone,
                         CbError *error);
void cb_setup_destroy(CbSetup **handle);

/* The exact solution wherever there is fluid, be that one or two; zero if none is given. */
CfFunction cb_setup_exact_velocity(const CbSetup *setup);
CfFunction cb_setup_exact_pressure(const CbSetup *setup);

/* Whether the flow must be solved for. A condition number, for one, needs no solution. */
bool cb_setup_needs_solution(const CbSetup *setup);

/* The work of the run, in arbitrary units. */
double cb_setup_cost(const CbSetup *setup);

/* Turns the solver's error into ours, and returns false. Bad input gets the line of its subject. */
bool cb_setup_explain(const CbSetup *setup, const CfError *fault, CbError *error);

#endif
