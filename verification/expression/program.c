/* Compiling expressions to straight-line code, and running it. */
#include "expression/scope.h"
#include "support/memory.h"

#include <stdlib.h>

/* Points evaluated together: enough to hide the dispatch, few enough to stay in the cache. */
enum { LANES = 32, VECTOR = 8 };

/* glibc has these for whole vectors, and chooses the instruction set when the program starts. */
#if defined(CB_HAS_VECTOR_MATHS) && !defined(__SANITIZE_THREAD__)
#pragma omp declare simd notinbranch
double vector_sin(double) __asm__("sin") __attribute__((const));
#pragma omp declare simd notinbranch
double vector_cos(double) __asm__("cos") __attribute__((const));
#pragma omp declare simd notinbranch
double vector_exp(double) __asm__("exp") __attribute__((const));
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define vector_sin sin
#define vector_cos cos
#define vector_exp exp
#define VECTORISED
#endif

/* Over whole vectors, so that a point's value does not depend on its place among them. */
#define FOR_LANES(count, value)                                                                    \
  for (int first = 0; first < (count); first += VECTOR)                                            \
  _Pragma("omp simd") for (int i = first; i < first + VECTOR; i++) result[i] = (value)

typedef struct {
  CbOperation operation;
  int target, operands[CB_MAX_ARGUMENTS]; /* registers; the target is never an operand */
  int number;                             /* of the variable or of the caller's function */
} Instruction;

struct CbProgram {
  Instruction *instructions;
  int instruction_count;
  int *outputs; /* registers */
  int output_count;
  CbCallable *callables; /* without their names */
  double *variables;     /* room for those of one point */
  int variable_count;
  int register_count;
  double *scalars;        /* [register_count] */
  double (*lanes)[LANES]; /* [register_count] */
};

/* Each constant has a register of its own. The others are used again once their value is dead. */
typedef struct {
  int *register_of; /* [node] */
  int *last_use;    /* [node]; node_count for a value that must stay */
  int *spare;
  int spare_count;
} Allocator;

static Allocator allocator_create(const CbScope *scope, const bool *reached, int output_count,
                                  const CbExpression *outputs) {
  const int count = scope->node_count;
  Allocator allocator = {cb_allocate(count, sizeof(int)), cb_allocate(count, sizeof(int)),
                         cb_allocate(count, sizeof(int)), 0};
  for (int i = 0; i < count; i++)
    for (int j = 0; reached[i] && j < CB_MAX_ARGUMENTS; j++)
      allocator.last_use[scope->nodes[i].operands[j]] = i;
  for (int i = 0; i < count; i++)
    if (scope->nodes[i].operation == CB_CONSTANT) allocator.last_use[i] = count;
  for (int i = 0; i < output_count; i++) allocator.last_use[outputs[i]] = count;
  return allocator;
}

static int new_register(CbProgram *program, double value) {
  program->scalars = cb_grow(program->scalars, program->register_count, sizeof(double));
  program->scalars[program->register_count] = value;
  return program->register_count++;
}

static void emit(CbProgram *program, Allocator *allocator, const CbNode *node, int self) {
  if (node->operation == CB_CONSTANT) {
    allocator->register_of[self] = new_register(program, node->value);
    return;
  }
  Instruction instruction = {.operation = node->operation, .number = (int)node->value};
  instruction.target = allocator->register_of[self] =
      allocator->spare_count ? allocator->spare[--allocator->spare_count]
                             : new_register(program, 0);
  for (int j = 0; j < CB_MAX_ARGUMENTS; j++) {
    const CbExpression operand = node->operands[j];
    instruction.operands[j] = allocator->register_of[operand];
    if (allocator->last_use[operand] != self) continue;
    allocator->last_use[operand] = -1; /* x * x gives up its register once */
    allocator->spare[allocator->spare_count++] = instruction.operands[j];
  }
  program->instructions =
      cb_grow(program->instructions, program->instruction_count, sizeof instruction);
  program->instructions[program->instruction_count++] = instruction;
}

static void emit_all(CbProgram *program, const CbScope *scope, const CbExpression *outputs) {
  bool *reached = cb_graph_reach(scope, program->output_count, outputs);
  Allocator allocator = allocator_create(scope, reached, program->output_count, outputs);
  for (int i = 0; i < scope->node_count; i++)
    if (reached[i]) emit(program, &allocator, &scope->nodes[i], i);
  for (int i = 0; i < program->output_count; i++)
    program->outputs[i] = allocator.register_of[outputs[i]];
  free(allocator.register_of);
  free(allocator.last_use);
  free(allocator.spare);
  free(reached);
}

