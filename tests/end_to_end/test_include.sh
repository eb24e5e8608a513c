#!/usr/bin/env bash
# Cases that build on others.
source "$(dirname "$0")/frame.sh"

test_include_takes_the_problem_alone() {
  printf 'include: couette.yaml\nfluid: {viscosity: 4}\n' >thick.yaml
  cutbench 0 run thick.yaml
  has stdout "^not judged +thick"
  near results/thick/results.csv drag 8 1e-8
  sed -i 's/shear: 2/shear: 3/' couette.yaml
  cutbench 0 run thick.yaml
  near results/thick/results.csv drag 12 1e-8
}

test_extends_takes_the_checks_too() {
  printf 'extends: couette.yaml\nfluid: {viscosity: 4}\n' >thick.yaml
  cutbench 1 run thick.yaml couette.yaml
  has stdout "^fail +thick"
  has stdout "^pass +couette"
}

test_later_ones_win_and_null_removes() {
  mkdir pieces
  echo 'parts: {fast: {constants: {shear: 5}, quantities: {twice: 2*drag}}}' >>couette.yaml
  echo 'fluid: {viscosity: 7}' >pieces/oil.yaml
  printf 'include: [../couette.yaml/fast, oil.yaml]\nquantities: {twice: ~}\n' >pieces/middle.yaml
  echo 'include: pieces/middle.yaml' >top.yaml
  cutbench 0 run top.yaml
  near results/top/results.csv drag 35 1e-8
  lacks results/top/results.csv twice
}

test_a_shipped_study_by_its_name() {
  printf 'include: pipe-sphere/linear-geometry\noutput: {fields: false}\n' >mine.yaml
  cutbench 0 run mine.yaml pipe-sphere/linear-geometry
  same "$(cut -d, -f1 results/mine/results.csv)" "$(cut -d, -f1 results/pipe-sphere/linear-geometry/results.csv)"
}

test_a_path_counts_from_the_file_that_states_it() {
  mkdir base
  printf 't,gain\n0,2\n1,2\n' >base/gain.csv
  printf 'include: ../couette.yaml\ntime: {end: 1, step: 0.5}\nsignals: {gain: {file: gain.csv}}\n' >base/timed.yaml
  printf 'include: base/timed.yaml\nquantities: {scaled: drag*signals.gain}\noutput: {fields: false}\n' >top.yaml
  cutbench 0 run top.yaml
  near results/top/results.csv scaled 12 1e-7
}

test_faults_name_their_own_file() {
  echo 'include: b.yaml' >a.yaml
  refused "a.yaml:1: cannot read b.yaml" run a.yaml
  printf '\nextends: ./a.yaml\n' >b.yaml
  refused "b.yaml:2: ./a.yaml builds on itself" run a.yaml
  printf '\nfluid: {viscosty: 1}\n' >b.yaml
  refused "b.yaml:2: unknown key 'viscosty'" run a.yaml
  echo 'format: 2' >b.yaml
  refused "b.yaml:1: the file has format 2" run a.yaml
  echo 'include: dfg2d1' >a.yaml
  refused "a.yaml:1: .*the nearest study is 'dfg2d-1'" run a.yaml
  echo 'include: dfg2d-1/convergance' >a.yaml
  refused "a.yaml:1: .*the nearest is 'convergence'" run a.yaml
  echo 'include: [couette.yaml, ~]' >a.yaml
  refused "a.yaml:1: include.1 has no value" run a.yaml
}

run_tests
