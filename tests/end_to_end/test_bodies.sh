#!/usr/bin/env bash
# Free bodies in time: their quantities, contact, refusals, and the tables that validate them.
source "$(dirname "$0")/frame.sh"

table=results/drop/results.csv

write_drop() {
  cat >drop.yaml <<'YAML'
domain: {coordinates: axisymmetric, box: [[0, 0], [0.5, 1]]}
mesh: {h: 0.125}
fluid: {model: navier-stokes, viscosity: 0.01}
gravity: [0, -10]
boundaries: {left: axis}
bodies:
  ball:
    shape: {sphere: 0.2}
    centre: [0, 0.3]
    density: 3
    free: [y]
time: {end: 0.3, step: 1/50}
quantities:
  mass: ball.mass
  least_gap: {min: ball.gap}
  rise: {max: ball.velocity_y}
  carried: ball.contact_y
  height: ball.y
output: {fields: false}
YAML
}

test_a_ball_rebounds_from_the_floor_in_shorter_steps() {
  write_drop
  cutbench 0 run drop.yaml --set 'contact={restitution: 0.9}' --set 'checks=[{value: rise, at_least: 0.1}]'
  near $table mass 0.100530964915 1e-9
  near $table least_gap 0.005 0.0049
  (($(wc -l <results/drop/runs/*/series.csv) > 25)) || fail "the series lacks the divided steps"
  has results/index.html "Fallbacks: default_contact_levels"
  has stdout "^warning: drop: 'ball' met the side 'bottom' near .* give contact.range"
}

# The ball's weight less its buoyancy is 0.670206.
test_a_ball_comes_to_rest_on_the_given_contact_force() {
  write_drop
  cutbench 0 run drop.yaml --set 'contact={range: 0.04, strength: 2}' --set fluid.viscosity=1 \
    --set time.step=0.2 --set time.end=12
  near $table carried 0.670206 1e-4
  near $table height "$(awk 'BEGIN { print 0.2 + 0.04 * 2 / 2.670206 }')" 1e-5
  has results/index.html "No fallbacks"
}

test_a_body_that_is_all_but_flat_comes_to_rest() {
  cat >pebble.yaml <<'YAML'
domain: {box: [[0, 0], [1, 0.6]]}
mesh: {h: 0.125}
fluid: {model: heat, viscosity: 0.03, density: 1e-8}
gravity: [0, -10]
bodies:
  b:
    shape: {level_set: (x/0.2)^4 + (y/0.12)^4 - 1}
    centre: [0.5, 0.14]
    angle: 0.05
    density: 1
    free: [x, y, rotation]
time: {end: 2.5, step: 0.1}
quantities: {spin: {max: abs(b.omega), from: 2.2}, held: b.contact_y}
output: {fields: false}
YAML
  cutbench 0 run pebble.yaml
  near results/pebble/results.csv spin 0 2e-4
  near results/pebble/results.csv held 0.88996 1e-3 # 40 a b Gamma(5/4)^2/Gamma(3/2)
}

test_a_killed_rebound_goes_on_and_ends_the_same() {
  write_drop
  local arguments=(run drop.yaml --set time.step=1/100 --set 'output.times=[0.28]')
  cutbench 0 "${arguments[@]}" --out whole
  local run
  run=results/drop/runs/$(basename whole/drop/runs/*)
  mkdir -p "$run"
  echo rubbish >"$run/checkpoint.bin"
  mkfifo "$run/solution-0000028.vtu" # the worker blocks there
  "$program" "${arguments[@]}" --checkpoint-interval 0 >first 2>&1 &
  local command=$!
  until grep -qs '^0\.27' "$run/series.csv"; do
    kill -0 $command || fail "the run ended early: $(cat first)"
    sleep 0.05
  done
  kill -KILL $command
  wait $command || true
  rm "$run/solution-0000028.vtu"
  cutbench 0 "${arguments[@]}"
  has stdout "goes on from step 25 of 30"
  cmp whole/drop/runs/*/series.csv "$run/series.csv" || fail "the series differ"
  same "$(grep -A 3 '"doubts"' "$run/record.json")" "$(grep -A 3 '"doubts"' whole/drop/runs/*/record.json)"
}

test_a_body_that_cannot_fall_is_refused_with_the_cause() {
  write_drop
  refused ".*free body 'ball' needs a density" run drop.yaml --set bodies.ball.density=null
  refused ".*centre on the axis" run drop.yaml --set 'bodies.ball.centre=[0.25, 0.5]'
  refused ".*'ball' is off the axis" run drop.yaml --set 'bodies.ball.centre=[0.25, 0.5]' \
    --set 'bodies.ball.shape={circle: 0.2}'
  refused ".*can be free only in y" run drop.yaml --set 'bodies.ball.free=[x, y]'
  refused ".*contact.range must be positive" run drop.yaml --set 'contact={range: 0, strength: 1}'
  refused ".*strength needs contact.range" run drop.yaml --set 'contact={strength: 1}'
  refused ".*restitution must be from 0 to 1" run drop.yaml --set 'contact={restitution: 1.1}'
  refused ".*not both" run drop.yaml --set 'contact={range: 1, strength: 1, restitution: 1}'
  refused ".*none" run drop.yaml --set contact=off
  refused ".*such as self.y, but not y itself" run drop.yaml --set 'bodies.ball.load={force: [0, -y]}'
  refused ".*ball.speed" run drop.yaml --set 'bodies.ball.load={force: [0, ball.speed]}'
  refused ".*is not free, so a load" run drop.yaml --set 'bodies.ball.load={force: [0, 1]}' --set bodies.ball.free=null
  refused ".*'ball' starts outside the box" run drop.yaml --set 'bodies.ball.centre=[0, 1.5]'
  refused ".*'ball' starts partly outside the box" run drop.yaml --set 'bodies.ball.centre=[0, 0.1]'
  refused ".*'ball' overlaps or touches 'twin'" run drop.yaml \
    --set 'bodies.twin={shape: {sphere: 0.2}, centre: [0, 0.6], density: 2, free: [y]}'
}

# Each disc is thrust along by a force of its own, against a damper that is far stronger than the fluid.
test_copies_of_a_body_have_their_own_names_places_and_loads() {
  cat >row.yaml <<'YAML'
domain: {box: [[0, 0], [3, 1]]}
mesh: {h: 0.2}
fluid: {model: stokes, viscosity: 1e-9}
bodies:
  disc:
    shape: {circle: 0.25}
    copies: 3
    centre: [0.5 + copy, 0.5]
    free: [x]
    load: {force: [copy + 1 - self.velocity_x^3 - self.velocity_x, 0]}
quantities: {place: disc2.x, speed: disc1.velocity_x}
output: {fields: false}
YAML
  cutbench 0 run row.yaml
  near results/row/results.csv place 2.5 0
  near results/row/results.csv speed 1 1e-6
  refused ".*in place of centre and copies" run row.yaml --set 'bodies.disc.centres=[[1, 0.5]]'
  refused ".*two bodies would be named 'disc1'" run row.yaml --set 'bodies.disc1={shape: {circle: 1}}'
  cutbench 0 run row.yaml --set bodies.disc.copies=null --set bodies.disc.centre=null \
    --set 'bodies.disc.centres=[[0.4, 0.5], [1.4, 0.5], [2.3, 0.5]]'
  near results/row/results.csv place 2.3 0
}

test_a_validation_marks_what_was_calibrated() {
  write_drop
  cat >>drop.yaml <<'YAML'
contact: {range: 0.04, strength: 2}
sweep: {time.step: [1/20, 1/40, 1/80]}
tables:
  - against: time.step
    calibrated: [contact.strength]
    validation: [{quantity: height, measured: ptfe6/d_jump, published: ptfe6/d_jump-thesis}]
YAML
  cutbench 0 run drop.yaml --set time.end=0.1
  has results/index.html "model discrepancy"
  has results/index.html ">± [0-9]"
  has results/index.html "Calibrated</strong>, not predicted: <code>contact.strength</code> = 2\."
  has results/index.html "Erratum.*twice as high"
  refused ".*contact.strong" run drop.yaml --set 'tables=[{against: time.step, calibrated: contact.strong, validation: [{quantity: mass}]}]'
  refused ".*needs 'quantity'" run drop.yaml --set 'tables=[{against: time.step, validation: [{title: none}]}]'
}

# The signals t and 3 t lie 0.1^2 apart in all.
test_a_table_gives_the_distance_of_signals() {
  write_drop
  cutbench 0 run drop.yaml --set time.end=0.1 --set 'constants={slope: 1}' \
    --set 'quantities.ramp=slope*t' --set 'sweep={constants.slope: [1, 3], time.step: [0.02, 0.025]}' \
    --set 'tables=[{columns: [mass], distance: {series: ramp, column: apart,
                    where: {constants.slope: 1, time.step: 0.02}}}]'
  same "$(grep -o '<td class="ours">0\.01</td></tr>' results/index.html | wc -l)" 2
}

# Table 7.1 prints the distance 0.56 for this mesh, and ours is 112 times 0.1^2.
test_a_distance_is_judged_against_the_printed_one() {
  write_drop
  cutbench 0 run drop.yaml --set time.end=0.1 --set 'constants={slope: 1, size: 0.08, one: 1}' \
    --set 'quantities.ramp=slope*t' \
    --set 'sweep=[{constants.slope: [1], constants.size: [1]}, {constants.slope: [225], constants.size: [0.08]}]' \
    --set 'checks=[{table: table-7.1, at_most: 2.1}]' \
    --set 'tables=[{published: table-7.1, match: {h_max: constants.size, front_factor: constants.one}, columns: [mass],
                    distance: {series: ramp, column: rotation_error, where: slope == 1}}]'
  has stdout "pass +mean ratio of our errors to those of table-7.1.*: 2, "
}

run_tests
