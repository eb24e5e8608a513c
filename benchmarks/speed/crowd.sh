#!/usr/bin/env bash
# Times discs that settle, on one core: 20 and 100 in one box, and 1000 in a box for ten times as many.
# Usage: benchmarks/speed/crowd.sh [PROGRAM [COUNT ...]]
set -euo pipefail

program=$(realpath "${1:-$(dirname "$0")/../../build/cutbench}")
counts=("${@:2}")
((${#counts[@]})) || counts=(20 100 1000)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Rows of discs from the top down, a little out of line.
write_case() {
  awk -v count="$1" 'BEGIN {
    across = count > 100 ? 40 : 10; rows = count > 100 ? count / across : 10
    width = 0.28 * across + 0.2; height = 0.28 * rows + 1.2
    printf "domain: {box: [[0, 0], [%g, %g]]}\n", width, height
    print "mesh: {h: 0.06}\nfluid: {model: navier-stokes, viscosity: 0.05}\ngravity: [0, -981]\nbodies:"
    for (i = 0; i < count; i++)
      printf "  d%d: {shape: {circle: 0.1}, centre: [%.4f, %.4f], density: 1.1, free: [x, y, rotation]}\n", i,
        0.24 + 0.28 * (i % across) + 0.02 * sin(7 * i), height - 0.25 - 0.28 * int(i / across) + 0.02 * cos(5 * i)
    print "time: {end: 0.04, step: 0.005}\noutput: {fields: false}"
    print "quantities: {unknowns: unknowns, a_level: seconds/time_levels, geometry: seconds_geometry/seconds,"
    print "  factorisation: seconds_factorisation/seconds}"
  }' >"discs$1.yaml"
}

for count in "${counts[@]}"; do
  write_case "$count"
  "$program" run "discs$count.yaml" -j1 >/dev/null
  memory=$(sed -n 's/.*"peak_memory_mb": \([0-9]*\).*/\1/p' results/"discs$count"/runs/*/record.json)
  awk -F, -v count="$count" -v memory="$memory" 'NR == 2 {
    printf "%d discs, %d unknowns: %.2f s a level, %.0f %% in geometry, %.0f %% in factorisation; %d MiB\n",
      count, $1, $2, 100 * $3, 100 * $4, memory }' "results/discs$count/results.csv"
done
