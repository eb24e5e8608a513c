/* Parts, tiers, sweeps and --set. */
#include "case/overlay.h"
#include "case/study.h"
#include "expect.h"

/* Five lines, so that what a test adds starts on line 6. */
static const char base[] = "constants: {r: 0.2, shift: 0}\n"
                           "domain: {box: [[0, 0], [1, 1]]}\n"
                           "mesh: {h: 0.5, refine: [{where: cut, levels: 1}]}\n"
                           "fluid: {model: stokes, viscosity: 1}\n"
                           "bodies: {disc: {shape: {circle: r}, centre: [0.5 + shift, 0.5]}}\n";
static CbStudy *study;
static CbError error;

static void forget(void) {
  cb_study_destroy(&study);
}

static bool try_plan(const char *more, CbTier tier, const char *assignment) {
  forget();
  char *text = cb_format("%s%s", base, more);
  study = cb_study_create(cb_document_parse("dir/my case.yaml", text, &error), &error);
  free(text);
  return study && cb_study_plan(study, tier, (const char *[]){assignment, NULL}, &error);
}

static void plan(const char *more, CbTier tier, const char *assignment) {
  ck_assert_msg(try_plan(more, tier, assignment), "%s: %s", error.origin, error.message);
}

static const char *text_at(int part, const char *path) {
  return json_string_value(cb_overlay_find(study->parts[part].root, path, NULL));
}

static double setting(int part, int run, const char *key) {
  return cb_json_to_number(json_object_get(study->parts[part].runs[run].settings, key));
}

static void expect_runs(int part, const char *expected) {
  CbText labels = {0};
  for (int i = 0; i < study->parts[part].run_count; i++) {
    char *label = cb_run_label(&study->parts[part].runs[i]);
    cb_text_printf(&labels, "%s;", label);
    free(label);
  }
  ck_assert_str_eq(labels.data, expected);
  cb_text_free(&labels);
}

START_TEST(a_sweep_is_a_product_with_the_last_key_fastest) {
  plan("sweep: {method.geometry: [linear, curved], mesh.h: [r, 1/4]}", CB_QUICK, NULL);
  expect_runs(0, "method.geometry=linear mesh.h=0.2;method.geometry=linear mesh.h=0.25;"
                 "method.geometry=curved mesh.h=0.2;method.geometry=curved mesh.h=0.25;");
  ck_assert_double_eq(setting(0, 3, "mesh.h"), 0.25);
  ck_assert_double_gt(study->parts[0].runs[0].cost, study->parts[0].runs[1].cost);
  ck_assert_str_eq(study->name, "my-case");
}
END_TEST

START_TEST(ranges_and_lists_of_sweeps) {
  plan("sweep: {constants.shift: {from: -r, to: r, count: 3}}", CB_QUICK, NULL);
  expect_runs(0, "constants.shift=-0.2;constants.shift=0;constants.shift=0.2;");
  plan("sweep: {method.gamma: {from: 1, to: 1e-4, count: 3, spacing: log}}", CB_QUICK, NULL);
  ck_assert_double_eq(setting(0, 1, "method.gamma"), 0.01);
  plan("sweep: [{mesh.refine.0.levels: [0, 2]}, {mesh.refine.0.levels: [2, 3]}]", CB_QUICK, NULL);
  expect_runs(0, "mesh.refine.0.levels=0;mesh.refine.0.levels=2;mesh.refine.0.levels=3;");
  plan("sweep: {bodies.disc.centre: [[0.4, 0.5]]}", CB_QUICK, NULL);
  expect_runs(0, "bodies.disc.centre=[0.4, 0.5];");
}
END_TEST

static const char tiered[] =
    "sweep: {method.order: [2], method.gamma: [1]}\n"
    "tiers:\n"
    "  quick: {fluid: {density: 2}}\n"
    "  nightly: {mesh: {h: 0.1}, sweep: {method.order: [2, 3]}}\n"
    "  full: {mesh: {refine: ~}}\n"
    "parts:\n"
    "  square: {bodies: {disc: {shape: {level_set: x}}}, from_tier: nightly}\n"
    "  broken: {control: true, method: {gamma: 0}}\n";

START_TEST(tiers_build_on_each_other) {
  plan(tiered, CB_QUICK, NULL);
  ck_assert_double_eq(setting(0, 0, "mesh.h"), 0.5);
  ck_assert(!study->parts[1].selected);
  plan(tiered, CB_FULL, NULL);
  expect_runs(0, "method.order=2;method.order=3;");
  ck_assert_double_eq(setting(0, 0, "mesh.h"), 0.1);
  ck_assert_double_eq(setting(0, 0, "fluid.density"), 2);
  ck_assert_ptr_null(text_at(0, "mesh.refine.0.where"));
}
END_TEST

START_TEST(a_part_inherits_the_problem_alone) {
  plan(tiered, CB_NIGHTLY, NULL);
  expect_runs(1, ";");
  ck_assert_double_eq(setting(1, 0, "mesh.h"), 0.5);
  ck_assert_double_eq(setting(1, 0, "fluid.density"), 1);
  ck_assert_ptr_null(text_at(1, "bodies.disc.shape.circle"));
  ck_assert_str_eq(text_at(1, "bodies.disc.centre.1"), "0.5");
  ck_assert_str_eq(text_at(0, "bodies.disc.shape.circle"), "r");
}
END_TEST

