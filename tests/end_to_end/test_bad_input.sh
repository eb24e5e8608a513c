#!/usr/bin/env bash
# Bad input gets status 2 and one message with the file, the line and the cause.
source "$(dirname "$0")/frame.sh"

# spoiled SED_SCRIPT LINE PATTERN: couette.yaml, so edited, is refused at that line.
spoiled() {
  sed "$1" couette.yaml >bad.yaml
  refused "bad.yaml:$2: .*$3" run bad.yaml
}

# As spoiled, and before anything is run or written.
spoiled_at_once() {
  spoiled "$@"
  [[ ! -e results ]] || fail "results were written for: $1"
}

test_faults_in_the_file() {
  spoiled_at_once 's/viscosity/viscocity/' 7 "unknown key 'viscocity' in fluid; the nearest is 'viscosity'"
  spoiled_at_once 's/set: y - floor/set: y - (floor/' 10 "expected '\)'"
  spoiled_at_once 's/viscosity: 3/viscosity: -3/' 7 "viscosity.*positive"
  spoiled_at_once 's/floor), 0/floor), y/' 11 "not divergence-free"
  spoiled_at_once 's/value: drag/value: darg/' 15 "darg.*drag"
  spoiled_at_once 's/^mesh: .*/mesh: {h: 1/' 7 "invalid YAML"
  spoiled_at_once '3a time: {end: 1, step: 0}' 4 "time.step must be positive"
}

test_a_bad_file_stops_the_good_ones_from_starting() {
  sed 's/name: couette/name: other/; s/h: 0.25/h: 0/' couette.yaml >bad.yaml
  refused "bad.yaml:6: " run couette.yaml bad.yaml
  [[ ! -e results ]] || fail "results were written"
}

test_no_fluid() {
  spoiled 's/floor: 0.23/floor: 2/' '(9|10)' "no fluid"
}

test_a_net_inflow_into_a_closed_box() {
  spoiled 's/right: exact/right: no-slip/' 8 "net (in)?flow"
}

test_a_fault_in_every_run_of_a_sweep_is_told_once() {
  refused "couette.yaml:(9|10): .*no fluid.*in the run couette constants.floor=" \
    run couette.yaml --set 'sweep.constants.floor=[2, 3, 4, 5]' -j 2
}

test_a_mesh_beyond_the_limit() {
  spoiled_at_once 's/h: 0.25/h: 1e-7/' 6 "limit"
  spoiled 's/h: 0.25/h: 0.25, refine: [{where: y > 0.5, h: 1e-7}]/' 6 "limit"
  spoiled 's/h: 0.25/h: 0.25, refine: [{where: cut, levels: 30}]/' 6 "(limit|levels)"
}

test_runaway_nesting() {
  local depth
  depth=$(printf '%5000s' '')
  spoiled_at_once "s/shear: 2/shear: ${depth// /(}2${depth// /)}/" 4 "nesting deeper than the limit"
  spoiled_at_once "s/shear: 2/shear: ${depth// /[}2${depth// /]}/" 4 "nesting deeper than the limit"
}

test_runaway_aliases() {
  echo "a0: &a0 [x, x]" >bad.yaml
  for i in {1..30}; do echo "a$i: &a$i [*a$((i - 1)), *a$((i - 1))]"; done >>bad.yaml
  refused "bad.yaml:[0-9]+: .*limit.*aliases" run bad.yaml
}

test_files_that_are_no_case() {
  : >empty.yaml
  refused "empty.yaml: .*empty" run empty.yaml
  refused "cannot read absent.yaml" run absent.yaml
  mkdir folder.yaml
  refused "cannot read folder.yaml" run folder.yaml
  head -c 5000000 /dev/zero >large.yaml
  refused "large.yaml is larger than the limit" run large.yaml
  cp couette.yaml twin.yaml
  refused "twin.yaml:2: .*taken by couette.yaml" run couette.yaml twin.yaml
}

test_bad_usage() {
  cutbench 2
  has stderr Usage
  refused "unknown command 'rnu'; the nearest is 'run'" rnu
  refused "run has no option '--teir'; the nearest is '--tier'" run couette.yaml --teir full
  refused "--tier takes" run couette.yaml --tier weekly
  refused "--out needs a value" run couette.yaml --out
  refused "-j takes" run couette.yaml -j 0
  for shard in 0/2 3/2 1 1/ 1/2x; do refused "--shard takes" run couette.yaml --shard $shard; done
  refused "--set mesh.hh=1: .*the nearest is 'mesh.h'" run couette.yaml --set mesh.hh=1
  refused "cannot make the directory" run couette.yaml --out couette.yaml/below
  refused "report needs a directory" report
  refused "there is no directory" report absent
  mkdir bare
  refused "" report bare
}

run_tests
