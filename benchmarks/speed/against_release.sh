#!/usr/bin/env bash
# Times the nightly runs of studies' main parts with an earlier commit and with this build, in turn and
# on one core. Each side has its own case files.
# Usage: benchmarks/speed/against_release.sh COMMIT STUDY ...
set -euo pipefail

(($# >= 2)) || { sed -n 's/^# Usage/Usage/p' "$0" >&2 && exit 2; }
root=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone --quiet "$root" "$scratch/release"
git -C "$scratch/release" checkout --quiet "$1"
"$scratch/release/scripts/build" >&2
"$root/scripts/build" >&2

# Prints the runs' seconds, the largest peak of memory in MiB, and the exit status.
measure() {
  local tree=$1 study=$2 status=0
  rm -rf "$scratch/results"
  sed '/^parts:/,$d' "$tree/benchmarks/$study.yaml" >"$scratch/$study.yaml"
  "$tree/build/cutbench" run "$scratch/$study.yaml" --tier nightly -j1 --out "$scratch/results" >&2 || status=$?
  awk -v status=$status '$1 == "\"seconds\":" { seconds += $2 }
    $1 == "\"peak_memory_mb\":" && $2 + 0 > memory { memory = $2 + 0 }
    END { print seconds, memory, status }' "$scratch/results/$study"/runs/*/record.json
}

for study in "${@:2}"; do
  echo "$study $(measure "$scratch/release" "$study") $(measure "$root" "$study")" |
    awk '{ printf "%s: %.1f s, %d MiB, status %d; now %.1f s, %d MiB, status %d; %.1f times as fast\n",
      $1, $2, $3, $4, $5, $6, $7, $2 / $5 }'
done