START_TEST(set_reaches_every_part_but_does_not_mend_a_control) {
  plan(tiered, CB_NIGHTLY, "method.gamma=0.5");
  ck_assert_double_eq(setting(0, 0, "method.gamma"), 0.5);
  ck_assert_double_eq(setting(1, 0, "method.gamma"), 0.5);
  ck_assert_double_eq(setting(2, 0, "method.gamma"), 0);
  plan(tiered, CB_NIGHTLY, "constants.r=0.3");
  ck_assert_double_eq(setting(2, 0, "constants.r"), 0.3);
}
END_TEST

START_TEST(set_holds_or_replaces_a_swept_key) {
  plan(tiered, CB_NIGHTLY, "method.order=4");
  expect_runs(0, "method.order=4;");
  plan(tiered, CB_QUICK, "sweep.method.order=[3, 5]");
  expect_runs(0, "method.order=3 method.gamma=1;method.order=5 method.gamma=1;");
  plan("", CB_QUICK, "bodies.disc.shape.level_set=x - r");
  ck_assert_ptr_null(text_at(0, "bodies.disc.shape.circle"));
}
END_TEST

START_TEST(a_run_is_known_by_what_its_results_depend_on) {
  plan("", CB_QUICK, NULL);
  const uint64_t plain = study->parts[0].runs[0].hash;
  plan("title: Other\nchecks: [{value: a}]", CB_FULL, NULL);
  ck_assert(study->parts[0].runs[0].hash == plain);
  static const char *const changes[] = {"constants.shift=1e-9", "quantities.n=cells",
                                        "output.fields=false", "boundaries.top=slip"};
  for (int i = 0; i < CB_LENGTH(changes); i++) {
    plan("", CB_QUICK, changes[i]);
    ck_assert(study->parts[0].runs[0].hash != plain);
  }
}
END_TEST

/* A fault in --set has no line. */
static const struct {
  const char *more, *assignment;
  int line;
  const char *cause;
} faults[] = {
    {"format: 2", NULL, 6, "has format 2"},
    {"name: ../up", NULL, 6, "must be up to 64 letters"},
    {"parts:\n  runs: {}", NULL, 7, "reserved"},
    {"control: true", NULL, 6, "unknown key 'control'"},
    {"tiers:\n  full:\n    mesh: {hh: 1}", NULL, 8, "in tiers.full.mesh; the nearest is 'h'"},
    {"tiers: {nightly: {}, weekly: {}}", NULL, 6, "unknown key 'weekly'"},
    {"method:\n  ordr: 2", NULL, 7, "the nearest is 'order'"},
    {"method:\n  order:", NULL, 7, "method.order has no value"},
    {"gravity: 9.81", NULL, 6, "gravity must be a list"},
    {"parts:\n  dry: {fluid: {viscosity: ~}}", NULL, 4, "viscosity is missing (in the part dry)"},
    {"sweep:\n  mesh.size: [1]", NULL, 7, "unknown key 'mesh.size'"},
    {"sweep:\n  constants.shfit: [1]", NULL, 7, "the nearest is 'shift'"},
    {"sweep:\n  title: [a]", NULL, 7, "title cannot be swept"},
    {"sweep:\n  mesh.h: []", NULL, 7, "needs a list of values"},
    {"sweep:\n  mesh.h:\n  - 0.1\n  - -1", NULL, 9, "positive"},
    {"sweep:\n  mesh.refine.1.levels: [1]", NULL, 7, "no such item"},
    {"sweep:\n- {mesh.h: [1]}\n- {method.order: [2]}", NULL, 8, "the same keys"},
    {"sweep:\n  mesh.h: {from: 0, to: 1, count: 3, spacing: log}", NULL, 7, "positive ends"},
    {"sweep:\n  mesh.h: &r {from: 1, to: 2, count: 9999}\n  method.gamma: *r", NULL, 8,
     "20000 runs"},
    {"", "mesh.h", 0, "expected KEY=VALUE"},
    {"", "fluid.viscocity=1", 0, "the nearest is 'fluid.viscosity'"},
    {"", "constants.radius=1", 0, "not among the case's constants"},
    {"", "constants.r=[1]", 0, "must be a number"},
    {"", "mesh.h=2*", 0, "expected a number"},
    {"", "name=other", 0, "in the case file only"}};

START_TEST(a_fault_has_its_origin) {
  ck_assert(!try_plan(faults[_i].more, CB_QUICK, faults[_i].assignment));
  char *origin = faults[_i].line ? cb_format("dir/my case.yaml:%d", faults[_i].line)
                                 : cb_format("--set %s", faults[_i].assignment);
  expect_refusal(&error, origin, faults[_i].cause);
  free(origin);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_checked_fixture(tests, NULL, forget);
  tcase_add_test(tests, a_sweep_is_a_product_with_the_last_key_fastest);
  tcase_add_test(tests, ranges_and_lists_of_sweeps);
  tcase_add_test(tests, tiers_build_on_each_other);
  tcase_add_test(tests, a_part_inherits_the_problem_alone);
  tcase_add_test(tests, set_reaches_every_part_but_does_not_mend_a_control);
  tcase_add_test(tests, set_holds_or_replaces_a_swept_key);
  tcase_add_test(tests, a_run_is_known_by_what_its_results_depend_on);
  tcase_add_loop_test(tests, a_fault_has_its_origin, 0, CB_LENGTH(faults));
  return suite_of("study", tests);
}
