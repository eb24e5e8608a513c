#!/usr/bin/env bash
# Cases in time: quantities, series, fields, steps that are too large, and checkpoints.
source "$(dirname "$0")/frame.sh"

table=results/couette/results.csv

# The shear grows linearly, which every scheme follows exactly.
write_ramp() {
  sed '/^quantities:/,$d; s/shear: 2/shear: 1 + 2*t/' couette.yaml >ramp.yaml
  cat >>ramp.yaml <<'YAML'
time: {end: 1, step: 0.11}
method: {step_tolerance: 0}
quantities:
  drag: ground.force_x
  steps: time.steps
  mean_drag: {mean: drag, from: 0.2, to: 0.6}
  t0: {value: t, when: drag - 4.5}
  lapse: {value: t - t0, when: drag - 6.9}
  swing: {max: abs(drag - mean_drag), from: t0}
  never: {value: t, when: drag}
  stress: {max: "stress_xy(t/2, 0.5)", smooth: 0.5}
  worst: {max: step.velocity_l2}
YAML
}

write_mover() {
  cat >mover.yaml <<'YAML'
domain: {box: [[0, 0], [2, 1]]}
mesh: {h: 0.125}
fluid: {model: navier-stokes, viscosity: 0.1}
boundaries: {right: do-nothing}
bodies:
  disc: {shape: {circle: 0.25}, centre: [1 - 0.4*cos(2*t), 0.52]}
time: {end: 1, step: 1/100}
quantities:
  drag_min: {min: disc.force_x}
  wake: {rms: "u(disc.x - 0.3, disc.y)", smooth: 0.1}
output: {fields: false, times: [0.1], every: 0.3}
YAML
}

test_quantities_follow_the_flow_in_time() {
  write_ramp
  cutbench 0 run ramp.yaml
  near $table velocity_l2 0 1e-9
  near $table steps 10 0
  near $table drag 9 1e-7
  near $table mean_drag 5.4 1e-7
  near $table t0 0.25 1e-7
  near $table lapse 0.4 1e-7
  near $table swing 3.6 1e-7
  near $table stress 9 1e-7
  near $table worst 0 1e-9
  local series
  series=$(echo results/couette/runs/*/series.csv)
  same "$(wc -l <"$series")" 12
  has "$series" "^t,velocity_l2,.*,stress,stress.smooth,worst$"
  has "$series" "^0,nan,"
  has results/index.html "smoothing spline"
  lacks results/index.html "Not drawn"
  cutbench 1 run ramp.yaml --set 'checks=[{value: never, at_most: 1e9}]'
  has stdout "no number for never"
}

test_an_error_norm_sums_over_the_steps() {
  write_ramp
  cutbench 0 run ramp.yaml --set 'constants.shear=cos(3*t)' --set time.scheme=bdf1
  near $table velocity_h1 \
    "$(awk -F, 'NR > 2 { sum += 0.1 * $3^2 } END { printf "%.15g", sqrt(sum) }' results/couette/runs/*/series.csv)" 1e-12
  has results/couette/runs/*/record.json '"scales"'
}

test_a_condition_ends_the_run() {
  write_ramp
  cutbench 0 run ramp.yaml --set 'time.stop=drag > 5.7'
  near $table drag 6 1e-7
  has results/couette/runs/*/record.json '"steps": 5,'
}

test_a_swept_step_is_recorded_as_it_was_taken() {
  write_ramp
  cutbench 0 run ramp.yaml --set 'sweep.time.step=[0.11, 0.105]'
  near $table time.step 0.1 1e-15
}

test_a_level_set_of_time_moves_the_surface() {
  write_ramp
  cutbench 0 run ramp.yaml --set 'constants.floor=0.23 + 0.1*t' --set quantities.volume=fluid_volume
  near $table volume 0.67 1e-12
}

test_the_error_does_not_grow_as_the_step_falls() {
  cat >drum.yaml <<'YAML'
constants: {s: (x - t)^2 + y^2}
domain: {box: [[-1, -1], [1.2, 1]]}
mesh: {h: 0.25}
fluid: {model: stokes, viscosity: 0.01}
bodies:
  drum: {shape: {circle: sqrt(1/2)}, container: true, centre: [t, 0], velocity: [0, 0]}
exact:
  velocity: [2*pi*y*cos(pi*s), -2*pi*(x - t)*cos(pi*s)]
  pressure: sin(pi*s) - 2/pi
time: {end: 0.1, step: 0.01}
sweep: {time.step: [0.005, 0.0002]}
checks: [{spread: velocity_l2, across: time.step, at_most: 1.05}]
output: {fields: false}
YAML
  cutbench 0 run drum.yaml
  cutbench 1 run drum.yaml --set method.extension=scaled
}

