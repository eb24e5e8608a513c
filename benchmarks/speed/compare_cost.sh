#!/usr/bin/env bash
# Times `cutbench compare` on a made-up series of a million rows, in order and shuffled.
# Usage: benchmarks/speed/compare_cost.sh     needs GNU time, from Debian's package "time"
set -euo pipefail

program=$(realpath "$(dirname "$0")/../../build/cutbench")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
awk 'BEGIN { for (i = 1; i <= 1e6; i++) { t = 8e-6*i
  printf "%d %.10E 2 %.10E %.10E %.10E\n", i, t, 2.95*sin(t*atan2(1, 1)/2), 0.48*exp(-(t - 5.7)^2), -0.11*t/8 } }' >sorted
shuf --random-source=sorted sorted >shuffled
for file in sorted shuffled; do
  env time -f "$file, $(du -h $file | cut -f1): %e s, %M KiB" \
    "$program" compare dfg2d-3 $file --columns t=2,drag=4,lift=5,dp=6 >/dev/null
done
