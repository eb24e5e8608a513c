/* Every term by itself, in problems that between them need them all. */
#include "fixtures.h"

#include "discretisation/unknowns.h"
#include "simulation/flow.h"
#include "support/status.h"
#include <stdlib.h>
#include <string.h>

extern const CfTerm cf_term_forchheimer; /* the example of docs/architecture.md */

static const double stream[3] = {1, 0.3, 0}, slip_length[3] = {0.05};

static void choose(CfProblem *problem, const char *name, const char *choice) {
  OK(cf_problem_set_method_choice(problem, name, choice, &error));
}

static void spring(void *context, double time, const CfBodyState *states, CfLoad *load) {
  (void)context, (void)time;
  load->force[0] = -3 * states[0].centre[0] - pow(states[0].velocity[1], 3);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is CfEvaluate's
static void constant_scalar(void *context, int count, const double *points, double time,
                            double *values, double *gradients) {
  (void)points, (void)time, (void)gradients;
  for (int i = 0; i < count; i++) values[i] = *(const double *)context;
}

static void set_free(CfBody *body) {
  cf_body_set_free(body, CF_MOVE_X);
  cf_body_set_free(body, CF_MOVE_Y);
  cf_body_set_free(body, CF_TURN_Z);
  OK(cf_body_set_density(body, 2, &error));
}

enum {
  CLOSED,
  AXIS,
  FALLING,
  TOWED,
  SLIPPING,
  RESIDUAL,
  THIN_WALL,
  SPACE,
  WETTING,
  FLAME,
  PROBLEMS
};

static CfProblem *problem_in_space(void) {
  CfProblem *problem;
  CfBody *body;
  OK(cf_problem_create(3, CF_CARTESIAN, (double[]){0, 0, 0}, (double[]){1, 1, 1}, &problem,
                       &error));
  OK(cf_problem_set_mesh_size(problem, 0.45, &error));
  OK(cf_problem_add_body(problem, "ball", &body, &error));
  OK(cf_body_set_ball(body, 0.33, &error));
  cf_body_set_state(body, &(CfBodyState){.centre = {0.48, 0.51, 0.53}});
  cf_body_set_free(body, CF_TURN_X);
  OK(cf_body_set_density(body, 2, &error));
  OK(cf_problem_set_time(problem, CF_BDF1, 0.01, &error));
  return problem;
}

/* It meets the body and the sides. */
static void add_interface(CfProblem *problem, int kind) {
  static const double line[3] = {0.2, 1, -0.62};
  OK(cf_problem_set_interface(problem, (CfFunction){half_plane, (void *)line}, 4, 0.2, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, 0.001, &error));
  OK(kind == FLAME ? cf_interface_set_flame_speed(problem, 0.1, &error)
                   : cf_interface_set_tension(problem, 0.3, &error));
  if (kind == FLAME) choose(problem, "scaling", "full");
}

static CfProblem *problem_of(int kind) {
  const CfFunction given = {constant_vector, (void *)stream};
  CfProblem *problem =
      kind == SPACE ? problem_in_space()
      : kind == AXIS
          ? box_problem(CF_AXISYMMETRIC, (double[]){0, 0, 1, 1}, 0.2, 2, CURVED)
          : square_problem(1, 0.2, 2 + (kind == CLOSED), kind == CLOSED ? ISOPARAMETRIC : CURVED);
  OK(cf_problem_set_fluid(problem, kind == CLOSED ? CF_OSEEN : CF_NAVIER_STOKES, 1.3, 0.7, &error));
  OK(cf_problem_set_method_number(problem, "grad_div", 0.4, &error));
  cf_problem_set_advection(problem, given);
  if (kind != CLOSED) OK(cf_problem_set_wall(problem, CF_RIGHT, CF_DO_NOTHING, given, &error));
  if (kind == SPACE) return problem;
  CfBody *body = kind == THIN_WALL ? add_rectangle(problem, -1, 0.47, 0.7, 0.471)
                                   : add_circle(problem, kind == AXIS ? 0 : 0.52,
                                                kind == FALLING ? 0.27 : 0.47, 0.24);
  if (kind == CLOSED) OK(cf_problem_set_reaction(problem, 2, &error));
  if (kind == CLOSED || kind == RESIDUAL) cf_problem_set_force(problem, given);
  if (kind == AXIS || kind == THIN_WALL) choose(problem, "viscous_form", "symmetric");
  if (kind == AXIS) OK(cf_problem_set_wall(problem, CF_TOP, CF_TRACTION, given, &error));
  if (kind == FALLING || kind == TOWED) set_free(body);
  if (kind == FALLING) {
    OK(cf_problem_set_time(problem, CF_BDF2, 0.01, &error));
    OK(cf_problem_set_contact(problem, 0.05, 0.5, &error));
    OK(cf_body_set_load(body, spring, NULL, 1, (int[]){0}, &error));
  }
  if (kind >= WETTING) add_interface(problem, kind);
  if (kind == SLIPPING) {
    cf_body_set_free(body, CF_TURN_Z);
    cf_body_set_slip_length(body, (CfFunction){constant_scalar, (void *)slip_length});
    choose(problem, "element", "equal-order");
    choose(problem, "ghost_penalty", "jump");
    OK(cf_problem_set_method_number(problem, "backflow", 1, &error));
  }
  if (kind == RESIDUAL) choose(problem, "stabilisation", "residual");
  if (kind == RESIDUAL) choose(problem, "ghost_penalty", "projection");
  if (kind == THIN_WALL) OK(cf_problem_set_wall(problem, CF_LEFT, CF_VELOCITY, given, &error));
  return problem;
}

static CfFlow *flow_at_random(const CfProblem *problem, int kind) {
  CfFlow *flow = stepped(problem, kind == FALLING ? 2 : kind >= SPACE);
  const CfDofs *dofs = &cf_flow_discretisation(flow)->dofs;
  for (int i = 0; i < dofs->unknown_count; i++) dofs->state[dofs->slot_of[i]] = uniform(-1, 1);
  cf_discretisation_update_scales(cf_flow_discretisation(flow));
  return flow;
}

typedef struct {
  const CfDofs *dofs;
  const double *direction;
  double *product;
  const CfPattern *pattern;
} Product;

static bool is_in_set(const int *set, int slot) {
  for (int i = 1; i <= set[0]; i++)
    if (set[i] == slot) return true;
  return false;
}

static void expect_in_pattern(const Product *product, int row, int column) {
  const CfPattern *pattern = product->pattern;
  if (product->dofs->unknown_of[row] < 0 || product->dofs->unknown_of[column] < 0) return;
  for (const int *set = pattern->data; set < pattern->data + pattern->length; set += 1 + set[0])
    if (is_in_set(set, row) && is_in_set(set, column)) return;
  ck_abort_msg("the pattern lacks the slots %d and %d", row, column);
}

static void multiply(void *context, int row_count, const int *rows, int column_count,
                     const int *columns, const double *block) {
  const Product *product = context;
  for (int i = 0; i < row_count; i++) {
    for (int j = 0; j < column_count && rows[i] >= 0; j++)
      product->product[rows[i]] += block[i * column_count + j] * product->direction[columns[j]];
    if (rows[i] >= 0) expect_in_pattern(product, rows[i], columns[i % column_count]);
  }
}

static void multiply_by_jacobian(CfSystem *system, const double *direction, double *result) {
  CfPattern pattern = {0};
  for (int cell = 0; cell < system->dofs->geometry->mesh.cell_count; cell++) {
    pattern.length = 0;
    OK(cf_system_add_pattern(system, cell, &pattern, &error));
    OK(cf_system_add_jacobian(
        system, cell,
        (CfMatrixSink){multiply, &(Product){system->dofs, direction, result, &pattern}}, &error));
  }
  cf_pattern_clear(&pattern);
}

static void subtract_difference(CfSystem *system, const double *direction, double *result) {
  const double step = 1e-6;
  const int count = system->slot_count;
  for (int sign = -1; sign <= 1; sign += 2) {
    for (int slot = 0; slot < count; slot++)
      system->dofs->state[slot] += sign * step * direction[slot];
    OK(cf_system_assemble_residual(system, &error));
    for (int slot = 0; slot < count; slot++) {
      system->dofs->state[slot] -= sign * step * direction[slot];
      result[slot] -= sign * system->residual[slot] / (2 * step);
    }
  }
}

static double norm_of(const CfDofs *dofs, const double *vector) {
  double size = 0;
  for (int i = 0; i < dofs->unknown_count; i++) size = hypot(size, vector[dofs->slot_of[i]]);
  return size;
}

/* Returns whether the term adds anything to this system, which is left with no other. */
static bool check_alone(CfSystem *system, const CfTerm *term, const void *parameters) {
  const CfDofs *dofs = system->dofs;
  memset(system->terms, 0, sizeof system->terms);
  system->kernel = (CfWholeCellKernel){0};
  OK(cf_system_add_term(system, term, parameters, &error));
  if (system->terms[term->measure].count == 0) return false;
  OK(cf_system_assemble_load(system, &error));
  double *direction = cf_allocate(2 * (size_t)dofs->slot_count, sizeof *direction),
         *product = direction + dofs->slot_count;
  ck_assert_ptr_nonnull(direction);
  for (int i = 0; i < dofs->unknown_count; i++) direction[dofs->slot_of[i]] = uniform(-1, 1);
  multiply_by_jacobian(system, direction, product);
  const double size = norm_of(dofs, product);
  OK(cf_system_assemble_residual(system, &error));
  const double residual = norm_of(dofs, system->residual);
  subtract_difference(system, direction, product);
  const double miss = norm_of(dofs, product);
  free(direction);
  ck_assert_msg(miss <= 1e-6 * size, "the Jacobian of %s is off by %g of %g in %dD", term->name,
                miss, size, dofs->geometry->mesh.box.dimension);
  return size > 0 || residual > 0;
}

START_TEST(each_jacobian_matches_differences_of_its_residual) {
  enum { LISTS = 5 };
  const CfTerm *const example[] = {&cf_term_forchheimer, NULL};
  const CfTerm *const *lists[LISTS] = {cf_fluid_terms, cf_rigid_terms, cf_optional_terms, example,
                                       cf_interface_terms};
  bool acts[LISTS][CF_MEASURES * CF_MAX_TERMS] = {{false}};
  seed(1);
  for (int kind = 0; kind < PROBLEMS; kind++) {
    CfProblem *problem = problem_of(kind);
    CfFlow *flow = flow_at_random(problem, kind);
    CfDiscretisation *d = cf_flow_discretisation(flow);
    const CfWeightedFluid weighted = {&d->fluid, 0.6};
    const void *parameters[LISTS] = {&d->fluid, &d->bodies, &weighted, &weighted, &d->two_phase};
    for (int list = 0; list < LISTS - (kind < WETTING); list++)
      for (int i = 0; lists[list][i]; i++)
        acts[list][i] |= check_alone(&d->system, lists[list][i], parameters[list]);
    finish(flow, problem);
  }
  for (int list = 0; list < LISTS; list++)
    for (int i = 0; lists[list][i]; i++)
      ck_assert_msg(acts[list][i], "no problem here has the term %s", lists[list][i]->name);
}
END_TEST

START_TEST(the_kernel_of_whole_cells_matches_the_terms) {
  seed(_i);
  CfProblem *problem = problem_of(_i);
  CfFlow *flow = flow_at_random(problem, _i);
  CfSystem *system = &cf_flow_discretisation(flow)->system;
  OK(cf_system_assemble_residual(system, &error));
  double *fused = cf_allocate(system->slot_count, sizeof *fused);
  ck_assert_ptr_nonnull(fused);
  memcpy(fused, system->residual, system->slot_count * sizeof *fused);
  system->kernel = (CfWholeCellKernel){0};
  OK(cf_system_assemble_residual(system, &error));
  for (int slot = 0; slot < system->slot_count; slot++) fused[slot] -= system->residual[slot];
  ck_assert_double_lt(norm_of(system->dofs, fused),
                      1e-13 * norm_of(system->dofs, system->residual));
  free(fused);
  finish(flow, problem);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("terms", &tests);
  tcase_add_test(tests, each_jacobian_matches_differences_of_its_residual);
  tcase_add_loop_test(tests, the_kernel_of_whole_cells_matches_the_terms, 0, PROBLEMS);
  return suite;
}
