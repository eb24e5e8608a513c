/* From a signal to one number. */
#include "expect.h"
#include "series/reduction.h"

#include <math.h>

enum { COUNT = 401 };
static double times[COUNT], values[COUNT], trigger[COUNT];
static const CbWindow always = {-INFINITY, INFINITY};

/* 1 + 2 sin(2 pi 1.3 t) on [0, 4]: no peak or zero falls on a sample. */
static const double rate = 1.3;

static void sample_wave(void) {
  for (int i = 0; i < COUNT; i++) {
    times[i] = i / 100.0;
    values[i] = 1 + 2 * sin(2 * M_PI * rate * times[i]);
  }
}

static double reduce_with(CbReduction reduction) {
  reduction.signal = (CbSignal){COUNT, times, values};
  const CbReduced result = cb_reduce(&reduction);
  free(result.smooth);
  return result.value;
}

static double reduce(CbReductionKind kind, CbWindow window) {
  return reduce_with((CbReduction){.kind = kind, .window = window});
}

START_TEST(peaks_lie_between_the_samples) {
  const CbWindow cycle = {1 / rate, 2 / rate};
  ck_assert_double_eq_tol(reduce(CB_MAX, cycle), 3, 1e-6); /* the best sample is 1e-4 short */
  ck_assert_double_eq_tol(reduce(CB_MIN, cycle), -1, 1e-6);
  ck_assert_double_eq_tol(reduce(CB_TIME_OF_MAX, cycle), 1.25 / rate, 1e-6);
  ck_assert_double_eq_tol(reduce(CB_TIME_OF_MIN, cycle), 1.75 / rate, 1e-6);
  ck_assert_double_eq(reduce(CB_TIME_OF_MAX, (CbWindow){0.005, 0.125}), 0.125);
}
END_TEST

START_TEST(means_and_frequencies_are_those_of_the_wave) {
  const CbWindow cycles = {0.5, 0.5 + 3 / rate};
  ck_assert_double_eq_tol(reduce(CB_MEAN, cycles), 1, 1e-7);
  ck_assert_double_eq_tol(reduce(CB_RMS, cycles), sqrt(3), 1e-6);
  ck_assert_double_eq_tol(reduce(CB_FREQUENCY, always), rate, 1e-6);
  ck_assert_double_nan(reduce(CB_FREQUENCY, (CbWindow){0.1, 1.2}));
}
END_TEST

START_TEST(a_ripple_adds_no_cycles) {
  for (int i = 0; i < COUNT; i++) values[i] += i % 2 ? 0.12 : -0.12;
  ck_assert_double_eq_tol(reduce(CB_FREQUENCY, always), rate, 0.01);
  for (int i = 0; i < COUNT; i++) values[i] = 1 + (i % 2) * 1e-15;
  ck_assert_double_nan(reduce(CB_FREQUENCY, always));
}
END_TEST

START_TEST(a_value_is_read_at_the_first_zero) {
  CbReduction reduction = {.kind = CB_VALUE, .trigger = trigger, .window = always};
  for (int i = 0; i < COUNT; i++) {
    trigger[i] = values[i] - 1; /* it starts at zero, which does not count */
    values[i] = times[i];
  }
  ck_assert_double_eq_tol(reduce_with(reduction), 0.5 / rate, 1e-7);
  trigger[200] = NAN;
  ck_assert_double_eq_tol(reduce_with(reduction), 0.5 / rate, 1e-7);
  reduction.window.from = 1;
  ck_assert_double_eq_tol(reduce_with(reduction), 1.5 / rate, 1e-7);
  reduction.window.to = 1.1;
  ck_assert_double_nan(reduce_with(reduction));
  reduction.window = (CbWindow){1.95, 4}; /* the gap may hide a zero */
  ck_assert_double_nan(reduce_with(reduction));
  for (int i = 0; i < COUNT; i++) trigger[i] = times[i] - 4;
  ck_assert_double_eq_tol(reduce_with(reduction), 4, 1e-14);
}
END_TEST

START_TEST(what_was_not_measured_is_no_number) {
  values[0] = NAN; /* as a load is, before the first step */
  ck_assert_double_eq_tol(reduce(CB_MAX, always), 3, 1e-6);
  values[200] = NAN;
  ck_assert_double_nan(reduce(CB_MAX, always));
  ck_assert_double_nan(reduce(CB_MAX, (CbWindow){2.005, 3}));
  ck_assert_double_eq_tol(reduce(CB_MAX, (CbWindow){2.01, 3}), 3, 1e-5);
  ck_assert_double_nan(reduce(CB_NORM_IN_TIME, always));
  ck_assert_double_nan(reduce(CB_MEAN, (CbWindow){4.5, 5}));
  ck_assert_double_nan(reduce(CB_MEAN, (CbWindow){NAN, 1}));
  ck_assert_double_nan(reduce(CB_VALUE, (CbWindow){0, 4.5}));
}
END_TEST

