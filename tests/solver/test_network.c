/* The force network: its derivatives, symmetry, training and file, and its place in a flow. */
#include "fixtures.h"

#include "surrogate/network.h"
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 200 };
enum { EXTENDED = 1, SYMMETRIC = 2, CORRECTS = 4 }; /* these combine to a kind of network */
static const CfNetworkScales scales = {
    .side = 0.2, .speed = 2, .density = 1, .viscosity = 0.5, .radius = 0.3};
static const bool none_ignored[CF_NETWORK_OUTPUTS];

/* A law with the triangle's symmetry: linear drag, and a torque that goes with the third harmonic.
 */
static void draw_samples(int count, CfNetworkSample *samples) {
  for (CfNetworkSample *s = samples; s < samples + count; s++) {
    for (int i = 0; i < CF_NETWORK_INPUTS; i++) s->inputs[i] = uniform(-1, 1);
    const double x = s->inputs[0], y = s->inputs[1];
    s->outputs[0] = 30 * x;
    s->outputs[1] = 30 * y;
    s->outputs[2] = x * (x * x - 3 * y * y);
    s->history = (CfNetworkHistory){0};
  }
}

/* The motion has been much the same for long, and the flux is noise. */
static void draw_histories(int count, CfNetworkSample *samples) {
  for (CfNetworkSample *s = samples; s < samples + count; s++)
    for (int r = 0; r <= CF_NETWORK_MEMORIES; r++)
      for (int i = 0; i < 3; i++) {
        s->history.readings[r].motion[i] = s->inputs[i] + uniform(-0.01, 0.01);
        s->history.readings[r].load[i] = uniform(-30, 30);
      }
}

static CfNetwork *new_network(int kind, CfNetworkSample *samples) {
  const CfNetworkDesign design = {scales, kind & EXTENDED, kind & SYMMETRIC,
                                  2,      {24, 12},        kind & CORRECTS};
  CfNetwork *network;
  seed(kind);
  draw_samples(SAMPLES, samples);
  draw_histories(kind & CORRECTS ? SAMPLES : 0, samples);
  OK(cf_network_create(&design, SAMPLES, samples, 7, &network, &error));
  return network;
}

START_TEST(the_gradient_is_that_of_finite_differences) {
  CfNetworkSample samples[SAMPLES], work[8];
  CfNetwork *network = new_network(_i, samples);
  const int count = cf_network_weight_count(network);
  const bool ignores[CF_NETWORK_OUTPUTS] = {_i == 1};
  double *gradient = calloc(2 * (size_t)count, sizeof *gradient);
  CfPass pass;
  OK(cf_pass_build(network, 8, &pass, &error));
  for (int i = 0; i < count; i++) network->weights[i] += uniform(-0.05, 0.05); /* off the kinks */
  ck_assert_double_gt(cf_network_loss(network, &pass, 8, samples, ignores, work, gradient), 0.01);
  for (int i = 0; i < count; i++) {
    const double weight = network->weights[i];
    double slope = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
      network->weights[i] = weight + sign * 1e-6;
      slope += sign * cf_network_loss(network, &pass, 8, samples, ignores, work, gradient + count) /
               2e-6;
    }
    network->weights[i] = weight;
    ck_assert_double_eq_tol(gradient[i], slope, 1e-8);
  }
  free(gradient);
  cf_pass_clear(&pass);
  cf_network_destroy(&network);
}
END_TEST

START_TEST(the_thesis_network_has_its_number_of_weights) {
  CfNetwork *network;
  OK(cf_network_allocate(&(CfNetworkDesign){scales, false, false, 3, {50, 20, 20}, false}, &network,
                         &error));
  ck_assert_int_eq(cf_network_weight_count(network), 1653);
  cf_network_destroy(&network);
}
END_TEST

START_TEST(only_a_symmetric_network_obeys_the_symmetries_untrained) {
  CfNetworkSample samples[SAMPLES];
  CfNetwork *network = new_network(EXTENDED + 2 * _i, samples);
  OK(cf_network_predict(network, 1, samples, &error));
  for (int symmetry = 1; symmetry < CF_SYMMETRIES; symmetry++) {
    const CfNetworkSample expected = cf_network_image(samples, symmetry);
    CfNetworkSample image = expected;
    OK(cf_network_predict(network, 1, &image, &error));
    double miss = 0;
    for (int i = 0; i < CF_NETWORK_OUTPUTS; i++)
      miss += fabs(image.outputs[i] - expected.outputs[i]);
    ck_assert_int_eq(miss < 1e-12, _i % 2);
  }
  cf_network_destroy(&network);
}
END_TEST

