#!/usr/bin/env bash
# A run that diverges, dies or runs out of memory is broken, and the others are kept.
source "$(dirname "$0")/frame.sh"

# The first of these runs takes gigabytes and a long time. No test lets it finish.
one_huge_run=(run couette.yaml --set 'sweep.mesh.h=[0.25, 0.002, 0.2]' -j 1)

# The worker is the child process that has begun to compute.
find_worker() {
  worker=$(grep -ls "^PPid:[[:space:]]*$parent\$" /proc/[0-9]*/status | cut -d/ -f3) || true
  [[ $worker ]] && (($(cut -d' ' -f14 "/proc/$worker/stat") > 20))
}

# With job control, so that the program has a process group of its own, as on a terminal.
start_huge_run() {
  set -m
  env --default-signal=INT "$program" "${one_huge_run[@]}" >stdout 2>stderr &
  parent=$!
  set +m
  trap 'kill -KILL "$parent" 2>/dev/null || true' EXIT
  eventually find_worker
}

ends_with() {
  local status=0
  wait "$parent" 2>/dev/null || status=$?
  trap - EXIT
  same $status "$1"
}

expect_one_broken_of_three() {
  same "$(records broken) $(records ok)" "1 2"
  has stdout "broken: .*$1"
  has results/summary.json '"status": "broken"'
  same "$(grep -c ',nan$' results/couette/results.csv)" 1
}

test_a_run_that_diverges() {
  cutbench 3 run couette.yaml --set fluid.model=navier-stokes --set exact=null --set checks=null \
    --set 'boundaries={top: {velocity: [4*x*(1 - x), 0]}}' \
    --set 'sweep.fluid.viscosity=[1, 1e-9, 2]'
  expect_one_broken_of_three "(converge|diverge)"
  cutbench 3 report results
}

test_a_run_that_crashes() {
  ulimit -c 0
  start_huge_run
  kill -SEGV "$worker"
  ends_with 3
  expect_one_broken_of_three "crashed"
}

test_a_run_that_is_killed() {
  start_huge_run
  kill -KILL "$worker"
  ends_with 3
  expect_one_broken_of_three "killed"
}

test_a_run_that_runs_out_of_memory() {
  export OPENBLAS_NUM_THREADS=1 # each thread reserves address space as the library loads
  ulimit -v 1000000
  cutbench 3 "${one_huge_run[@]}"
  expect_one_broken_of_three "memory"
}

test_ctrl_c_leaves_no_worker_and_no_old_verdict() {
  cutbench 0 run couette.yaml
  start_huge_run
  kill -INT -- "-$parent"
  ends_with 130
  is_gone "$worker" || fail "the worker is still there"
  same "$(records broken) $(records ok)" "0 1"
  [[ ! -e results/summary.json ]] || fail "the old verdicts are still there"
  cutbench 1 report results
}

test_no_worker_outlives_a_killed_parent() {
  start_huge_run
  kill -KILL "$parent"
  ends_with 137
  eventually is_gone "$worker"
}

run_tests
