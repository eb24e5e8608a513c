/* A case's `quantities`: the numbers that a run reports. */
#ifndef CB_CASE_QUANTITIES_H
#define CB_CASE_QUANTITIES_H

#include "case/document.h"
#include "case/measure.h"
#include "series/reduction.h"

typedef struct CbQuantities CbQuantities;

/* The expressions may use the constants, the measures, the numbers among `settings`, and each
 * other. The inputs are borrowed. */
CbQuantities *cb_quantities_create(const CbDocument *document, const json_t *root, json_t *settings,
                                   const CbInputs *inputs, CbError *error);
void cb_quantities_destroy(CbQuantities **handle);

/* A borrowed list: the error norms if there is an exact solution, then the case's own. */
json_t *cb_quantities_names(const CbQuantities *quantities);

bool cb_quantities_need_matrix_only(const CbQuantities *quantities);
bool cb_quantities_use_load(const CbQuantities *quantities, CbLoadPart part);

/* A reading is all that the quantities need of the flow at one time: so many numbers, the time
 * first. An expression may use a result that is known only when the run is over, so readings are
 * kept, and the quantities are made from them. */
int cb_quantities_reading_size(const CbQuantities *quantities);
CfStatus cb_quantities_read(CbQuantities *quantities, const CbSpecimen *specimen, double *reading,
                            CfError *fault);

/* Writes what each quantity follows in time, at one reading: signals[names]. One that needs a
 * result is NaN until the quantities are resolved. Returns whether time.stop holds. */
bool cb_quantities_signals(CbQuantities *quantities, const double *reading, double *signals);

/* Finds the results from readings[count][size], in the order of time. */
void cb_quantities_resolve(CbQuantities *quantities, int count, const double *readings);
const CbReduced *cb_quantities_result(const CbQuantities *quantities, int index);

/* The expression that a quantity follows, or NULL if it does not vary in time. */
const char *cb_quantities_signal_text(const CbQuantities *quantities, int index);

/* Sets each result in the map `values`. */
void cb_quantities_record(const CbQuantities *quantities, json_t *values);

/* A new map from each quantity whose result is made of less than it asks for, to the reason. */
json_t *cb_quantities_shortfalls(const CbQuantities *quantities);

/* Reads, resolves and records the quantities of a steady flow. */
CfStatus cb_quantities_evaluate(CbQuantities *quantities, const CbSpecimen *specimen,
                                json_t *values, CfError *fault);

#endif
