/* What can be measured on a flow, by the names that quantities use. */
#ifndef CB_CASE_MEASURE_H
#define CB_CASE_MEASURE_H

#include "case/inputs.h"

#include <cutfem/interface.h>
#include <jansson.h>

/* The quantities that every case with an exact solution has. Ends in NULL. */
enum { CB_ERROR_NORMS = 3 };
extern const char *const cb_error_norm_names[];

/* In time, those names are the norms of the whole run. With this prefix they are one step's. */
extern const char cb_step_prefix[];

/* The force along x, y and z, and then the torque. */
typedef enum { CB_LOAD_TORQUE = CF_MAX_DIMENSION, CB_LOAD_PARTS } CbLoadPart;

/* A flow, with what its measures need beside it. */
typedef struct {
  CfFlow *flow;
  CfFunction exact_velocity[CF_PHASES], exact_pressure[CF_PHASES], level_set;
  const double *load_factors; /* [CB_LOAD_PARTS], of a spoiled case; or NULL */
  double started;             /* cb_clock() at the start of the run */
  double time;
  bool unsolved; /* before the first step: all but the bodies' states and the interface are NaN */
} CbSpecimen;

typedef struct CbMeasures CbMeasures;

/* Adds a variable to the scope for each measure whose name is still free there, and the functions
 * of a point, such as p. The scope and the inputs are borrowed. */
CbMeasures *cb_measures_create(CbScope *scope, const CbInputs *inputs, bool has_exact,
                               bool unsteady);
void cb_measures_destroy(CbMeasures **measures);

/* Of the scope, up to the last measure. */
int cb_measures_variable_count(const CbMeasures *measures);

/* Notes the measures that an expression uses. Only those are taken. */
void cb_measures_require(CbMeasures *measures, CbExpression expression);

/* Whether those are the condition number, and beside it nothing that depends on the solution. */
bool cb_measures_need_matrix_only(const CbMeasures *measures);

/* Whether they hold that part of any body's load. */
bool cb_measures_use_load(const CbMeasures *measures, CbLoadPart part);

/* Whether an expression uses t, a measure or a function of a point. */
bool cb_measures_vary(const CbMeasures *measures, CbExpression expression);

/* Lends the program of those expressions and its arrays, for the calls below. */
void cb_measures_bind(CbMeasures *measures, CbProgram *program, double *variables, double *outputs);

/* A reading holds the time, the required measures, and what each call of a function gave. */
int cb_measures_reading_size(const CbMeasures *measures);
CfStatus cb_measures_take(CbMeasures *measures, const CbSpecimen *specimen, double *reading,
                          CfError *fault);

/* Runs the program on a reading. It needs no flow. */
void cb_measures_replay(CbMeasures *measures, const double *reading);

#endif
