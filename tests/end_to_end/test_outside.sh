#!/usr/bin/env bash
# cutbench run --solver: the shipped example, and stand-ins that misbehave.
source "$(dirname "$0")/frame.sh"

example=$(dirname "$program")/docs/examples/ring_solver
good='{"quantities": {"drag": 6}}'

test_the_example_reaches_its_rates() {
  cutbench 0 run ring-stokes --solver "$example"
  has stdout "pass +ring-stokes-outside \(6 passed\)"
  has comparison/index.html "Solved by <code>.*ring_solver</code>"
  cutbench 3 run couette.yaml --solver "$example"
  has stdout "the solver says: this example solves ring-stokes alone"
}

test_the_request_and_the_reply() {
  echo "cat >request; echo 'Solving {1}'; echo '$good'" >solver.sh
  cutbench 0 run couette.yaml --solver "sh solver.sh" --set mesh.h=0.125
  has request '"study": "couette"'
  has request '"mesh.h": 0.125'
  has request '"level_set": "y - floor"'
  lacks request '"checks"|"reference"'
  cutbench 0 run couette.yaml --solver "sh solver.sh" --set mesh.h=0.125
  has stdout "0 runs to do"
  echo "echo '{\"quantities\": {\"drag\": 7}}'" >solver.sh
  cutbench 1 run couette.yaml --solver "sh solver.sh" --set mesh.h=0.125
  cutbench 1 run couette.yaml --solver "echo '{\"quantities\": {}}'"
}

test_our_own_records_stay() {
  cutbench 0 run couette.yaml
  cutbench 0 run couette.yaml --solver "echo '$good'" --out results
  cutbench 0 run couette.yaml
  has stdout "0 runs to do"
}

test_a_solver_that_fails() {
  cutbench 3 run couette.yaml --solver "echo '$good'; echo singular >&2; exit 4"
  has stdout "ended with status 4; see .*solver.log"
  has "$(find comparison -name solver.log)" singular
  cutbench 3 run couette.yaml --solver "echo '{\"quantities\": '"
  has stdout "does not end in a JSON object"
  cutbench 3 run couette.yaml --solver ./absent
  has stdout "was not found"
  refused "--solver needs a study" run --solver true
}

lingering='sleep 500 & echo $! >child.new; mv child.new child; wait'

test_the_time_limit_ends_all_its_processes() {
  cutbench 3 run couette.yaml --solver "$lingering" --time-limit 2
  has stdout "stopped at the time limit of 2 s"
  eventually is_gone "$(cat child)"
}

test_no_solver_outlives_a_killed_command() {
  "$program" run couette.yaml --solver "$lingering" >stdout 2>stderr &
  eventually test -s child
  kill -KILL $!
  eventually is_gone "$(cat child)"
}

run_tests
