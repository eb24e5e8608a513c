#!/usr/bin/env bash
# Budgets, the shipped results that fill them up, and the nightly sample of those.
source "$(dirname "$0")/frame.sh"

# A catalogue of one study in time, whose full tier has three runs.
use_own_catalogue() {
  export CUTBENCH_DATA=$PWD/data
  mkdir -p data/verification/studies data/reference_data
  cat couette.yaml - <<'YAML' | sed '/^output:/d' >data/verification/studies/couette.yaml
reproduces: [figure-9.1]
time: {end: 0.2, step: 0.05}
sweep: {constants.shear: [2]}
plots: [{series: drag}, {field: speed, where: shear == 2}]
tiers:
  full: {sweep: {constants.shear: [1, 2, 3]}}
YAML
  echo "output: {fields: true}" >>data/verification/studies/couette.yaml
}

store=data/reference_data/shipped/couette

# ship SHEARS: solves those runs of the full tier, and ships them.
ship() {
  cutbench 0 run --tier full --set "sweep.constants.shear=[$1]" --out solved
  cutbench 0 ship solved
}

# seconds VALUE: makes every shipped run cost that much.
seconds() { sed -Ei "s/\"seconds\":[0-9.e-]+/\"seconds\":$1/" $store/records.json; }

shipped_records() { grep -rl --include record.json '"shipped": true' "${1:-results}" | wc -l; }

test_no_budget_shows_the_shipped_results_as_such() {
  use_own_catalogue
  ship "1, 2"
  has stdout "^couette: 2 of the 3 runs of the full tier"
  lacks $store/records.json "solved|host|command"
  cutbench 0 reproduce figure-9.1 --budget 0
  has stdout "^0 runs to do"
  has stdout "drag, at shear = 2: 6.*Not solved here: shipped with version [0-9]"
  has stdout "not solved here: 2 of 2 runs.* Left out, and not judged: 1 run of about"
  has results/index.html "on shipped results alone"
  lacks results/index.html "Not drawn"
  has results/summary.json '"shipped_runs": 2'
  has results/summary.json '"omitted_runs": 1'
  same "$(wc -l <results/couette/results.csv)" 3
  [[ -s results/couette/figures/02-speed.png ]] || fail "the field was not drawn"
}

test_a_shipped_record_never_passes_for_a_solved_one() {
  use_own_catalogue
  ship "1, 2"
  cutbench 0 reproduce figure-9.1 --budget 0
  cutbench 0 ship results
  has stdout "0 of them new"
  cutbench 0 run --tier full couette
  has stdout "^3 runs to do"
  same "$(shipped_records)" 0
  cutbench 0 reproduce figure-9.1 --budget 0
  has stdout "^0 runs to do, 3 up to date"
  lacks results/index.html "hipped with"
}

test_the_budget_goes_by_the_measured_costs() {
  use_own_catalogue
  ship "1, 2, 3"
  seconds 100
  cutbench 0 reproduce figure-9.1 -j 1
  same "$(shipped_records)" 2
  cutbench 0 reproduce figure-9.1 -j 1 --budget 250 --out more
  same "$(shipped_records more)" 1
  cutbench 0 reproduce figure-9.1 --budget 1000 --missing --out none
  same "$(shipped_records none)" 3
  cutbench 0 reproduce figure-9.1 --tier full --out all
  same "$(shipped_records all)" 0
  refused "--budget takes seconds" reproduce all --budget -1
  refused "--budget does not go with --shard" reproduce all --budget 1 --shard 1/2
}

test_a_run_that_does_not_ship_is_solved_if_it_fits() {
  use_own_catalogue
  ship "1, 2"
  cutbench 0 reproduce figure-9.1 --missing
  has stdout "^1 run to do"
  lacks stdout "Left out"
  has stdout "^pass +couette \(3 passed"
}

test_an_edited_case_has_no_shipped_results() {
  use_own_catalogue
  ship "1, 2, 3"
  cutbench 0 reproduce figure-9.1 --budget 0 --set fluid.viscosity=4
  has stdout "^not judged"
  has stdout "Left out, and not judged: 3 runs"
}

test_shipped_results_are_judged_and_hide_no_broken_run() {
  use_own_catalogue
  ship "1, 2, 3"
  cutbench 0 run --tier full couette
  sed -i 's/"status": "ok"/"status": "broken"/' results/couette/runs/shear-1_*/record.json
  cutbench 3 reproduce figure-9.1 --budget 0
  sed -Ei 's/"drag":[0-9.e-]+/"drag":7/' $store/records.json
  cutbench 1 reproduce figure-9.1 --budget 0 --out wrong
  cutbench 0 ship results
  cutbench 3 reproduce figure-9.1 --budget 0 --out broken
}

test_damaged_shipped_files_are_refused() {
  use_own_catalogue
  ship "1, 2"
  truncate -s -9 $store/runs/shear-1_*/series.csv.gz
  refused ".*series.csv.gz is damaged" reproduce figure-9.1 --budget 0
  echo '{"format": 1}' >$store/records.json
  refused ".*records.json is damaged" reproduce figure-9.1 --budget 0
}

test_the_nightly_sample_rotates_and_finds_stale_results() {
  use_own_catalogue
  ship "1, 2, 3"
  for day in 1 2 3 4 5 6 7 8 9; do
    CUTBENCH_NIGHT=2030-01-0$day cutbench 0 run shipped-results --tier nightly --out "night-$day"
  done
  (($(grep -ho '"title": "couette constants.shear=.' night-*/shipped-results/study.json | sort -u | wc -l) > 1)) ||
    fail "every night drew the same run"
  lacks night-1/index.html "Only part"
  sed -Ei 's/"drag":[0-9.e-]+/"drag":7/' $store/records.json
  cutbench 1 run --tier nightly
  has stdout "fail +couette: drag: [369].*wanted 7 "
  cutbench 0 run --out quick
  lacks stdout shipped-results
  echo "erratic: [drag]" >>data/verification/studies/couette.yaml
  cutbench 0 run shipped-results --tier nightly --out erratic
}

# An edit of a case changes its runs' ids, and leaves their shipped results unused.
test_all_that_ships_belongs_to_the_studies_as_they_stand() {
  local data=$here/../../reference_data/shipped
  "$program" reproduce all --budget 0 >stdout 2>stderr || same $? 1 # their verdicts are not tested here
  same "$(shipped_records)" "$(find "$data" -name records.json -exec grep -hE '^"[^"]*[0-9a-f]{16}":' {} + | wc -l)"
  lacks stdout "not every figure"
  lacks results/_thesis.html "No check of it"
  has results/_thesis.html 'class="claim">.*ptfe6/index.html#_verdict-[0-9-]+">A weaker force lets the ball drop lower'
  (($(du -sb "$data" | cut -f1) < 10000000)) || fail "the shipped results take over 10 MB"
}

run_tests
