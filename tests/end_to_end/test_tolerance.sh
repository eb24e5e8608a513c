#!/usr/bin/env bash
# Steps that are chosen by their local error.
source "$(dirname "$0")/frame.sh"

table=results/pulse/results.csv

# The elements hold this flow exactly, so all of its error is that in time.
write_pulse() {
  cat >pulse.yaml <<'YAML'
constants: {g: sin(2*t)/4 + exp(-100*(t - 1.1)^2)}
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.34}
fluid: {model: navier-stokes, viscosity: 0.01}
boundaries: {left: exact, right: exact, top: exact, bottom: exact}
exact: {velocity: [g*y*y, g*x*x], pressure: g*x}
time: {end: 2, step: 0.5, tolerance: 1e-4}
quantities: {levels: time_levels, over: steps_over_tolerance}
output: {fields: false}
YAML
}

# A local error of order p + 1 makes the global one go like the tolerance to the power p/(p + 1).
test_the_error_falls_with_the_tolerance() {
  write_pulse
  local order
  for order in 2 3; do
    cutbench 0 run pulse.yaml --set time.scheme=bdf$order --set 'sweep={time.tolerance: [1e-4, 1e-5, 1e-6, 1e-7]}' \
      --set "checks=[{rate: velocity_l2, against: time.tolerance, near: $order/($order + 1), tolerance: 0.15}]"
    has stdout '1 passed'
    near $table over 0 0
  done
}

test_it_beats_as_many_equal_steps() {
  write_pulse
  cutbench 0 run pulse.yaml
  local error levels
  IFS=, read -r error _ _ levels _ < <(tail -n 1 $table)
  cutbench 0 run pulse.yaml --set time.tolerance=null --set "time.step=2/$levels" \
    --set "checks=[{value: velocity_l2, at_least: 2*$error}]"
}

test_the_first_step_is_read_in_its_parts() {
  write_pulse
  cutbench 0 run pulse.yaml --set 'time.stop=t > 0.2' --set 'quantities={last: t, middle: "u(0.5, 0.5)"}'
  near $table last 0.24 0.04
}

test_a_jump_in_the_data_is_passed_and_counted() {
  write_pulse
  cutbench 0 run pulse.yaml --set exact=null --set 'boundaries={top: {velocity: ["if(t < 0.7, 1, 2)*x*(1 - x)", 0]}}' \
    --set 'checks=[{value: over, between: [1, 10]}, {value: levels, at_most: 500}]'
}

test_what_has_no_estimate_is_refused() {
  write_pulse
  refused ".*time.tolerance needs the scheme bdf1, bdf2 or bdf3" run pulse.yaml --set time.scheme=sbdf2
  refused ".*time.tolerance is a relative error" run pulse.yaml --set time.tolerance=0
}

run_tests
