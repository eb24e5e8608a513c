#!/usr/bin/env bash
# Spoiled cases, and cutbench audit.
source "$(dirname "$0")/frame.sh"

# Shear flow with a drag of 6, and no exact solution.
shear() {
  sed '/^exact/d; /^checks/,$d; s/^boundaries.*/boundaries: {left: \&u {velocity: [shear*(y - floor), 0]}, right: *u, top: *u}/' couette.yaml
  printf 'output: {fields: false}\nchecks: &checks [{value: drag, near: 6, tolerance: %s}]\n' "$1"
}
control='parts: {thick: {control: true, spoil: {viscosity: 2}, checks: *checks, output: {fields: false}}}'

test_a_spoiled_run_keeps_its_settings() {
  shear 1e-8 >shear.yaml
  for spoiling in viscosity=1.5:9 inflow=0.5:3 force_x=0:0; do
    cutbench 1 run shear.yaml --set "spoil.${spoiling%:*}"
    near results/couette/results.csv drag "${spoiling#*:}" 1e-8
  done
  cutbench 0 run shear.yaml --set spoil.viscosity=2 --set quantities.mu=fluid.viscosity --set checks=null
  near results/couette/results.csv mu 3 0
}

test_a_spoiled_method_is_the_lesser_one() {
  cat >disc.yaml <<'YAML'
domain: {box: [[0, 0], [1, 1]]}
constants: {reach: 0.1}
mesh: {h: 0.2}
fluid: {model: stokes, viscosity: 0.1}
boundaries: {right: do-nothing}
bodies: {disc: {shape: {circle: 0.22}, centre: [0.4 + reach*t^2, 0.52]}}
time: {end: 0.5, step: 0.125}
method: {order: 3}
quantities: {drag: disc.force_x}
output: {fields: false}
YAML
  for pair in lower_time_order=true:time.scheme=bdf1 lower_order=true:method.order=2 \
    straight_cuts=true:method.geometry=linear motion=2:constants.reach=0.2; do
    cutbench 0 run disc.yaml --set "${pair#*:}" --out stated
    cutbench 0 run disc.yaml --set "spoil.${pair%:*}"
    near results/disc/results.csv drag "$(tail -1 stated/disc/results.csv)" 1e-7
  done
}

test_a_sharp_study_passes() {
  shear 3% | cat - <(echo "$control") >shear.yaml
  cutbench 0 audit shear.yaml
  has stdout "^  viscosity +caught at 10 %"
  has stdout "^  no force in x +caught"
  has stdout "^  straight cuts +no effect"
  has results/audit.md '^\| .couette. \| 10 % \| \*\*10 %\*\* \|'
  has results/audit.html "Every study catches what it must"
  cutbench 0 audit shear.yaml --set 'checks=[{value: drag, near: 6, tolerance: 0.5%}]'
  has stdout "^  inflow +caught at 1 %"
  cutbench 0 report results # the spoiled runs are no part of it
}

test_a_blunt_study_falls_short() {
  shear 20% >shear.yaml
  cutbench 1 audit shear.yaml
  has stdout "^  inflow +missed"
  has stdout "It misses an error of 10 % in its leading parameter, the inflow"
  has stdout "It has no control"
  echo "$control" >>shear.yaml
  cutbench 1 audit shear.yaml --set 'checks=[{value: drag, at_most: 6.1}]' # blind on one side
  has stdout "^  inflow +missed"
  cutbench 1 audit shear.yaml --set fluid.viscosity=30
  has stdout "It does not pass as it is"
  sed -i '/^checks/,$d' shear.yaml
  cutbench 1 audit shear.yaml
  has stdout "^not judged"
}

test_a_claimed_order_must_tell_the_one_below() {
  sed '/^quantities/,$d; s/shear: 2/shear: sin(2*t)/' couette.yaml >order.yaml
  cat >>order.yaml <<'YAML'
time: {end: 1, step: 0.1}
sweep: {time.step: [1/10, 1/20, 1/40]}
checks:
  - {rate: velocity_l2, against: time.step, at_least: 1.7}
  - {rate: velocity_l2, against: time.step, at_least: 4, control: true}
YAML
  cutbench 0 audit order.yaml
  has stdout "^  lower order in time +caught"
  sed -i 's/at_least: 1.7/at_least: 0.5/' order.yaml
  cutbench 1 audit order.yaml
  has stdout "It claims an order in time, and misses a scheme of the order below"
  has stdout "Its rates would all pass if they were an order lower"
}

run_tests