static double loss_on_new_samples(const CfNetwork *network) {
  CfNetworkSample samples[SAMPLES], work[SAMPLES];
  double *gradient = calloc(cf_network_weight_count(network), sizeof *gradient);
  CfPass pass;
  seed(99);
  draw_samples(SAMPLES, samples);
  draw_histories(SAMPLES, samples);
  OK(cf_pass_build(network, SAMPLES, &pass, &error));
  const double loss =
      cf_network_loss(network, &pass, SAMPLES, samples, none_ignored, work, gradient);
  cf_pass_clear(&pass);
  free(gradient);
  return loss;
}

START_TEST(training_learns_a_law_and_repeats_itself) {
  double losses[2];
  for (int i = 0; i < 2; i++) {
    CfNetworkSample samples[SAMPLES];
    CfNetwork *network = new_network(2 * _i, samples);
    ck_assert_double_gt(loss_on_new_samples(network), 0.1);
    OK(cf_network_train(network, SAMPLES, samples, &(CfTraining){.epochs = 1500, .seed = 3},
                        &error));
    losses[i] = loss_on_new_samples(network);
    cf_network_destroy(&network);
  }
  ck_assert_double_lt(losses[0], 0.005);
  ck_assert_double_eq(losses[0], losses[1]);
}
END_TEST

static CfStatus read_text(char *text, size_t length, CfNetwork **network) {
  FILE *stream = fmemopen(text, length, "r");
  const CfStatus status = cf_network_read(stream, network, &error);
  fclose(stream);
  return status;
}

START_TEST(weights_are_read_back_whole_or_not_at_all) {
  CfNetworkSample samples[SAMPLES];
  CfNetwork *network = new_network(SYMMETRIC + (_i ? CORRECTS : EXTENDED), samples), *copy;
  char *text;
  size_t length;
  FILE *stream = open_memstream(&text, &length);
  OK(cf_network_write(network, "seed: 7\nweights 1 2 3", stream, &error));
  fclose(stream);
  ck_assert_int_eq(text[strlen("cutfem-network ")], '1' + _i);
  OK(read_text(text, length, &copy));
  ck_assert_double_eq(loss_on_new_samples(copy), loss_on_new_samples(network));
  cf_network_destroy(&copy);
  for (size_t cut = 1; cut < length - 1; cut += 97)
    ck_assert_int_eq(read_text(text, cut, &copy), CF_IO);
  char *digit = strchr(text + length / 2, '.') + 3;
  *digit = *digit == '1' ? '2' : '1';
  ck_assert_int_eq(read_text(text, length, &copy), CF_IO);
  ck_assert_ptr_nonnull(strstr(error.message, "checksum"));
  text[strlen("cutfem-network ")] = '3';
  ck_assert_int_eq(read_text(text, length, &copy), CF_IO);
  ck_assert_ptr_nonnull(strstr(error.message, "format 3"));
  ck_assert_ptr_null(copy);
  free(text);
  cf_network_destroy(&network);
}
END_TEST

/* The mean of r = t over the time tau is  t - tau (1 - exp(-t / tau)). */
START_TEST(running_means_of_a_ramp_do_not_depend_on_the_steps) {
  const int steps = _i ? 1 : 37;
  CfNetworkHistory history = {0};
  for (int step = 1; step <= steps; step++) {
    const double time = 3.0 * step / steps;
    const CfNetworkReading reading = {.motion[1] = time, .load[2] = -time};
    cf_network_history_advance(&history, &reading, 3.0 / steps);
    cf_network_history_advance(&history, &reading, 0);
  }
  for (int i = 1; i <= CF_NETWORK_MEMORIES; i++) {
    const double tau = pow(4, i - 3), mean = 3 - tau * (1 - exp(-3 / tau));
    ck_assert_double_eq_tol(history.readings[i].motion[1], mean, 1e-13);
    ck_assert_double_eq_tol(history.readings[i].load[2], -mean, 1e-13);
  }
}
END_TEST

