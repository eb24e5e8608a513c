#!/usr/bin/env bash
# Force networks: cutbench train, the files that it makes, and cases that read them.
source "$(dirname "$0")/frame.sh"

shipped=$here/../../reference_data/network

write_grain() {
  cat >grain.yaml <<'YAML'
domain: {box: [[0, 0], [0.012, 0.012]]}
mesh: {h: 0.001}
fluid: {model: navier-stokes, density: 1216.7, viscosity: 0.085679}
gravity: [0, -9.807]
bodies:
  grain:
    shape: {polygon: [[0, 0], [0.002, 0], [0.001, 0.001*sqrt(3)]]}
    centre: [0.005, 0.007]
    density: 2650
    free: [x, y, rotation]
time: {end: 0.06, step: 1/100}
method: {force: network, coupling_tolerance: 1e-4}
networks: {driver: symmetric, other: thesis}
quantities:
  carried: grain.force_y/((2650 - 1216.7)*grain.volume*9.807)
  same: grain.driver.force_y - grain.force_y
  rival: grain.other.force_y/grain.force_y
output: {fields: false}
YAML
}

# The shipped studies' exporting parts, with runs so small that they take no time.
use_small_recipe() {
  export CUTBENCH_DATA=$PWD/data
  mkdir -p data/verification/studies data/benchmarks
  cp -r "$here/../../reference_data" data
  sed '/^checks:/,$d' "$here/../../benchmarks/triangle-forces.yaml" >data/benchmarks/triangle-forces.yaml
  cat >>data/benchmarks/triangle-forces.yaml <<'YAML'
parts:
  one: {sweep: {constants.attack: [0.1, 0.3]}, output: {export: one, fields: false}}
  two: {constants: {attack: 0.2}, output: {export: two, fields: false}}
YAML
  sed '/^checks:/,$d' "$here/../../benchmarks/triangle-coarse.yaml" >data/benchmarks/triangle-coarse.yaml
  cat >>data/benchmarks/triangle-coarse.yaml <<'YAML'
parts:
  one: &coarse
    constants: {period: 2, attack: 0.1, furthest: -0.14, samples_a_second: 100}
    time: {end: 0.08}
    output: {export: coarse-one, fields: false}
  two:
    <<: *coarse
    sweep: {constants.attack: [0.2]}
    output: {export: coarse-two, fields: false}
YAML
  cat >data/benchmarks/network-training.yaml <<'YAML'
name: network-training
training: {data: [one], validation: [two], layers: 8/8, epochs: 20}
parts:
  mine:
    plots: [{training: loss}, {training: predictions}, {training: surface}]
    output: {export: mine}
  corrector:
    training: {data: [one, coarse-one], validation: [coarse-two, two], inputs: history}
    plots: [{training: loss}, {training: predictions}]
    output: {export: corrector}
YAML
  small=(--set time.end=0.2 --set time.step=0.05 --set method.order=2 --set mesh.refine.2.levels=0
    --set constants.coarseness=1 --set constants.viscosity=0.1)
}

test_a_network_carries_a_settling_grain() {
  write_grain
  cutbench 0 run grain.yaml
  near results/grain/results.csv carried 1 0.02
  near results/grain/results.csv same 0 0
  near results/grain/results.csv rival 1 0.2
  has results/index.html "No fallbacks"
  cutbench 0 run grain.yaml --set 'gravity=[0, -150]' --set time.step=1/2000 --set time.end=1/1000
  has results/index.html "Fallbacks: network_extrapolations"
  has stdout "^warning: .* outside the range that a network was trained on"
}

# Two grains that differ in where their corners are listed from sink alike.
test_the_default_network_is_the_corrector() {
  write_grain
  sed -i '/^networks:/d; /rival:/d; s/grain.driver/grain.corrector/' grain.yaml
  sed -i 's/^  same:.*/&\n  speed: grain.velocity_y\n  spin: grain.omega/' grain.yaml
  cutbench 0 run grain.yaml
  near results/grain/results.csv carried 1 0.02
  near results/grain/results.csv same 0 0
  has results/index.html "No fallbacks"
  cutbench 0 run grain.yaml --out moved --set 'bodies.grain.centre=[0.006, 0.007 + 0.001/sqrt(3)]' \
    --set 'bodies.grain.shape={polygon: [[0.001, -0.001/sqrt(3)], [0, 0.002/sqrt(3)], [-0.001, -0.001/sqrt(3)]]}'
  local speed spin
  IFS=, read -r _ _ speed spin < <(tail -n 1 results/grain/results.csv)
  near moved/grain/results.csv speed "$speed" 1e-6
  near moved/grain/results.csv spin "$spin" 1e-4
}

