/* From readings to the quantities' results. */
#include "case/quantity.h"
#include "series/sampling.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>

int cb_quantities_reading_size(const CbQuantities *quantities) {
  return cb_measures_reading_size(quantities->measures);
}

CfStatus cb_quantities_read(CbQuantities *quantities, const CbSpecimen *specimen, double *reading,
                            CfError *fault) {
  return cb_measures_take(quantities->measures, specimen, reading, fault);
}

bool cb_quantities_signals(CbQuantities *quantities, const double *reading, double *signals) {
  cb_measures_replay(quantities->measures, reading);
  for (int i = 0; i < quantities->count; i++)
    signals[i] = quantities->outputs[CB_OPERANDS * i + CB_SIGNAL];
  const double stop = quantities->outputs[CB_OPERANDS * quantities->count];
  return stop != 0 && !isnan(stop);
}

/* Takes `own`. Without one, a quantity inherits the shortfall of any that it uses. */
static void set_shortfall(const CbQuantities *quantities, CbQuantity *quantity, char *own) {
  free(quantity->shortfall);
  quantity->shortfall = own;
  for (const CbQuantity *other = quantities->list; other < quantities->list + quantities->count;
       other++)
    for (int i = 0;
         !quantity->shortfall && other->is_reduced && other->shortfall && i < CB_OPERANDS; i++)
      if (cb_expression_uses_variable(quantities->scope, quantity->operands[i], other->variable))
        quantity->shortfall = cb_format("for %s, %s", other->name, other->shortfall);
}

static void reduce(CbQuantities *quantities, int index, int count, const double *readings) {
  CbQuantity *quantity = &quantities->list[index];
  const size_t size = cb_quantities_reading_size(quantities);
  const double *operands = quantities->outputs + CB_OPERANDS * index;
  double *times = cb_allocate(count, 3 * sizeof *times);
  double *values = times + count, *trigger = values + count;
  for (int i = 0; i < count; i++) {
    cb_measures_replay(quantities->measures, readings + i * size);
    times[i] = readings[i * size];
    values[i] = operands[CB_SIGNAL];
    trigger[i] = operands[CB_WHEN];
  }
  const CbReduction reduction = {.kind = quantity->kind,
                                 .signal = {count, times, values},
                                 .trigger = quantity->has_trigger ? trigger : NULL,
                                 .window = {operands[CB_FROM], operands[CB_TO] == INFINITY
                                                                   ? quantity->implied_end
                                                                   : operands[CB_TO]},
                                 .smoothing = operands[CB_SMOOTH]};
  free(quantity->result.smooth);
  quantity->result = cb_reduce(&reduction);
  set_shortfall(quantities, quantity, cb_sampling_shortfall(&reduction, &quantity->result));
  quantities->variables[quantity->variable] = quantity->result.value;
  free(times);
}

void cb_quantities_resolve(CbQuantities *quantities, int count, const double *readings) {
  for (int i = 0; i < quantities->reduced_count; i++)
    reduce(quantities, quantities->order[i], count, readings);
  cb_measures_replay(quantities->measures,
                     readings + (size_t)(count - 1) * cb_quantities_reading_size(quantities));
  for (int i = 0; i < quantities->count; i++) {
    CbQuantity *quantity = &quantities->list[i];
    if (quantity->is_reduced) continue;
    quantity->result =
        (CbReduced){quantities->outputs[CB_OPERANDS * i + CB_SIGNAL], {NAN, NAN}, NULL};
    set_shortfall(quantities, quantity, NULL);
  }
}

const CbReduced *cb_quantities_result(const CbQuantities *quantities, int index) {
  return &quantities->list[index].result;
}

void cb_quantities_record(const CbQuantities *quantities, json_t *values) {
  for (int i = 0; i < quantities->count; i++)
    json_object_set_new(values, quantities->list[i].name,
                        cb_json_from_number(quantities->list[i].result.value));
}

json_t *cb_quantities_shortfalls(const CbQuantities *quantities) {
  json_t *reasons = json_object();
  for (const CbQuantity *quantity = quantities->list;
       quantity < quantities->list + quantities->count; quantity++)
    if (quantity->shortfall)
      json_object_set_new(reasons, quantity->name, json_string(quantity->shortfall));
  return reasons;
}

CfStatus cb_quantities_evaluate(CbQuantities *quantities, const CbSpecimen *specimen,
                                json_t *values, CfError *fault) {
  double *reading = cb_allocate(cb_quantities_reading_size(quantities), sizeof *reading);
  const CfStatus status = cb_quantities_read(quantities, specimen, reading, fault);
  if (status == CF_OK) {
    cb_quantities_resolve(quantities, 1, reading);
    cb_quantities_record(quantities, values);
  }
  free(reading);
  return status;
}
