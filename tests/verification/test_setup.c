/* From one case to the solver's problem. */
#include "case/overlay.h"
#include "case/section.h"
#include "expect.h"

#include <math.h>

static const char base[] = "domain: {box: [[0, 0], [2, 1]]}\n"
                           "mesh: {h: 0.5}\n"
                           "fluid: {model: stokes, density: 3, viscosity: 5}\n";
static CbDocument *document;
static CbSetup *setup;
static CbError error;

static void forget(void) {
  cb_setup_destroy(&setup);
  cb_document_destroy(&document);
}

static bool try_setup(const char *overlay) {
  forget();
  document = cb_document_parse("f", overlay, &error);
  ck_assert_msg(document, "%s", error.message);
  const json_t *root =
      cb_overlay_merge(document, cb_document_parse_value(document, base, "base", &error),
                       cb_document_root(document));
  setup = cb_setup_create(document, root, true, &error);
  return setup != NULL;
}

static void set_up(const char *overlay) {
  ck_assert_msg(try_setup(overlay), "%s: %s", error.origin, error.message);
}

/* Worked out on paper, at (x, y) = (2, 3), with rho = 3 and mu = 5.
 * Plane: u = (x^2, -2xy), p = xy. laplace u = (2, 0), grad p = (3, 2), u . grad u = (16, 24).
 * Axisymmetric: u = (r^3 z, -2 r^2 z^2), p = rz. laplace u = (8rz, -8z^2 - 4r^2) = (48, -88), and
 * u . grad u = (r^5 z^2, 4 r^4 z^3) = (288, 1728). */
#define PLANE "exact: {velocity: [x^2, -2*x*y], pressure: x*y}\n"
#define ROUND                                                                                      \
  "exact: {velocity: [x^3*y, -2*x^2*y^2], pressure: x*y}\ndomain: {coordinates: axisymmetric}\n"
#define TIME "time: {end: 1, step: 0.1}\n"
#define GROWING "exact: {velocity: [t*x^2, -2*t*x*y]}\n"
static const struct {
  const char *overlay;
  double force[2];
} forces[] = {{PLANE, {-7, 2}},
              {PLANE "fluid: {reaction: 2}", {-7 + 6 * 4, 2 - 6 * 12}},
              {PLANE "fluid: {model: navier-stokes}", {-7 + 3 * 16, 2 + 3 * 24}},
              {PLANE "fluid: {model: oseen, advection: exact}", {-7 + 3 * 16, 2 + 3 * 24}},
              {PLANE "fluid: {model: oseen, advection: [1, y]}", {-7 + 3 * 4, 2 - 3 * 18}},
              {GROWING, {0, 0}},
              {GROWING TIME, {3 * 4, -3 * 12}},
              {ROUND, {-237, 442}},
              {ROUND "fluid: {model: navier-stokes}", {-237 + 3 * 288, 442 + 3 * 1728}}};

START_TEST(the_force_follows_from_the_exact_solution) {
  set_up(forces[_i].overlay);
  CbExpression expressions[3];
  cb_exact_force(setup, expressions);
  CfFunction function;
  ck_assert(cb_setup_function(setup, NULL, 3, expressions, &function, &error));
  double force[3];
  function.evaluate(function.context, 1, (const double[]){2, 3, 0}, 0, force, NULL);
  ck_assert_double_eq_tol(force[0], forces[_i].force[0], 1e-11);
  ck_assert_double_eq_tol(force[1], forces[_i].force[1], 1e-11);
  ck_assert_double_eq(force[2], 0);
}
END_TEST

START_TEST(a_function_gives_its_gradients) {
  enum { POINTS = 150 };
  set_up("exact: {velocity: [x^2 + t, -2*x*y]}");
  double points[POINTS][3], values[POINTS][3], gradients[POINTS][3][3];
  for (int i = 0; i < POINTS; i++) cb_setup_probe(setup, i, points[i]);
  const CfFunction u = setup->exact.velocity_function;
  u.evaluate(u.context, POINTS, points[0], 7, values[0], gradients[0][0]);
  for (int i = 0; i < POINTS; i++) {
    const double x = points[i][0], y = points[i][1];
    const double expected[3][3] = {{2 * x, 0, 0}, {-2 * y, -2 * x, 0}, {0, 0, 0}};
    ck_assert_double_eq_tol(values[i][0], x * x + 7, 1e-14);
    for (int j = 0; j < 9; j++)
      ck_assert_double_eq(gradients[i][j / 3][j % 3], expected[j / 3][j % 3]);
  }
}
END_TEST

