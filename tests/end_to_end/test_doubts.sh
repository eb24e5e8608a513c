#!/usr/bin/env bash
# Where the solver cannot be right it says so, and where it is right it is silent.
source "$(dirname "$0")/frame.sh"

table=results/channel/results.csv

write_channel() {
  cat >channel.yaml <<'YAML'
domain: {box: [[0, 0], [2, 1]]}
mesh: {h: 0.1}
fluid: {model: navier-stokes, viscosity: 0.1}
boundaries: {left: {velocity: [6*y*(1 - y), 0]}, right: do-nothing}
bodies:
  b: {shape: {circle: 0.2}, centre: [0.913, 0.5]}
quantities: {drag: b.force_x}
output: {fields: false}
YAML
}

# doubted PATTERN ARGUMENT..., sound ARGUMENT...: of a run of channel.yaml.
doubted() {
  cutbench 0 run channel.yaml "${@:2}"
  same "$(grep -c '^warning:' stdout)" 1
  has stdout "^warning: channel: $1"
}

sound() {
  cutbench 0 run channel.yaml "$@"
  lacks stdout "warning:"
}

test_a_thin_wall_is_doubted_in_the_record_the_verdict_and_the_report() {
  write_channel
  local plate=(--set 'bodies.b.shape={box: [0.004, 0.5]}' --set 'mesh.refine=[{where: cut, levels: 2}]')
  sound "${plate[@]}" --out held
  doubted "'b' is 0.004 thick near \(0\.91.*refine" "${plate[@]}" --set 'bodies.b.centre=[0.913 + 0.01*t, 0.5]' \
    --set 'time={end: 0.2, step: 0.1}' --set method.extension=scaled --set 'checks=[{value: drag, at_least: 0}]'
  has results/channel/runs/*/record.json '"thin_wall": '
  has results/summary.json '"note": "Doubt: .b. is 0.004 thick'
  has results/summary.json '"doubted_runs": 1'
  has results/index.html "Runs with a doubt: 1"
}

test_steps_that_are_too_short_for_scaled_are_doubted() {
  write_channel
  local crawl=(--set mesh.h=0.2 --set 'bodies.b.centre=[0.913 + t, 0.5]' --set fluid.viscosity=0.01)
  doubted "the steps are so short .*take a time.step above 0.001" "${crawl[@]}" --set method.extension=scaled \
    --set 'time={end: 0.02, step: 0.0002}'
  sound "${crawl[@]}" --set 'time={end: 0.02, step: 0.0002}'
  sound "${crawl[@]}" --set method.extension=scaled --set 'time={end: 0.2, step: 0.003}'
}

test_a_sharp_edge_or_a_wedge_is_no_doubt() {
  write_channel
  sound --set 'bodies.b.shape={polygon: [[-0.3, -0.1], [0.4, 0], [-0.3, 0.1]]}' --set 'mesh.refine=[{where: cut, levels: 2}]'
  sound --set 'bodies.b.centre=[0.913, 0.2]'
  sound --set 'bodies.b.centre=[0.913, 0.201]'
}

test_a_gap_is_doubted_until_the_mesh_resolves_it() {
  write_channel
  local squeeze=(--set fluid.model=stokes --set 'bodies.b.centre=[0.913, 0.203 - t]')
  doubted "the gap between 'b' and the side 'bottom' near \(0\.[89].*refine" "${squeeze[@]}"
  sound "${squeeze[@]}" --set 'mesh.refine=[{where: y < 0.03 and abs(x - 0.9) < 0.15, h: 0.007}]'
}

test_a_body_that_leaves_its_refinement_is_doubted() {
  write_channel
  local towed=(--set 'bodies.b.centre=[0.5 + t, 0.5]' --set 'time={end: 0.8, step: 0.1}' --set mesh.h=0.2)
  doubted "'b' left its refinement: near .* at t = .*whole path" "${towed[@]}" --set 'mesh.refine=[{where: cut, levels: 1}]'
  sound "${towed[@]}" --set 'mesh.refine=[{where: cut, levels: 1, follow: true}]'
  sound "${towed[@]}" --set 'mesh.refine=[{where: abs(y - 0.5) < 0.2, h: 0.1}]'
}

test_a_step_that_is_too_long_for_the_extension_is_doubted() {
  write_channel
  local towed=(--set 'bodies.b.centre=[0.5 + t, 0.5]' --set 'time={end: 0.6, step: 0.1}')
  sound "${towed[@]}"
  doubted "'b' moves too far in a step .* or the extension comoving" "${towed[@]}" --set method.extension=scaled
  doubted "'b' moves too far in a step .*time.step below 0.2\.$" "${towed[@]}" --set time.step=0.3
}

test_geometry_that_fell_back_is_doubted() {
  write_channel
  doubted "the surface of 'b' could not be followed near" --set method.geometry=isoparametric \
    --set 'bodies.b.shape={level_set: "hypot(x, y) - 0.2 - 0.04*sin(12*atan2(y, x))"}'
}

test_a_steady_case_is_doubted_where_no_frame_is_steady() {
  write_channel
  doubted "no frame is steady, since 'b' turns near" --set 'bodies.b.shape={ellipse: [0.3, 0.15]}' --set bodies.b.angle=5*t
  sound --set bodies.b.angle=5*t
  sound --set 'bodies.b.shape={ellipse: [0.3, 0.15]}' --set bodies.b.angle=5*t --set fluid.model=stokes
  doubted "no frame is steady, since 'b' moves against the side 'bottom'" --set 'bodies.b.centre=[0.913, 0.5 - t]'
  doubted "no frame is steady, since 'c' moves against 'b'" --set 'domain.box=[[-2, 0], [2, 1]]' \
    --set 'bodies.b.centre=[0.5 + t, 0.5]' --set 'bodies.c={shape: {circle: 0.2}, centre: [1.5, 0.5]}'
}

# The load that it finds in its own frame, at the speed that it was solved for, is the thrust.
test_a_free_body_finds_its_speed_in_its_own_frame() {
  write_channel
  local long=(--set 'domain.box=[[-1, 0], [2, 1]]' --set fluid.viscosity=0.02)
  sound "${long[@]}" --set boundaries.left=no-slip --set 'bodies.b.free=[x]' --set 'bodies.b.load={force: [-1, 0]}' \
    --set 'quantities={speed: -b.velocity_x}'
  local stream
  stream="{velocity: [$(tail -n 1 $table), 0]}"
  sound "${long[@]}" --set "boundaries={left: $stream, bottom: $stream, top: $stream, right: do-nothing}"
  near $table drag 1 1e-8
}

run_tests
