/* The judge of rates, on seeded sequences of known order. */
#include "fixture.h"
#include "suite.h"
#include "verdict/check.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>

enum { SEQUENCES = 1000, MOST_LEVELS = 8 };

/* error = h^order (1 + bend h^bend_order) noise, for h from 1 down. The coarsest is `spike` times
 * larger. */
static const struct {
  const char *name;
  double ratio;
  int fewest, most;
  double noise, least_bend, most_bend, bend_order, spike;
} families[] = {
    {"noise alone", 2, 3, 6, 0.05, 0, 0, 1, 1},
    {"much noise", 2, 4, 6, 0.1, 0, 0, 1, 1},
    {"a term of the next order", 2, 4, 6, 0.05, -0.6, 2, 1, 1},
    {"a steep start", 2, 4, 6, 0.05, 0, 6, 2, 1},
    {"a flat start", 2, 4, 6, 0.05, -0.8, 0, 2, 1},
    {"a wild coarsest level", 2, 3, 6, 0.05, 0, 0, 1, 1000},
    {"close levels", M_SQRT2, 5, 8, 0.05, -0.4, 1, 1, 1},
    {"close levels, the coarsest wild", M_SQRT2, 4, 8, 0.05, 0, 0, 1, 1000},
};

static bool passes(gsl_rng *random, int family, int claimed, int order) {
  const int count =
      families[family].fewest +
      (int)gsl_rng_uniform_int(random, families[family].most - families[family].fewest + 1);
  const double bend = gsl_ran_flat(random, families[family].least_bend, families[family].most_bend);
  const double spike = pow(families[family].spike, gsl_rng_uniform(random));
  CbRunRecord runs[MOST_LEVELS];
  for (int i = 0; i < count; i++) {
    const double h = pow(families[family].ratio, -i);
    const double error = pow(h, order) * (1 + bend * pow(h, families[family].bend_order)) *
                         gsl_ran_lognormal(random, 0, families[family].noise) * (i ? 1 : spike);
    runs[i] = (CbRunRecord){
        "run", CB_RUN_OK, NULL,
        json_pack("{s{sf} s{sf}}", "parameters", "mesh.h", h, "quantities", "e", error)};
  }
  const CbPartRecord part = {json_pack("{s[s]}", "swept", "mesh.h"), "", ".", false, runs, count};
  json_t *check = json_pack("{ss ss so}", "rate", "e", "against", "mesh.h", "at_least",
                            json_sprintf("%d - 0.3", claimed));
  CbVerdicts verdicts = {0};
  cb_check_judge(check, &part, NULL, &verdicts);
  const bool passed = verdicts.items[0].outcome == CB_PASS;
  cb_verdicts_free(&verdicts);
  json_decref(check);
  json_decref(part.plan);
  for (int i = 0; i < count; i++) json_decref(runs[i].record);
  return passed;
}

START_TEST(few_sequences_are_misjudged) {
  gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
  gsl_rng_set(random, 2021 + _i);
  int false_greens = 0, false_reds = 0;
  for (int i = 0; i < SEQUENCES; i++) {
    const int order = 1 + i % 6;
    false_greens += passes(random, _i, order, order - 1);
    false_reds += !passes(random, _i, order, order);
  }
  gsl_rng_free(random);
  printf("%s: of %d, %d that are an order short pass, and %d sound ones do not\n",
         families[_i].name, SEQUENCES, false_greens, false_reds);
  ck_assert_int_lt(false_greens, SEQUENCES / 100);
  ck_assert_int_lt(false_reds, SEQUENCES / 20);
}
END_TEST

#define THIRD "rate: e, against: mesh.h, at_least: 2.7"

static const struct {
  const char *check, *rows;
  CbOutcome outcome;
  const char *note;
} cases[] = {
    {THIRD, "mesh.h e; 16 50; 8 0.008; 4 0.004; 2 0.002; 1 0.001;", CB_FAIL, "3 finest of 5"},
    {THIRD, "mesh.h e; 4 1000; 2 4; 1 1;", CB_INCONCLUSIVE, "do not show it"},
    {THIRD, "mesh.h e; 4 64; 2 32; 1 1;", CB_INCONCLUSIVE, "scatter"},
    {THIRD, "mesh.h e; 16 100; 8 90; 4 64; 2 8; 1 1;", CB_PASS, "all give 1.68"},
    {THIRD ", finest_at_most: 0.5*mesh.h", "mesh.h e; 4 64; 2 8; 1 1;", CB_FAIL, "not at most 0.5"},
    {THIRD ", finest_at_most: 2*mesh.h", "mesh.h e; 4 64; 2 8; 1 1;", CB_PASS, ""},
    {THIRD ", finest_at_most: 0.5, control: true", "mesh.h e; 4 64; 2 8; 1 1;", CB_PASS,
     "Rejected"},
    {THIRD ", error_from: 2", "mesh.h e; 4 66; 2 10; 1 3;", CB_FAIL, "over 20 %"},
    {THIRD ", control: true", "mesh.h e; 4 64; 2 32; 1 2;", CB_INCONCLUSIVE, "proves nothing"},
    {THIRD ", worst_across: a.b", "a.b mesh.h e; 0 4 64; 0 2 8; 0 1 1; 1 4 1; 1 2 1; 1 1 0.8;",
     CB_PASS, ""},
    {THIRD ", worst_across: a.b", "a.b mesh.h e; 0 4 64; 0 2 8; 0 1 1; 1 4 16; 1 2 8; 1 1 4;",
     CB_FAIL, ""},
    /* Against a count, the finest levels are the largest. */
    {"rate: e, against: a.n, at_most: -1.7", "a.n e; 1 1e4; 2 8; 4 4; 8 2; 16 1;", CB_FAIL,
     "3 finest"},
    {"rate: e, against: a.n, at_most: -1.7", "a.n e; 1 70; 2 64; 4 16; 8 4; 16 1;", CB_PASS,
     "3 finest"},
    /* A sweep of a parameter has no fine end. */
    {"rate: e, against: method.sigma, at_least: 0",
     "method.sigma e; 1 2; 2 1.9; 4 1.8; 8 9; 16 20;", CB_PASS, ""},
};

START_TEST(the_finest_levels_decide) {
  const CbVerdict *verdict = fixture_verdict(cases[_i].check, cases[_i].rows);
  ck_assert_msg(verdict->outcome == cases[_i].outcome, "%s. %s", cb_outcome_name(verdict->outcome),
                verdict->note.data);
  assert_contains(verdict->note.data, cases[_i].note);
}
END_TEST

Suite *test_suite(void) {
  Suite *suite = suite_create("rate");
  TCase *tests = fixture_case(suite);
  tcase_add_loop_test(tests, few_sequences_are_misjudged, 0, CB_LENGTH(families));
  tcase_add_loop_test(tests, the_finest_levels_decide, 0, CB_LENGTH(cases));
  return suite;
}