/* The flow past a point source is singular within the box. */
static bool accepts_leak(double length, double speed, double leak) {
  char *overlay = cb_format("constants: {L: %g, U: %g, a: x/L - 0.5, b: y/L - 0.5, s: a^2 + b^2}\n"
                            "domain: {box: [[0, 0], [L, L]]}\nmesh: {h: L/4}\n"
                            "exact: {velocity: [U*(a/s + %g*a), U*b/s]}",
                            length, speed, leak);
  const bool accepted = try_setup(overlay);
  free(overlay);
  return accepted;
}

START_TEST(the_test_of_divergence_knows_no_units) {
  static const double scales[] = {1e-9, 1, 1e9};
  for (int i = 0; i < 9; i++) {
    ck_assert(accepts_leak(scales[i / 3], scales[i % 3], 0));
    ck_assert(!accepts_leak(scales[i / 3], scales[i % 3], 1e-5));
    expect_refusal(&error, "f:4", "not divergence-free");
  }
}
END_TEST

START_TEST(the_solve_is_skipped_for_a_condition_number_alone) {
  set_up("quantities: {c: condition_number*mesh.h^2, cells: cells}");
  ck_assert(!cb_setup_needs_solution(setup) && !setup->fields);
  static const char *const solved[] = {
      "title: nothing measured",
      "quantities: {c: condition_number, d: divergence_l2}",
      "quantities: {c: 'condition_number + p(0, 0)'}",
      "quantities: {c: condition_number}\noutput: {fields: true}",
      "quantities: {c: condition_number}\nexact: {velocity: [1, 0]}",
      "quantities: {c: condition_number}\nfluid: {model: navier-stokes}"};
  for (int i = 0; i < CB_LENGTH(solved); i++) {
    set_up(solved[i]);
    ck_assert_msg(cb_setup_needs_solution(setup), "%s", solved[i]);
  }
}
END_TEST

START_TEST(whole_steps_reach_the_end) {
  set_up("time: {end: 1, step: 0.3}");
  ck_assert_int_eq(setup->timeline.steps, 4);
  ck_assert_double_eq(json_real_value(json_object_get(setup->settings, "time.step")), 0.25);
  ck_assert_str_eq(cb_json_text(setup->settings, "time.scheme", ""), "bdf2");
  const double few = cb_setup_cost(setup);
  set_up("time: {end: 2.1, step: 0.003}"); /* their quotient is not exactly 700 */
  ck_assert_int_eq(setup->timeline.steps, 700);
  ck_assert_double_eq(cb_timeline_time(&setup->timeline, 700), 2.1);
  ck_assert_double_gt(cb_setup_cost(setup), 10 * few);
}
END_TEST