START_TEST(smoothing_keeps_a_cubic_and_noise_is_the_rest) {
  for (int i = 0; i < COUNT; i++) values[i] = times[i] * (9 - times[i] * times[i] / 3);
  const CbReduction peak = {.kind = CB_MAX, .window = always, .smoothing = 0.5};
  ck_assert_double_eq_tol(reduce_with(peak), 18, 1e-10);
  ck_assert_double_lt(reduce(CB_NOISE, always), 1e-10);
  for (int i = 0; i < COUNT; i++) values[i] += i % 2 ? 0.25 : -0.25;
  ck_assert_double_eq_tol(reduce_with(peak), 18, 0.01);
  ck_assert_double_gt(reduce(CB_MAX, always), 18.24);
  ck_assert_double_eq_tol(reduce(CB_NOISE, (CbWindow){1, 3}), 0.25, 1e-3);
}
END_TEST

START_TEST(smoothing_sees_its_window_alone) {
  const CbWindow window = {1.005, 2.995};
  for (int i = 0; i < COUNT; i++) values[i] = i <= 100 || i >= 300 ? 1e6 : pow(times[i], 3);
  ck_assert_double_lt(reduce(CB_NOISE, window), 1e-10);
  CbReduction reduction = {.kind = CB_MEAN, .window = window, .smoothing = 0.2};
  ck_assert_double_eq_tol(reduce_with(reduction), (pow(2.995, 4) - pow(1.005, 4)) / 4 / 1.99, 1e-6);
  reduction.kind = CB_MAX;
  ck_assert_double_eq_tol(reduce_with(reduction), pow(2.995, 3), 1e-10);
  reduction.kind = CB_VALUE;
  ck_assert_double_eq_tol(reduce_with(reduction), pow(2.995, 3), 1e-10);
}
END_TEST

START_TEST(a_gap_between_the_knots_gives_no_number) {
  for (int i = 200; i < COUNT; i++) times[i] += 5;
  ck_assert_double_nan(
      reduce_with((CbReduction){.kind = CB_NOISE, .window = always, .smoothing = 0.2}));
}
END_TEST

/* However short the run, the fit either exists or is refused. */
START_TEST(a_short_signal_is_smoothed_or_refused) {
  for (int steps = 1; steps <= 5; steps++) {
    const CbReduced result =
        cb_reduce(&(CbReduction){CB_MEAN, {_i, times, times}, NULL, always, steps / 100.0});
    if (!isnan(result.value) || (steps >= 3 && _i >= 4))
      ck_assert_double_eq_tol(result.value, times[_i - 1] / 2, 1e-10);
    free(result.smooth);
  }
}
END_TEST

START_TEST(a_peak_does_not_overshoot_a_jump) {
  for (int i = 0; i < COUNT; i++) values[i] = (i <= 200 ? 0 : 4) - times[i];
  ck_assert_double_eq_tol(reduce(CB_MIN, always), -2, 1e-12);
  ck_assert_double_eq_tol(reduce(CB_MAX, always), 1.99, 1e-12);
}
END_TEST

/* A force that creeps up, and then is struck, in steps that halve towards the blow. */
START_TEST(an_impact_does_not_ring_back_through_the_signal) {
  for (int i = 0; i < COUNT; i++) {
    times[i] = i == 0 ? 0 : times[i - 1] + ldexp(0.01, i <= 100 ? 0 : i < 104 ? 200 - 2 * i : -8);
    values[i] = exp(times[i]) - (i > 103 ? 1e5 * (times[i] - times[103]) : 0);
  }
  const double time = 0.995 - 0.01 * _i;
  ck_assert_double_eq_tol(reduce(CB_VALUE, (CbWindow){0, time}), exp(time), 1e-4);
  ck_assert_double_eq_tol(reduce(CB_MEAN, (CbWindow){0.1, time}),
                          (exp(time) - exp(0.1)) / (time - 0.1), 1e-5);
  ck_assert_double_eq_tol(reduce(CB_MAX, always), values[103], 1e-12);
}
END_TEST

START_TEST(the_norm_in_time_sums_over_the_steps) {
  for (int i = 0; i < COUNT; i++) values[i] = i ? 3 : NAN;
  ck_assert_double_eq_tol(reduce(CB_NORM_IN_TIME, always), 6, 1e-13);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests = tcase_create("all");
  tcase_add_checked_fixture(tests, sample_wave, NULL);
  tcase_add_test(tests, peaks_lie_between_the_samples);
  tcase_add_test(tests, a_peak_does_not_overshoot_a_jump);
  tcase_add_loop_test(tests, an_impact_does_not_ring_back_through_the_signal, 0, 12);
  tcase_add_test(tests, means_and_frequencies_are_those_of_the_wave);
  tcase_add_test(tests, a_ripple_adds_no_cycles);
  tcase_add_test(tests, a_value_is_read_at_the_first_zero);
  tcase_add_test(tests, what_was_not_measured_is_no_number);
  tcase_add_test(tests, smoothing_keeps_a_cubic_and_noise_is_the_rest);
  tcase_add_loop_test(tests, a_short_signal_is_smoothed_or_refused, 1, 16);
  tcase_add_test(tests, smoothing_sees_its_window_alone);
  tcase_add_test(tests, a_gap_between_the_knots_gives_no_number);
  tcase_add_test(tests, the_norm_in_time_sums_over_the_steps);
  return suite_of("series", tests);
}