START_TEST(a_corrector_covers_the_histories_of_its_training) {
  CfNetworkSample samples[SAMPLES];
  CfNetwork *network = new_network(CORRECTS, samples);
  ck_assert(cf_network_covers_sample(network, samples));
  ck_assert(!cf_network_covers(network, samples->inputs));
  samples->history.readings[CF_NETWORK_MEMORIES].motion[0] += 0.1;
  ck_assert(!cf_network_covers_sample(network, samples));
  cf_network_destroy(&network);
}
END_TEST

/* u = (1 + t) (3, 4) + 2 (-(y - 0.5), x - 0.5) */
static void swirl(void *context, int count, const double *points, double time, double *values,
                  double *gradients) {
  (void)context;
  for (int i = 0; i < count; i++) {
    values[3 * i] = 3 * (1 + time) - 2 * (points[3 * i + 1] - 0.5);
    values[3 * i + 1] = 4 * (1 + time) + 2 * (points[3 * i] - 0.5);
    values[3 * i + 2] = 0;
    if (gradients) memcpy(&gradients[9 * i], (double[9]){0, -2, 0, 2}, sizeof(double[9]));
  }
}

START_TEST(the_surroundings_are_means_over_the_fluid_in_a_disc) {
  const CfFunction flow_field = {swirl, NULL};
  CfProblem *problem = square_problem(1, 0.13, 2, CURVED);
  CfBody *body = add_rectangle(problem, 0.4, 0.4, 0.6, 0.6); /* its centre is the origin */
  cf_body_set_surface_velocity(body, flow_field);
  OK(cf_body_set_surroundings(body, 0.3, &error));
  for (CfSide side = CF_LEFT; side <= CF_TOP; side++)
    OK(cf_problem_set_wall(problem, side, CF_VELOCITY, flow_field, &error));
  cf_problem_set_initial_velocity(problem, flow_field);
  OK(cf_problem_set_time(problem, CF_BDF2, 0.25, &error));
  CfFlow *flow = stepped(problem, 2);
  const CfSurroundings around = cf_flow_surroundings(flow, 0);
  ck_assert_double_eq_tol(around.measure, M_PI * 0.09 - 0.04, 1e-8);
  ck_assert_double_eq_tol(around.velocity[0], 4.5, 1e-7);
  ck_assert_double_eq_tol(around.acceleration[1], 4, 1e-7);
  ck_assert_double_eq_tol(around.spin[2], 2, 1e-6);
  cf_flow_destroy(&flow);
  cf_problem_destroy(&problem);
}
END_TEST

/* Its corners are listed as if it were turned by `listed`; it lies at the angle 0.4 in all. */
static CfProblem *grain_problem(const CfNetwork *network, double side, double viscosity,
                                double listed) {
  CfProblem *problem = square_problem(1, 0.1, 2, CURVED);
  double corners[6];
  for (int i = 0; i < 3; i++) {
    corners[2 * i] = side / sqrt(3) * cos(listed + M_PI / 2 + 2 * M_PI * i / 3);
    corners[2 * i + 1] = side / sqrt(3) * sin(listed + M_PI / 2 + 2 * M_PI * i / 3);
  }
  CfBody *body = add_polygon(problem, 3, corners);
  cf_body_set_state(body, &(CfBodyState){{0.5, 0.5}, .angle = {0, 0, 0.4 - listed}});
  cf_body_set_free(body, CF_MOVE_Y);
  OK(cf_body_set_density(body, 3, &error));
  OK(cf_problem_set_fluid(problem, CF_NAVIER_STOKES, 1, viscosity, &error));
  OK(cf_problem_set_time(problem, CF_BDF2, 0.02, &error));
  OK(cf_problem_add_network(problem, "law", network, &error));
  OK(cf_problem_set_method_choice(problem, "force", "network", &error));
  return problem;
}