/* The fault is on the last line. */
static const struct {
  const char *overlay, *cause;
} faults[] = {
    {"constants:\n  fine: 1\n  unused: 1 +", "expected a number"},
    {"constants:\n  a: b\n  b: a", "a -> b -> a"},
    {"constants:\n  t: 1", "reserved name 't'"},
    {"constants:\n  half-width: 1", "not a valid name"},
    {"domain:\n  box: [[0, 1], [1, 0]]", "below its second in y"},
    {"domain:\n  box: [[0, 0, 0], [1, 1]]", "3"},
    {"mesh:\n  h: x", "depends on x"},
    {"mesh:\n  refine:\n  - {where: cut, h: 0.1}", "takes levels"},
    {"mesh:\n  refine:\n  - {where: cut, levels: 1.5}", "whole number"},
    {"time: {end: 1}", "time.step is missing"},
    {"time:\n  step: 1\n  end: -1", "time.end must be positive"},
    {"time:\n  end: 1\n  step: 1e-300", "exceed the limit"},
    {"time:\n  end: 1\n  step: 1\n  scheme: rk4", "sbdf3"},
    {"quantities: {a: {max: t}}\ntime:\n  end: 1\n  step: 1\n  stop: a > 1", "only after the run"},
    {TIME "exact: {velocity: [t*x, 0]}", "and t = "},
    {"output:\n  every: 1", "needs 'time'"},
    {"may_stop: true", "needs 'time'"},
    {"fluid:\n  initial: stokes", "needs 'time'"},
    {TIME "fluid:\n  initial: rest", "exact or stokes"},
    {TIME "output:\n  times: [0]", "must be positive"},
    {"time: {end: 1, step: 1e-5}\noutput:\n  every: 1e-5", "at most 10000 times"},
    {TIME "may_stop: true\nquantities:\n  stopped: 1", "may_stop adds"},
    {TIME "quantities:\n  a: {maks: t}", "the nearest is 'max'"},
    {TIME "quantities:\n  a: {max: t, min: t}", "exactly one of"},
    {TIME "quantities:\n  a: {max: [t]}", "must be an expression"},
    {TIME "quantities:\n  a: {max: t, when: t}", "goes with 'value'"},
    {TIME "quantities:\n  a: {value: t, when: 1}", "'when' must change"},
    {TIME "quantities:\n  a: {max: t, from: t}", "'from' must not change"},
    {TIME "quantities:\n  a: {max: t, from: 2, to: 1}", "after 'to'"},
    {TIME "quantities:\n  a: {max: t, smooth: 0.2}", "at least 3 steps"},
    {TIME PLANE "quantities:\n  a: {max: velocity_l2}", "step.velocity_l2"},
    {TIME "quantities: {a: {max: t + b}, b: {max: t, to: a}}", "cycle"},
    {TIME "quantities:\n  a: {max: t}\n  b: p(a, 0)", "a point cannot depend on a"},
    {"fluid:\n  model: euler", "stokes, oseen, navier-stokes or heat, not 'euler'"},
    {"fluid:\n  model: oseen", "needs fluid.advection"},
    {"fluid:\n  viscosity: 1/0", "not a finite number"},
    {"fluid:\n  force: [1, 2, 3]", "2 entries"},
    {"fluid:\n  force: [max(x, y), 0]", "quote an expression that has a comma"},
    {PLANE "fluid:\n  force: [0, 0]", "cannot be given with exact"},
    {ROUND "fluid:\n  initial: [0, z]", "has no z"},
    {"domain: {coordinates: axisymmetric}\n"
     "exact: {velocity: [x, -y]}",
     "not divergence-free"},
    {"boundaries:\n  left: exact", "needs the case to have an exact solution"},
    {"boundaries:\n  front: slip", "no front"},
    {"boundaries:\n  left: {velocity: [0, 0], traction: [0, 0]}", "either"},
    {"bodies:\n  a: {centre: [0, 0]}", "bodies.a.shape is missing"},
    {"bodies:\n  a: {shape: {sphere: 1}}", "needs axisymmetric"},
    {ROUND "bodies:\n  a: {shape: {sphere: 1}, centre: [1, 0]}", "on the axis"},
    {"bodies:\n  a:\n    shape: {circle: 1}\n    angle: x", "not on x"},
    {"bodies:\n  a:\n    shape: {circle: 1}\n    traction: [1, 0]",
     "slip_length, which is missing"},
    {"quantities:\n  a: 1\n  b: disc.force_x", "unknown name 'disc.force_x'"},
    {"quantities:\n  a: velocity_l2", "unknown name"},
    {"quantities:\n  a: 2*y", "cannot depend on y"},
    {"quantities:\n  a: {max: 1}", "the case has no 'time'"},
    {PLANE "quantities:\n  velocity_l2: 0", "has a meaning already"}};

START_TEST(a_fault_has_its_line) {
  int line = 1;
  for (const char *c = faults[_i].overlay; *c; c++) line += *c == '\n';
  char *origin = cb_format("f:%d", line);
  ck_assert(!try_setup(faults[_i].overlay));
  expect_refusal(&error, origin, faults[_i].cause);
  free(origin);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_checked_fixture(tests, NULL, forget);
  tcase_add_loop_test(tests, the_force_follows_from_the_exact_solution, 0, CB_LENGTH(forces));
  tcase_add_test(tests, a_function_gives_its_gradients);
  tcase_add_test(tests, the_test_of_divergence_knows_no_units);
  tcase_add_test(tests, the_solve_is_skipped_for_a_condition_number_alone);
  tcase_add_test(tests, whole_steps_reach_the_end);
  tcase_add_loop_test(tests, a_fault_has_its_line, 0, CB_LENGTH(faults));
  return suite_of("setup", tests);
}
