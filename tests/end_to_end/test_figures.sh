#!/usr/bin/env bash
# Measured curves, labels, bands and animations.
source "$(dirname "$0")/frame.sh"

# The case's signal is 2t up to t = 1. The measured points are those given.
use_measurement() {
  export CUTBENCH_DATA=$PWD/data
  mkdir -p data/reference_data
  printf 'run,t,value\n9,0.5,100\n%b\n' "$1" >data/reference_data/points.csv
  cat >data/reference_data/points.yaml <<'YAML'
sources: {made-up: {short: A test, citation: A test.}}
tables: {points: {kind: measured, source: made-up, file: points.csv, title: Points}}
references:
  end: {kind: measured, source: made-up, derivation: Made up., value: 2, interval: [1.9, 2.1]}
  half: {kind: measured, source: made-up, derivation: Made up., value: 0.5, interval: [0.5, 0.5]}
YAML
  sed '/^quantities:/,$d' couette.yaml >ramp.yaml
  cat >>ramp.yaml <<'YAML'
time: {end: 1, step: 0.1}
quantities: {ramp: 2*t}
labels: {t: "t [s]", ramp: "height y_{c} [m]"}
checks:
  - {curve: ramp, measured: points, match: &run {run: constants.shear}, at_most: 0.05}
  - {value: ramp, reference: end, tolerance: 25%}
plots:
  - {series: ramp, measured: points, match: *run, reference: end, marks: [{title: a mark, times: [half, half], reference: end}]}
YAML
}

test_a_curve_is_judged_by_its_distance_from_the_points() {
  # In the units 1 and 2, the first point is 0.1/√2 off the line, and the three others lie on it.
  use_measurement '2,0.4,1\n2,0.25,0.5\n2,0.75,1.5\n2,1,2'
  cutbench 0 run ramp.yaml
  has stdout "measured curve of ramp: 0.0354, .*Over 4 measured points. At equal times it is 0.05,"
}

test_points_that_the_run_does_not_reach_count() {
  use_measurement '2,0.5,1\n2,1,2\n2,2,4'
  cutbench 1 run ramp.yaml
  has stdout "fail +RMS distance from the measured curve of ramp: 0.408"
  cutbench 1 run ramp.yaml --set constants.shear=3
  has stdout "fail .*no curve for this run"
  sed -i 's/measured: points/measured: point/' ramp.yaml
  refused ".*unknown published table 'point'" run ramp.yaml
}

test_a_figure_has_its_labels_points_and_bands() {
  use_measurement '2,0.25,0.5\n2,1,2'
  cutbench 0 run ramp.yaml
  local stem=results/couette/figures/01-ramp
  has $stem.gp 'ylabel "height y_\{c\} \[m\]" enhanced'
  has $stem.svg 't \[s\]'
  has $stem.svg 'a mark; A test'
  has $stem.gp "rectangle from graph 0, first 1.5 to graph 1, first 2.5"
  has $stem.gp "rectangle from graph 0, first 1.9 to graph 1, first 2.1"
  has $stem.dat "^0.25 0.5$"
  has results/index.html "Circles: A test; measured"
}

test_a_moving_body_gets_an_animation() {
  cat >towed.yaml <<'YAML'
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.125}
fluid: {model: stokes, viscosity: 1}
bodies: {disc: {shape: {circle: 0.2}, centre: [0.4 + 0.2*t, 0.5]}}
time: {end: 1, step: 0.2}
quantities: {drag: {max: -disc.force_x}}
YAML
  cutbench 0 run towed.yaml
  has results/towed/figures/01-drag.gp '"force −F_\{x\} of disc"'
  has results/index.html 'img src="towed/figures/04-animation.gif"'
  # Each frame has a graphic control extension.
  same "$(LC_ALL=C grep -aoP '\x21\xf9\x04.\x0c\x00' results/towed/figures/04-animation.gif | wc -l)" 5
  cutbench 0 run towed.yaml --set 'bodies.disc.centre=[0.4, 0.5]' --out held
  lacks held/index.html animation
}

run_tests
