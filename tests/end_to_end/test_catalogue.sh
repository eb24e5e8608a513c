#!/usr/bin/env bash
# cutbench list and reproduce, and studies by name.
source "$(dirname "$0")/frame.sh"

use_small_catalogue() {
  export CUTBENCH_DATA=$PWD/data
  mkdir -p data/verification/studies data/benchmarks
  cp -r "$here/../../reference_data" data
  cat couette.yaml - >data/verification/studies/couette.yaml <<'YAML'
reproduces: [figure-9.10]
parts:
  companion: {output: {fields: false}}
  own: {reproduces: [figure-9.2], output: {fields: false}}
  none: {reproduces: [], output: {fields: false}}
YAML
  sed 's/name: couette/name: slow\nfrom_tier: nightly\nreproduces: [table-9.1]/' couette.yaml \
    >data/benchmarks/slow.yaml
}

# The parts that have a table, in the directory given.
parts_in() { (cd "$1" && find . -name results.csv -printf '%h\n' | sort | xargs); }

test_help_and_version() {
  cutbench 0 --help
  has stdout "cutbench reproduce"
  cutbench 0 run --help
  has stdout "--shard"
  cutbench 0 --version
  has stdout "^cutbench [0-9]+\.[0-9]+\.[0-9]+"
}

test_list() {
  use_small_catalogue
  cutbench 0 list
  has stdout "^couette +quick +Shear flow"
  has stdout "^slow +nightly"
  cutbench 0 list --figures
  same "$(awk '/^[a-z]/ { print $1, $2, $3 }' stdout | xargs)" \
    "figure-9.2 quick couette figure-9.10 quick couette table-9.1 nightly slow"
}

test_run_takes_the_studies_of_its_tier() {
  use_small_catalogue
  cutbench 0 run
  same "$(parts_in results)" "./couette ./couette/companion ./couette/none ./couette/own"
  refused ".*slow.yaml:3: .*add --tier nightly" run slow
  cutbench 0 run slow --tier full --out named
  same "$(parts_in named)" ./slow
  refused "there is no study or file 'coutte'; the nearest study is 'couette'" run coutte
}

test_reproduce_takes_the_parts_of_a_figure() {
  use_small_catalogue
  cutbench 0 reproduce figure-9.10 --out main
  same "$(parts_in main)" "./couette ./couette/companion"
  cutbench 0 reproduce figure-9.2 --out part
  same "$(parts_in part)" ./couette/own
  cutbench 0 reproduce all --tier quick --out all
  has stdout "Left out, and not judged: 1 run"
  same "$(parts_in all)" "./couette ./couette/companion ./couette/own ./slow"
  cutbench 0 reproduce table-9.1 --out slow
  has stdout "^pass +slow"
  refused "no study reproduces 'figure9.2'; the nearest is 'figure-9.2'" reproduce figure9.2
  refused "reproduce needs" reproduce
}

# The last of a million shards has no run, but checks them all.
test_every_shipped_study_is_sound_at_every_tier() {
  cutbench 0 list
  for file in "$here"/../../{verification/studies,benchmarks}/*.yaml; do
    has stdout "^$(basename "$file" .yaml) "
  done
  for tier in quick nightly full; do
    cutbench 0 run --tier $tier --shard 1000000/1000000
    has stdout ": 0 runs to do"
  done
}

run_tests
