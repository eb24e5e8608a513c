#!/usr/bin/env bash
# cutbench run and report: the files, the exit status, and what is run again.
source "$(dirname "$0")/frame.sh"

sweep=(--set 'sweep.constants.shear=[1, 2, 4]')

test_a_case_becomes_a_report() {
  cutbench 0 run couette.yaml --set output.fields=true
  has stdout "Report: .*/results/index.html"
  same "$(cat stderr)" ""
  has results/index.html "Shear flow over a floor"
  has results/junit.xml "<testcase"
  has results/summary.json '"status": "pass"'
  same "$(head -n 1 results/couette/results.csv)" velocity_l2,velocity_h1,pressure_l2,drag
  near results/couette/results.csv drag 6 1e-9
  local run=(results/couette/runs/*)
  has "${run[0]}/solution.vtu" UnstructuredGrid
  has "${run[0]}/record.json" '"peak_memory_mb": [1-9]'
  has "${run[0]}/record.json" '"command": "cutbench run couette.yaml --set output.fields=true"'
  same "$(stat -c %s "${run[0]}/samples.bin")" $((500 * 500 * 3 * 4))
}

test_a_wrong_value_fails_and_fails_again_from_the_records() {
  cutbench 1 run couette.yaml --set fluid.viscosity=3.001
  rm results/index.html
  cutbench 1 report results
  has results/index.html couette
}

test_a_control_must_fail_its_check() {
  cat >>couette.yaml <<'YAML'
parts:
  thick:
    control: true
    fluid: {viscosity: 4}
    checks: [{value: drag, near: 6, tolerance: 1e-8}]
    output: {fields: false}
YAML
  cutbench 0 run couette.yaml
  near results/couette/thick/results.csv drag 8 1e-9
  sed -i 's/viscosity: 4/viscosity: 3/' couette.yaml
  cutbench 1 run couette.yaml
}

test_the_table_keeps_the_order_of_the_sweep_with_any_number_of_workers() {
  local sweeps=(--set 'sweep.method.geometry=[linear, curved]' --set 'sweep.mesh.h=[1/2, 1/5]')
  cutbench 0 run couette.yaml "${sweeps[@]}" -j 1 --out one
  has stdout '^\[1/4\] couette method.geometry=linear mesh.h=0.2: done' # the longest first
  lacks stdout $'\r|\033'
  cutbench 0 run couette.yaml "${sweeps[@]}" -j3 --out=three
  for directory in one three; do
    same "$(cut -d, -f1,2 $directory/couette/results.csv | xargs)" \
      "method.geometry,mesh.h linear,0.5 linear,0.2 curved,0.5 curved,0.2"
    near $directory/couette/results.csv drag 6 1e-9
  done
}

test_spare_processors_become_threads_and_change_no_digit() {
  local jobs
  for jobs in 1 2; do
    cutbench 0 run couette.yaml --set sweep=null --set mesh.h=0.04 -j $jobs --out $jobs
    has $jobs/couette/runs/*/record.json "\"threads\": $(($(nproc) > 1 ? jobs : 1)),?$"
  done
  same "$(<1/couette/results.csv)" "$(<2/couette/results.csv)"
}

test_only_what_is_missing_or_changed_runs_again() {
  cutbench 0 run couette.yaml "${sweep[@]}"
  cutbench 0 run couette.yaml "${sweep[@]}"
  has stdout "^0 runs to do, 3 up to date"
  echo damaged | tee results/couette/runs/shear-1_*/record.json >/dev/null
  cutbench 0 run couette.yaml "${sweep[@]}"
  has stdout "^1 run to do, 2 up to date"
  sed -i 's/near: 3/near: 5/' couette.yaml
  cutbench 1 run couette.yaml "${sweep[@]}"
  has stdout "^0 runs to do"
  cutbench 0 run couette.yaml "${sweep[@]}" --set fluid.viscosity=5
  has stdout "^3 runs to do"
}

test_another_build_runs_everything_again() {
  cutbench 0 run couette.yaml
  cp "$program" rebuilt
  echo >>rebuilt
  ./rebuilt run couette.yaml >stdout
  has stdout "^1 run to do$"
}

test_shards_are_judged_together() {
  cutbench 0 run couette.yaml "${sweep[@]}" --shard 1/2 --out first
  cutbench 0 run couette.yaml "${sweep[@]}" --shard 2/2 --out second
  same "$(records ok first) $(records ok second)" "2 1"
  cutbench 1 report first
  cutbench 0 report first second
}

test_records_of_another_command_do_not_fill_a_gap() {
  cutbench 0 run couette.yaml "${sweep[@]}"
  cutbench 0 run couette.yaml "${sweep[@]}" --shard 1/2 -ksp_rtol 1e-13
  [[ ! -e results/summary.json ]] || fail "the old verdicts are still there"
  cutbench 1 report results
}

test_a_small_run_does_not_inherit_the_peak_memory_of_a_large_one() {
  cutbench 0 run couette.yaml --set 'sweep.mesh.h=[0.02, 0.5]' -j 1
  local peaks
  mapfile -t peaks < <(sed -n 's/.*"peak_memory_mb": \([0-9]*\).*/\1/p' \
    results/couette/runs/h-{0.02,0.5}_*/record.json)
  ((peaks[1] < peaks[0])) || fail "the peaks are ${peaks[*]}"
}

test_files_from_other_editors_give_the_same_table() {
  sed -i $'s/^title: .*/title:\xc2\xa0Écoulement/' couette.yaml # with a no-break space
  cutbench 0 run couette.yaml
  for encoding in UTF-16 WINDOWS-1252; do
    sed 's/$/\r/' couette.yaml | iconv -f UTF-8 -t $encoding >saved.yaml
    cutbench 0 run saved.yaml --out $encoding
    near $encoding/couette/results.csv drag 6 1e-9
    has $encoding/index.html Écoulement
  done
}

run_tests
