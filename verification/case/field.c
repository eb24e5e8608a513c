#include "case/field.h"

#include "case/constants.h"
#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_OUTPUTS = CF_MAX_DIMENSION * (1 + CF_MAX_DIMENSION), CHUNK = 64 };

struct CbField {
  int components;
  CbProgram *values;
  CbProgram *jets; /* the values, then their gradients, which share most of their work */
};

CbField *cb_field_create(CbScope *scope, int dimension, int count, const CbExpression *components,
                         CbError *error) {
  CbExpression jet[MOST_OUTPUTS] = {CB_ZERO};
  for (int i = 0; i < count; i++) {
    jet[i] = components[i];
    for (int axis = 0; axis < dimension; axis++)
      jet[count + CF_MAX_DIMENSION * i + axis] =
          cb_expression_derivative(scope, components[i], axis);
  }
  CbField *field = cb_allocate(1, sizeof *field);
  field->components = count;
  field->values = cb_program_compile(scope, count, jet, error);
  field->jets = cb_program_compile(scope, count * (1 + CF_MAX_DIMENSION), jet, error);
  if (!field->values || !field->jets) cb_field_destroy(&field);
  return field;
}

void cb_field_destroy(CbField **field) {
  if (!*field) return;
  cb_program_destroy(&(*field)->values);
  cb_program_destroy(&(*field)->jets);
  free(*field);
  *field = NULL;
}

static void run(CbProgram *program, int count, const double *points, double time, double *outputs) {
  const CbInput inputs[CB_COORDINATES] = {{points + CB_X, CF_MAX_DIMENSION},
                                          {points + CB_Y, CF_MAX_DIMENSION},
                                          {points + CB_Z, CF_MAX_DIMENSION},
                                          {&time, 0}};
  cb_program_evaluate(program, count, inputs, outputs);
}

static void evaluate(void *context, int count, const double *points, double time, double *values,
                     double *gradients) {
  const CbField *field = context;
  if (!gradients) {
    run(field->values, count, points, time, values);
    return;
  }
  const size_t width = field->components, slopes = width * CF_MAX_DIMENSION;
  double jets[CHUNK * MOST_OUTPUTS];
  for (size_t first = 0; first < (size_t)count; first += CHUNK) {
    const size_t chunk = count - first < CHUNK ? count - first : CHUNK;
    run(field->jets, (int)chunk, points + first * CF_MAX_DIMENSION, time, jets);
    for (size_t i = 0; i < chunk; i++) {
      const double *jet = jets + i * (width + slopes);
      memcpy(values + (first + i) * width, jet, width * sizeof *jet);
      memcpy(gradients + (first + i) * slopes, jet + width, slopes * sizeof *jet);
    }
  }
}

CfFunction cb_field_function(CbField *field) {
  return (CfFunction){evaluate, field};
}
