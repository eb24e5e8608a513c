#include "fixture.h"
#include "suite.h"
#include "verdict/validate.h"

#include <stdlib.h>

/* `text` starts on line 3. */
static bool validate(const char *text, CbError *error) {
  char *yaml = cb_format("swept: [mesh.h]\nquantities: [drag, lift]\n%s", text);
  CbDocument *document = cb_document_parse("case.yaml", yaml, error);
  ck_assert_msg(document, "%s", error->message);
  json_t *part = cb_document_root(document);
  if (json_object_get(part, "control")) json_object_set_new(part, "control", json_true());
  json_t *settings =
      json_pack("{sf si ss}", "mesh.h", 0.1, "method.order", 2, "method.force", "flux");
  const bool ok = cb_validate_part(document, part, settings, error) &&
                  cb_validate_errata(document, json_object_get(part, "errata"), error);
  json_decref(settings);
  cb_document_destroy(&document);
  free(yaml);
  return ok;
}

START_TEST(every_form_is_accepted) {
  CbError error;
  const bool ok = validate(
      "errata: [ring/radii]\n"
      "checks:\n"
      "- {rate: drag, against: mesh.h, at_least: method.order + 0.7, error_from: rot2d-1/drag}\n"
      "- {value: drag, near: 5, tolerance: 3 %, where: {method.force: [flux, stress]}}\n"
      "- {value: lift, reference: rot2d-1/lift, against: mesh.h, title: T, source: S}\n"
      "- {spread: lift, across: mesh.h, between: [1, 2], where: mesh.h < 1, control: true}\n"
      "- {ratio: lift, across: method.force, of: flux, to: stress, at_most: 1, reproduces: "
      "figure-1.1}\n"
      "plots:\n"
      "- {x: mesh.h, y: [drag, lift], each: method.order, slope: method.order, scale: log-log}\n"
      "- {field: speed, mesh: false}\n"
      "tables:\n"
      "- {published: table-3.3, match: {h_max: mesh.h}, columns: [drag],\n"
      "   references: {drag: rot2d-1/drag}}\n",
      &error);
  ck_assert_msg(ok, "%s: %s", error.origin, error.message);
}
END_TEST

static const char *const faults[][2] = {
    {"checks: {value: drag}", "list"},
    {"checks: [drag]", "map"},
    {"checks: [{value: drag, near: 1, tolerence: 1}]", "tolerance"},
    {"checks: [{valu: drag, at_most: 1}]", "value"},
    {"checks: [{at_most: 1}]", "needs 'value'"},
    {"checks: [{value: drag, rate: drag, at_most: 1}]", "rate"},
    {"checks: [{value: darg, at_most: 1}]", "the nearest is 'drag'"},
    {"checks: [{value: drag}]", "one bound"},
    {"checks: [{value: drag, at_most: 1, between: [0, 1]}]", "one bound"},
    {"checks: [{value: drag, near: 1}]", "needs a 'tolerance'"},
    {"checks: [{value: drag, at_most: 1, tolerance: 1}]", "goes with"},
    {"checks: [{value: drag, near: 1, tolerance: -1}]", "negative"},
    {"checks: [{value: drag, near: 0, tolerance: 1%}]", "absolute"},
    {"checks: [{value: drag, between: [2, 1]}]", "lies above"},
    {"checks: [{value: drag, between: [1]}]", "[lower, upper]"},
    {"checks: [{value: drag, at_most: 1/0}]", "not finite"},
    {"checks: [{value: drag, at_most: drag}]", "drag"},
    {"checks: [{value: drag, at_most: [1]}]", "expected a number"},
    {"checks: [{value: drag, reference: rot2d-1/darg}]", "the nearest is 'rot2d-1/drag'"},
    {"checks: [{value: drag, at_most: 1, where: {mesh.g: 1}}]", "the nearest is 'mesh.h'"},
    {"checks: [{value: drag, at_most: 1, where: drag < 1}]", "drag"},
    {"checks: [{value: drag, at_most: 1, control: maybe}]", "true or false"},
    {"checks: [{ratio: drag, across: mesh.h, of: 1, at_least: 1}]", "needs 'of' and 'to'"},
    {"checks: [{ratio: drag, of: 1, to: 2, at_least: 1}]", "needs 'across'"},
    {"checks: [{rate: drag, at_least: 1}]", "needs 'against'"},
    {"checks: [{rate: drag, against: method.force, at_least: 1}]", "takes words"},
    {"checks: [{rate: drag, against: mesh.h, at_least: 1, error_from: dfg2d-1/drag-1996}]",
     "no point value"},
    {"checks: [{value: drag, at_most: printed}]", "printed"},
    {"checks: [{value: drag, published: table-4.2, at_most: printed}]", "no column 'drag'"},
    {"plots: [{series: drag}]", "needs 'time'"},
    {"plots: [{x: mesh.h}]", "needs 'x' and 'y'"},
    {"plots: [{x: mesh.h, y: [drag, lfit]}]", "the nearest is 'lift'"},
    {"plots: [{x: mesh.h, y: drag, scale: loglog}]", "log-log"},
    {"plots: [{field: vorticity}]", "field"},
    {"tables: [{title: T}]", "needs 'columns'"},
    {"tables: [{published: table-9.9}]", "unknown published table"},
    {"tables: [{published: table-3.3, match: {h: mesh.h}}]", "column 'h'"},
    {"tables: [{columns: [drag], references: {lift: rot2d-1/lift}}]", "not among"},
    {"errata: [ring/radius]", "the nearest is 'ring/radii'"},
    {"case: {a: b}\ncontrol: true", "needs a check"},
};

START_TEST(a_fault_has_a_line_and_a_cause) {
  CbError error;
  ck_assert_msg(!validate(faults[_i][0], &error), "accepted %s", faults[_i][0]);
  ck_assert_int_eq(error.status, CB_BAD_INPUT);
  ck_assert_str_eq(error.origin, "case.yaml:3");
  assert_contains(error.message, faults[_i][1]);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("validate");
  TCase *tests = fixture_case(suite);
  tcase_add_test(tests, every_form_is_accepted);
  tcase_add_loop_test(tests, a_fault_has_a_line_and_a_cause, 0, CB_LENGTH(faults));
  return suite;
}