CbProgram *cb_program_compile(const CbScope *scope, int output_count, const CbExpression *outputs,
                              CbError *error) {
  if (!cb_scope_check_size(scope, error)) return NULL;
  CbProgram *program = cb_allocate(1, sizeof *program);
  program->output_count = output_count;
  program->outputs = cb_allocate(output_count, sizeof *program->outputs);
  emit_all(program, scope, outputs);
  program->variable_count = scope->variable_count;
  program->variables = cb_allocate(scope->variable_count, sizeof *program->variables);
  program->callables = cb_allocate(scope->callable_count, sizeof *program->callables);
  for (int i = 0; i < scope->callable_count; i++) {
    program->callables[i] = scope->callables[i];
    program->callables[i].name = NULL;
  }
  program->lanes = cb_allocate(program->register_count, sizeof *program->lanes);
  for (int i = 0; i < program->register_count; i++)
    for (int lane = 0; lane < LANES; lane++) program->lanes[i][lane] = program->scalars[i];
  return program;
}

void cb_program_destroy(CbProgram **handle) {
  CbProgram *program = *handle;
  if (!program) return;
  free(program->instructions);
  free(program->outputs);
  free(program->callables);
  free(program->variables);
  free(program->scalars);
  free(program->lanes);
  free(program);
  *handle = NULL;
}

static inline double compute(const CbProgram *program, const Instruction *instruction, double a,
                             double b, double c) {
  if (instruction->operation != CB_CALL) return cb_operation_apply(instruction->operation, a, b, c);
  const CbCallable *callable = &program->callables[instruction->number];
  return callable->callback(callable->context, (const double[]){a, b, c});
}

void cb_program_evaluate_point(CbProgram *program, const double *variables, double *outputs) {
  double *values = program->scalars;
  for (int i = 0; i < program->instruction_count; i++) {
    const Instruction *instruction = &program->instructions[i];
    const int *from = instruction->operands;
    if (instruction->operation == CB_VARIABLE)
      values[instruction->target] = variables[instruction->number];
    else
      values[instruction->target] =
          compute(program, instruction, values[from[0]], values[from[1]], values[from[2]]);
  }
  for (int i = 0; i < program->output_count; i++) outputs[i] = values[program->outputs[i]];
}

VECTORISED static void run_lanes(const CbProgram *program, const Instruction *instruction,
                                 int count, double *restrict result) {
  const double *a = program->lanes[instruction->operands[0]];
  const double *b = program->lanes[instruction->operands[1]];
  const double *c = program->lanes[instruction->operands[2]];
  switch (instruction->operation) {
  case CB_ADD:
    FOR_LANES(count, a[i] + b[i]);
    break;
  case CB_SUBTRACT:
    FOR_LANES(count, a[i] - b[i]);
    break;
  case CB_MULTIPLY:
    FOR_LANES(count, a[i] * b[i]);
    break;
  case CB_DIVIDE:
    FOR_LANES(count, a[i] / b[i]);
    break;
  case CB_NEGATE:
    FOR_LANES(count, -a[i]);
    break;
  case CB_SIN:
    FOR_LANES(count, vector_sin(a[i]));
    break;
  case CB_COS:
    FOR_LANES(count, vector_cos(a[i]));
    break;
  case CB_EXP:
    FOR_LANES(count, vector_exp(a[i]));
    break;
  case CB_SQRT:
    FOR_LANES(count, sqrt(a[i]));
    break;
  default:
    for (int i = 0; i < count; i++) result[i] = compute(program, instruction, a[i], b[i], c[i]);
  }
}

static void run_batch(CbProgram *program, size_t first, int count, const CbInput *inputs,
                      double *outputs) {
  for (int i = 0; i < program->instruction_count; i++) {
    const Instruction *instruction = &program->instructions[i];
    double *result = program->lanes[instruction->target];
    if (instruction->operation != CB_VARIABLE) {
      run_lanes(program, instruction, count, result);
      continue;
    }
    const CbInput input = inputs[instruction->number];
    for (int lane = 0; lane < count; lane++)
      result[lane] = input.values[(first + lane) * input.stride];
  }
  for (int i = 0; i < program->output_count; i++)
    for (int lane = 0; lane < count; lane++)
      outputs[(first + lane) * program->output_count + i] =
          program->lanes[program->outputs[i]][lane];
}

void cb_program_evaluate(CbProgram *program, int count, const CbInput *inputs, double *outputs) {
  if (count == 1) {
    for (int i = 0; i < program->variable_count; i++) program->variables[i] = *inputs[i].values;
    cb_program_evaluate_point(program, program->variables, outputs);
    return;
  }
  for (int first = 0; first < count; first += LANES)
    run_batch(program, first, count - first < LANES ? count - first : LANES, inputs, outputs);
}
