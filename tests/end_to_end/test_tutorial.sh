#!/usr/bin/env bash
# The commands of docs/tutorial.md do what it says.
source "$(dirname "$0")/frame.sh"

test_the_tutorial() {
  # shellcheck disable=SC2016 # the backquotes are Markdown's
  sed -n '/^```sh$/,/^```$/{/^```/d;p}' "$here/../../docs/tutorial.md" >tutorial.sh
  PATH=$(dirname "$program"):$PATH bash -e tutorial.sh >stdout 2>stderr || fail "a command failed"
  same "$(grep -E '^(not judged|pass|fail|status)' stdout | cut -d'(' -f1 | xargs)" \
    "not judged shaft pass shaft fail shaft status 1 fail shaft-comparison status 1"
  has stdout "torque against mesh.h: 0.41888 ± .*, wanted 0.418879 ± 0.000419"
  has stdout "pass +theirs_csv: torque"
  has stdout "fail +theirs_csv: rate .*: 2.00"
  lacks stdout "^warning"
  has results/index.html "rate of"
}

run_tests