test_a_corrector_needs_coarse_runs_and_their_resolved_twins() {
  local train=(run network-training/corrector --tier nightly --set 'training.data=[shaking, coarse-shaking]')
  refused ".*training.validation has no coarse runs" "${train[@]}" --set 'training.validation=[validation]'
  refused ".*no data set in its list has that run resolved" "${train[@]}" --set 'training.validation=[coarse-rotation]'
  sed '/^# rows/d; 20d; 21{p;s/^/ /}' "$shipped/coarse-rotation.csv" >twice.csv
  refused ".*twice.csv do not rise" "${train[@]}" --set 'training.validation=[rotation, twice.csv]'
}

test_what_a_network_does_not_know_is_refused() {
  write_grain
  refused "grain.yaml:3: .*another fluid" run grain.yaml --set fluid.viscosity=0.1
  refused ".*another shape" run grain.yaml --set 'bodies.grain.shape={circle: 0.001}'
  refused ".*only plane Navier-Stokes" run grain.yaml --set fluid.model=stokes
  refused ".*cannot read .*nothing.weights" run grain.yaml --set networks.driver=nothing
}

test_weights_are_read_as_editors_save_them_or_refused() {
  write_grain
  sed 's/$/\r/' "$shipped/symmetric.weights" >dos.weights
  cutbench 0 run grain.yaml --set networks.driver=dos.weights --set time.end=0.01
  head -n -5 dos.weights >short.weights
  refused ".*short.weights: the weights are damaged or incomplete" run grain.yaml --set networks.driver=short.weights
  sed '/^side/s/0.002/0.003/' dos.weights >edited.weights
  refused ".*edited.weights: .*checksum" run grain.yaml --set networks.driver=edited.weights
  refused ".*not a file of network weights" run grain.yaml --set networks.driver=grain.yaml
}

test_a_signal_comes_from_a_file_and_a_change_of_it_is_seen() {
  mkdir cases
  printf 'run, t, "y"\r\n1,0,9\r\n1,1,9\r\n2,0,0\r\n2,1,2\r\n' >cases/curve.csv
  cat couette.yaml - >cases/couette.yaml <<'YAML'
time: {end: 0.5, step: 0.25}
signals: {curve: {file: curve.csv, column: y, where: {run: 2}}}
YAML
  cutbench 0 run cases/couette.yaml --set quantities.read=signals.curve
  near results/couette/results.csv read 1 1e-15
  sed -i 's/2,1,2/2,1,4/' cases/curve.csv
  cutbench 0 run cases/couette.yaml --set quantities.read=signals.curve
  near results/couette/results.csv read 2 1e-15
  refused ".*do not rise" run cases/couette.yaml --set signals.curve.where=null
  refused ".*no column 'z'" run cases/couette.yaml --set signals.curve.column=z
  echo 2,x,5 >>cases/curve.csv
  refused ".*curve.csv:6: 'x' is no number" run cases/couette.yaml
}

test_train_makes_data_and_weights_and_resumes() {
  use_small_recipe
  cutbench 0 train "${small[@]}" --set training.seed=5 --out 'my results'
  has 'my results/network/one.csv' "^# rows: 16$"
  has 'my results/network/one.csv' "^# commit: "
  has 'my results/network/mine.weights' "^# seed: 5$"
  has 'my results/network-training/index.html' "as training goes on"
  lacks 'my results/network-training/index.html' "Not drawn"
  cp 'my results/network/mine.weights' first.weights
  cutbench 0 train "${small[@]}" --set training.seed=5 --out 'my results'
  same "$(grep -c '^0 runs to do' stdout)" 3
  cmp first.weights 'my results/network/mine.weights' || fail "the weights changed"
  has 'my results/network/coarse-one.csv' "^# rows: 8$"
  has 'my results/network/corrector.weights' "^cutfem-network 2$"
  cutbench 0 train triangle-coarse/two --out alone
  same "$(ls alone/network)" coarse-two.csv
  refused "train takes options only" train thesis
}

test_validation_runs_must_be_held_out() {
  refused ".*in both the training and the validation" run network-training --set 'training.validation=[translation]'
  head -n 100 "$shipped/validation.csv" >cut.csv
  refused ".*cut.csv has [0-9]+ rows, and says" run network-training --set 'training.validation=[cut.csv]'
  refused ".*solves no flow" run network-training --set 'mesh={h: 1}'
}

run_tests