START_TEST(a_network_drives_a_grain_and_flags_what_it_has_not_seen) {
  CfNetworkSample samples[SAMPLES];
  CfNetwork *network = new_network(2, samples);
  OK(cf_network_train(network, SAMPLES, samples, &(CfTraining){.epochs = 400, .seed = 3}, &error));
  double speeds[3];
  for (int i = 0; i < 3; i++) {
    CfProblem *problem = grain_problem(network, 0.2, 0.5, i == 1);
    const double gravity = i < 2 ? 50 : 600, weight = 2 * gravity * sqrt(3) / 4 * 0.04;
    cf_problem_set_gravity(problem, (double[]){0, -gravity, 0});
    OK(cf_problem_set_time(problem, CF_BDF2, i < 2 ? 0.01 : 0.002, &error));
    CfFlow *flow = stepped(problem, 10);
    CfLoad load, integral;
    OK(cf_flow_body_load(flow, 0, &load, &error));
    OK(cf_flow_body_load_by(flow, 0, "flux", &integral, &error));
    speeds[i] = cf_flow_body_state(flow, 0).velocity[1];
    ck_assert_int_eq(statistic(flow, "network_extrapolations") > 0, i == 2);
    if (i < 2) {
      ck_assert_double_eq_tol(load.force[1] / weight, 1, 0.02);
      ck_assert_double_eq_tol(
          load.force[1] / (0.4 * 30 * cf_flow_surroundings(flow, 0).velocity[1] / 2), 1, 0.15);
      ck_assert_double_gt(fabs(integral.force[1] / weight - 1), 0.05);
    }
    cf_flow_destroy(&flow);
    cf_problem_destroy(&problem);
  }
  ck_assert_double_eq_tol(speeds[0], speeds[1], 1e-7);
  cf_network_destroy(&network);
}
END_TEST

START_TEST(a_corrector_remembers_through_a_checkpoint) {
  CfNetworkSample samples[SAMPLES];
  CfNetwork *network = new_network(SYMMETRIC + CORRECTS, samples);
  CfProblem *problem = grain_problem(network, 0.2, 0.5, 0);
  cf_problem_set_gravity(problem, (double[]){0, -5, 0});
  OK(cf_problem_set_method_choice(problem, "force", "flux", &error));
  CfFlow *flows[] = {stepped(problem, 3), stepped(problem, 0)};
  FILE *file = tmpfile();
  OK(cf_flow_save(flows[0], file, &error));
  rewind(file);
  OK(cf_flow_restore(flows[1], file, &error));
  fclose(file);
  CfLoad loads[2];
  for (int i = 0; i < 2; i++) {
    OK(cf_flow_step(flows[i], &error));
    OK(cf_flow_body_load_by(flows[i], 0, "law", &loads[i], &error));
    cf_flow_destroy(&flows[i]);
  }
  ck_assert_double_eq_tol(loads[1].force[1] / loads[0].force[1], 1, 1e-3);
  cf_problem_destroy(&problem);
  cf_network_destroy(&network);
}
END_TEST

START_TEST(another_shape_or_fluid_is_refused) {
  CfNetworkSample samples[SAMPLES];
  CfNetwork *network = new_network(0, samples);
  expect_refusal(grain_problem(network, 0.21, 0.5, 0), "bodies.polygon.shape", "another shape");
  expect_refusal(grain_problem(network, 0.2, 0.51, 0), "fluid", "another fluid");
  CfProblem *problem = grain_problem(network, 0.2, 0.5, 0);
  OK(cf_problem_set_method_choice(problem, "coupling", "monolithic", &error));
  expect_refusal(problem, "method.coupling", "aitken");
  cf_network_destroy(&network);
}
END_TEST

Suite *test_suite(void) {
  TCase *tests;
  Suite *suite = start_suite("network", &tests);
  tcase_add_loop_test(tests, the_gradient_is_that_of_finite_differences, 0, 7);
  tcase_add_test(tests, the_thesis_network_has_its_number_of_weights);
  tcase_add_loop_test(tests, only_a_symmetric_network_obeys_the_symmetries_untrained, 0, 4);
  tcase_add_loop_test(tests, training_learns_a_law_and_repeats_itself, 0, 2);
  tcase_add_loop_test(tests, weights_are_read_back_whole_or_not_at_all, 0, 2);
  tcase_add_loop_test(tests, running_means_of_a_ramp_do_not_depend_on_the_steps, 0, 2);
  tcase_add_test(tests, a_corrector_remembers_through_a_checkpoint);
  tcase_add_test(tests, a_corrector_covers_the_histories_of_its_training);
  tcase_add_test(tests, the_surroundings_are_means_over_the_fluid_in_a_disc);
  tcase_add_test(tests, a_network_drives_a_grain_and_flags_what_it_has_not_seen);
  tcase_add_test(tests, another_shape_or_fluid_is_refused);
  return suite;
}
