#!/usr/bin/env bash
# Nothing drops out of a verdict in silence, and known deviations stay what they were.
source "$(dirname "$0")/frame.sh"

headline() { sed -n 's/^<h1>\([^<]*\) <.*/\1/p' "${1:-results}/index.html"; }

# The drag is 6 t.
ramp() {
  sed '/^quantities/,$d; s/shear: 2/shear: 2*t/' couette.yaml
  echo 'output: {fields: false}'
  cat
}

test_an_error_of_the_right_order_must_be_small_too() {
  printf 'h,L2\n0.2,6400\n0.1,800\n0.05,100\n' >large.csv
  cutbench 1 compare ring-stokes large.csv --set method.order=2
  has stdout "The finest error, 100, is over 20 % of the exact size, 13\.[0-9]"
  cutbench 1 run ring-stokes --solver \
    "awk -F'[:,]' '/\"mesh.h\"/ { e = 1e9*\$2^4 } END { printf \"{\\\"quantities\\\": {\\\"velocity_l2\\\": %g}}\", e }'"
  has stdout "rate of velocity_l2.*4.00.*is over 20 %"
  sed '/^quantities/,$d; s/^exact.*/exact: {velocity: [sin(3*y), 0]}/; s/floor}}/floor}, velocity: exact}/' couette.yaml >wave.yaml
  cat >>wave.yaml <<'YAML'
sweep: {mesh.h: [0.2, 0.1, 0.05]}
checks: [{rate: pressure_l2, against: mesh.h, at_least: 1}]
YAML
  cutbench 0 run wave.yaml # though the exact pressure is zero
}

test_a_count_of_cells_is_a_size_in_the_studys_dimension() {
  printf 'cells,L2\n1000,0.008\n8000,0.001\n64000,0.000125\n' >cells.csv
  cutbench 0 compare ball-stokes cells.csv --set method.order=2
  has stdout "against size: 3.00"
  cutbench 1 compare ring-stokes cells.csv --set method.order=2
  has stdout "against size: 2.00"
}

test_a_row_without_numbers_fails_wherever_it_stands() {
  local word row
  for word in '-nan(ind)' '1.#QNAN' NA '#N/A' '****' '######' diverged Failed; do
    row="$word,$word"
    for rows in "5.58,0.0106\n$row" "$row\n5.58,0.0106" "5.58,0.0106\n$row\n5.58,0.0106"; do
      printf 'drag,lift\n%b\n' "$rows" >rows.csv
      cutbench 1 compare dfg2d-1 rows.csv
      has stdout "fail .*drag, at row = [12]: no value"
    done
  done
  for text in 'drag lift\n5.58 0.0106\nthe run has diverged\n' 'drag\n5.58\nNA\n' 'drag = 5.58\nlift = diverged\n' \
    'method,drag\nmine,5.58\ntheirs,n/a\n'; do
    printf '%b' "$text" >rows.txt
    cutbench 1 compare dfg2d-1 rows.txt
    has stdout "no value"
  done
  printf 'drag,lift\n5.58,0.0106\nkaputt,kaputt\n' >rows.csv
  refused "rows.csv:3: 'kaputt' is no number" compare dfg2d-1 rows.csv
  printf 'drag,lift\n5.58,0.0106\nEnd of the table\n' >rows.csv
  cutbench 0 compare dfg2d-1 rows.csv
  has stdout "The words from line 3 on are passed over"
}

test_every_row_is_judged_or_named() {
  rows() { printf "$1,%s\n" 0.1,0.04 0.05,0.02 0.025,0.01; }
  { echo scheme,dt,velocity_l2 && rows bdf1 && rows 'BDF 2'; } >rows.csv
  cutbench 1 compare moving-disc rows.csv
  has stdout "fail .*scheme = bdf2: 1.00"
  { echo scheme,dt,velocity_l2 && rows bdf1 && rows cn; } >rows.csv
  cutbench 1 compare moving-disc rows.csv
  has stdout "inconclusive .*the rows.*No check applies to 3 of them. row-4 has scheme = cn"
}

test_a_check_of_sanity_is_no_reference() {
  printf 'least_gap\n1e-4\n' >gap.csv
  cutbench 1 compare ptfe6 gap.csv
  has stdout "Nothing in it was judged against a reference"
  printf 'lift_growth\n0\n' >growth.csv
  cutbench 1 compare dfg2d-2 growth.csv
  printf 'least_gap,t_star\n1e-4,0.539\n' >both.csv
  cutbench 0 compare ptfe6 both.csv --out both
  has <(headline both) "in part of a study: 5 of its quantities are missing"
}

test_a_sparse_series_is_not_judged() {
  printf 't,drag\n0,0\n3.8,2.9\n3.9,2.95\n4,2.9\n8,0\n' >gaps.csv
  cutbench 1 compare dfg2d-3 gaps.csv
  has stdout "inconclusive .*drag_max.*too sparse, with no sample between t = 4 and 8"
  awk 'BEGIN { print "t,lift"; for (i = 0; i <= 80; i++) print i/10 "," (i == 57)*0.48 }' >spike.csv
  cutbench 1 compare dfg2d-3 spike.csv
  has stdout "inconclusive .*lift_max.*too sparse for its peak at t = 5.7"
  awk 'BEGIN { print "t,lift"; for (i = 0; i <= 120; i++) print i/12 "," sin(6.2831853*3.0184*i/12) }' >cycles.csv
  cutbench 1 compare dfg2d-2 cycles.csv
  has stdout "inconclusive .*strouhal.*under 5 samples in a cycle"
}

