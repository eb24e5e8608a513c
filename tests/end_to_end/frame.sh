# shellcheck shell=bash
# What the end-to-end tests share. A test file sources this, defines functions named test_*, and ends
# with run_tests. Its arguments are the program, and optionally the tests to run.
# Each test starts in an empty directory that holds a copy of couette.yaml.
set -uo pipefail

program=$(realpath "$1")
chosen=("${@:2}")
here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")

fail() {
  echo "FAILED: $*"
  tail -n 30 stdout stderr 2>/dev/null
  exit 1
}

# cutbench STATUS ARGUMENT...: runs the program, into the files stdout and stderr.
cutbench() {
  local status=0
  "$program" "${@:2}" >stdout 2>stderr || status=$?
  ((status == $1)) || fail "cutbench ${*:2} ended with status $status, not $1"
}

# has FILE PATTERN, lacks FILE PATTERN: with an extended regular expression.
has() { grep -Eq -- "$2" "$1" || fail "$1 does not match: $2"; }
lacks() { if [[ ! -f $1 ]] || grep -Eq -- "$2" "$1"; then fail "$1 is missing, or matches: $2"; fi; }

same() { [[ $1 == "$2" ]] || fail "got '$1', expected '$2'"; }

# refused PATTERN ARGUMENT...: status 2, and one line on standard error.
refused() {
  cutbench 2 "${@:2}"
  same "$(wc -l <stderr)" 1
  has stderr "^cutbench: $1"
}

# records STATUS [DIRECTORY]: the number of records with that status.
records() {
  find "${2:-results}" -name record.json -exec grep -l "\"status\": \"$1\"" {} + | wc -l
}

# near CSV COLUMN VALUE TOLERANCE: the column has rows, and each is a number near the value.
near() {
  awk -F, -v name="$2" -v value="$3" -v tolerance="$4" '
    NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i; next }
    !column || $column !~ /^-?[0-9]/ || ($column - value)^2 > tolerance^2 { wrong = 1 }
    END { exit wrong || NR < 2 }' "$1" || fail "$2 is not within $4 of $3 in: $(cat "$1")"
}

eventually() {
  for _ in {1..1200}; do
    "$@" && return
    sleep 0.05
  done
  fail "never true: $*"
}

is_gone() { ! grep -qs '^State:[[:space:]]*[^Z[:space:]]' "/proc/$1/status"; }

run_tests() {
  local name scratch status failures=0
  ((${#chosen[@]})) || mapfile -t chosen < <(compgen -A function test_)
  for name in "${chosen[@]}"; do
    scratch=$(mktemp -d)
    cp "$here/couette.yaml" "$scratch"
    (
      set -e
      cd "$scratch"
      "$name"
    )
    status=$?
    rm -rf "$scratch"
    echo "$name: status $status"
    failures=$((failures + (status != 0)))
  done
  ((${#chosen[@]} > 0 && failures == 0))
}