test_fields_are_written_at_their_times() {
  write_mover
  cutbench 0 run mover.yaml --set time.end=0.6
  local run
  run=$(echo results/mover/runs/*)
  same "$(grep -o 'timestep="[^"]*"' "$run/solution.pvd" | cut -d'"' -f2 | xargs)" "0.1 0.3 0.6"
  while read -r file; do
    has "$run/$file" "</VTKFile>"
  done < <(grep -o 'solution-[0-9]*\.vtu' "$run/solution.pvd")
  has results/index.html "The speed at t = 0.1\."
  has results/index.html "solution.pvd"
  lacks results/index.html "Not drawn"
}

test_a_step_that_is_too_large_gives_no_number() {
  write_mover
  local large=(run mover.yaml --set time.step=0.5 --set method.extension=explicit --set quantities.wake=0)
  cutbench 3 "${large[@]}"
  has stdout "broken: .*time.step"
  has results/mover/results.csv "^nan,nan$"
  large+=(--set may_stop=true)
  cutbench 0 "${large[@]}" --set 'checks=[{value: stopped, at_least: 1}]'
  same "$(records stopped)" 1
  has results/mover/results.csv "^nan,nan,1$"
  has results/index.html ">stopped<"
  cutbench 1 "${large[@]}" --set 'checks=[{value: drag_min, at_most: 1e9}]'
  has stdout "1 up to date"
  cutbench 1 "${large[@]}" --set time.step=0.02 --set time.end=0.04 \
    --set 'checks=[{value: stopped, at_least: 1}]'
}

# Runs mover.yaml through into whole/, and into results/ as far as step 60. There the worker blocks,
# since the file that it is to write is a pipe with no reader, and it dies with its command. Sets $run.
interrupt_mover() {
  write_mover
  cutbench 0 run mover.yaml --out whole
  run=results/mover/runs/$(basename whole/mover/runs/*)
  mkdir -p "$run"
  echo rubbish >"$run/checkpoint.bin" # which also keeps the pipe from being cleared away
  mkfifo "$run/solution-0000060.vtu"
  "$program" run mover.yaml --checkpoint-interval 0 >first 2>&1 &
  local command=$!
  until grep -qs '^0\.6,' "$run/series.csv"; do
    kill -0 $command || fail "the run ended early: $(cat first)"
    sleep 0.05
  done
  kill -KILL $command
  wait $command || true
  rm "$run/solution-0000060.vtu"
  has first "starts again, without its checkpoint: it is damaged"
}

ends_as_the_whole_run() {
  diff -r -x record.json whole/mover/runs results/mover/runs || fail "the run's files differ"
  cmp whole/mover/results.csv results/mover/results.csv || fail "the results differ"
  diff <(grep -Ev 'seconds|memory|"date"|"command"' whole/mover/runs/*/record.json) \
    <(grep -Ev 'seconds|memory|"date"|"command"' "$run/record.json") || fail "the records differ"
}

test_a_killed_run_goes_on_and_ends_the_same() {
  interrupt_mover
  touch "$run/checkpoint.bin.1.partial"
  cutbench 0 run mover.yaml
  has stdout "goes on from step 50 of 100"
  ends_as_the_whole_run
}

test_a_checkpoint_of_no_use_is_discarded() {
  interrupt_mover
  cp -r results interrupted
  printf 12345678 | dd of="$run/readings.bin" bs=1 seek=100 conv=notrunc status=none
  cutbench 0 run mover.yaml
  has stdout "without its checkpoint: its readings are damaged"
  ends_as_the_whole_run
  cutbench 0 run mover.yaml --out interrupted -ksp_rtol 1e-12
  has stdout "without its checkpoint: another build or other solver options"
  refused "--checkpoint-interval takes seconds" run mover.yaml --checkpoint-interval soon
}

# The numbers are those that release 0.1.0 got when it was not interrupted.
# The steps are solved to a tolerance, so releases differ within it.
test_a_run_that_an_earlier_release_began_goes_on() {
  cp -r "$here/stored/interrupted-0.1.0" results
  cutbench 0 run "$here/stored/piston.yaml"
  has stdout "goes on from step 25 of 60"
  near results/piston/results.csv drag_min -2.1451723823243514 1e-7
  near results/piston/results.csv wake 0.08885665967995758 1e-7
  has results/index.html "begun_by_another_release"
}

run_tests