test_a_series_that_starts_late_does_not_pass_on_its_end() {
  awk 'BEGIN { print "t,drag,dp"; for (i = 60; i <= 80; i++) print i/10 ",1,-0.11" }' >late.csv
  cutbench 1 compare dfg2d-3 late.csv
  has stdout "inconclusive .*drag_max: Not judged: the series runs from t = 6 to 8"
}

test_a_window_that_the_run_did_not_reach() {
  ramp >ramp.yaml <<'YAML'
time: {end: 2, step: 0.1, stop: t > 0.95}
quantities:
  reached: {max: ground.force_x, to: 1}
  open: {max: ground.force_x, from: 0.5}
  clipped: {max: ground.force_x, to: 1.5}
  doubled: 2*clipped
  last: {mean: ground.force_x, from: time.end - 1.2}
  narrow: {max: ground.force_x, from: 0.42, to: 0.58}
checks:
  - {value: reached, at_most: 7}
  - {value: open, at_most: 7}
  - {value: clipped, at_most: 7}
  - {value: doubled, at_most: 14}
  - {value: last, at_most: 7}
  - {value: narrow, at_most: 7}
  - {value: clipped, at_most: 1, control: true}
YAML
  cutbench 1 run ramp.yaml
  has stdout "2 passed, 5 inconclusive"
  has stdout "^warning: couette: doubled is incomplete: for clipped, the run ended at t = 1, and its window reaches to 1.5"
  has stdout "narrow.*a peak needs 3 steps in its window, and has 1"
  cutbench 1 run ramp.yaml --set time.stop=null --set time.end=1.2
  has stdout "inconclusive clipped"
}

test_a_value_of_where_must_match_a_run() {
  sed '/^checks/,$d' couette.yaml >sweep.yaml
  printf 'sweep: {method.force: [flux, stress], mesh.h: [0.25]}\ntiers: {nightly: {sweep: {mesh.h: [0.125]}}}\n' >>sweep.yaml
  with() { echo "checks=[{value: drag, near: 6, tolerance: 1e-8, where: {$1}}]"; }
  refused ".*method.force = stres, which no run has at any tier; the nearest is 'stress'" \
    run sweep.yaml --set "$(with 'method.force: [flux, stres]')"
  refused ".*mesh.h = 0.52, which no run has" run sweep.yaml --set "$(with 'mesh.h: [0.25, 0.52]')"
  cutbench 0 run sweep.yaml --set "$(with 'mesh.h: [0.25, 1/8]')"
  has stdout "No run here has mesh.h = 1/8"
}

test_one_part_does_not_hide_another() {
  export CUTBENCH_DATA=$PWD/data
  mkdir -p data/benchmarks
  cp -r "$here/../../reference_data" data
  cat couette.yaml - >data/benchmarks/couette.yaml <<'YAML'
parts:
  sound: {reproduces: [table-9.1], output: {fields: false}, checks: [{value: drag, at_least: 0}]}
YAML
  cutbench 0 run couette/sound --out part
  same "$(headline part)" "Only part of a study was run. What ran passed"
  has stdout "Not run: the main part"
  has part/summary.json '"partial": true'
  cutbench 1 run couette --set fluid.viscosity=4 --tier nightly
  for command in "run couette/sound" "reproduce table-9.1"; do
    # shellcheck disable=SC2086 # two words
    cutbench 1 $command
    has stdout "fail +drag: 8"
    same "$(headline)" "Not every check passed"
    has results/index.html "From an earlier command, at the nightly tier"
    near results/couette/results.csv drag 8 1e-8
  done
  cutbench 1 run couette --set fluid.viscosity=4 --out old
  sed -i 's/"date": "[0-9]*/"date": "2000/' old/couette/study.json
  cutbench 1 report old part --out both
  cutbench 1 report part old --out both
  cutbench 0 run couette
  same "$(headline)" "Every check passed"
}

test_junit_names_differ_and_a_failure_has_a_body() {
  cutbench 1 run couette.yaml --set 'checks=[{value: drag, at_most: 7}, {value: drag, at_most: 5}, {value: drag, at_most: 4}]'
  same "$(grep -o '<testcase[^>]*>' results/junit.xml | sort -u | wc -l)" 3
  has results/junit.xml '<failure [^>]*>6, wanted ≤ 5, margin -1</failure>'
}

test_a_known_deviation() {
  known() { echo "checks=[{value: drag, near: 5, tolerance: 1%, known: {$1}}]"; }
  local check
  check=$(known 'cause: a misprint, evidence: The formula gives 6., value: 6, tolerance: 1%')
  cutbench 0 run couette.yaml --set "$check"
  has stdout "^known +couette \(1 known\)"
  same "$(headline)" "Passed, with 1 known deviation"
  has results/index.html "The formula gives 6"
  has results/junit.xml 'failures="0" errors="0" skipped="1"'
  has results/summary.json '"a misprint": "The formula gives 6."'
  cutbench 1 run couette.yaml --set "$check" --set fluid.viscosity=3.1 --out moved
  has stdout "the value has moved from 6 ± 0.06"
  cutbench 1 diff results moved
  has stdout "from known to fail"
  cutbench 1 run couette.yaml --set "$check" --set fluid.viscosity=2.5
  has stdout "The bound is met, though a miss was known"
  cutbench 0 run couette.yaml --set "$check" --solver "echo '{\"quantities\": {\"drag\": 5}}'"
  cutbench 1 run couette.yaml --set "$check" --solver "echo '{\"quantities\": {\"drag\": 6}}'"
  refused ".*'known' needs 'evidence'" run couette.yaml --set "$(known 'cause: c, value: 6, tolerance: 1%')"
  refused ".*at most 10 %" run couette.yaml --set "$(known 'cause: c, evidence: e, value: 6, tolerance: 50%')"
}

run_tests
