#!/usr/bin/env bash
# Solves Stokes flow in a ball by the Krylov solver on 1, 2 and 4 processes. Prints the seconds of the set-up, which
# holds nearly all work that every process repeats, and the largest process's memory with and without MUMPS's factors.
# Times mean little on more processes than cores.
# Usage: benchmarks/speed/ranks.sh [H [COUNT ...]]
set -euo pipefail

root=$(realpath "$(dirname "$0")/../..")
program=$root/build/cutbench
command -v /usr/bin/time >/dev/null || "$root/scripts/install-deps" --peer
counts=("${@:2}")
((${#counts[@]})) || counts=(1 2 4)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1

cat >ball.yaml <<END
constants: {fade: sin(1 - x^2 - y^2 - z^2)}
domain: {box: [[-1.1, -1.1, -1.1], [1.1, 1.1, 1.1]]}
mesh: {h: ${1:-0.159}}
fluid: {model: stokes, viscosity: 1}
bodies: {rim: {shape: {sphere: 1}, container: true}}
exact:
  velocity: [fade*(y - x*z), fade*(y*z - x), fade*(x^2 - y^2)]
  pressure: (1 + z)*sin(x + y)
method: {order: 2, linear_solver: krylov}
quantities: {unknowns: unknowns, set_up: seconds_geometry, all: seconds}
output: {fields: false}
END

# What MUMPS has used in all, in MiB. PETSc shows the same factors many times.
factors() {
  awk '/INFOG\(22\)/ && !seen[$NF]++ { sum += $NF } END { print sum / 1.048576 }' log
}

for count in "${counts[@]}"; do
  rm -rf results peaks
  PETSC_OPTIONS='-ksp_view ::ascii_info_detail' mpirun --oversubscribe --bind-to none -n "$count" \
    bash -c 'command time -f %M -a -o peaks "$@"' - "$program" run ball.yaml -j1 >log
  awk -F, -v count="$count" -v peak="$(sort -n peaks | tail -n1)" -v factors="$(factors)" 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i } NR == 2 {
    printf "%d unknowns on %d: set-up %.2f s of %.1f s; at most %.0f MiB, or %.0f less a mean share of the factors\n",
      $at["unknowns"], count, $at["set_up"], $at["all"], peak / 1024, peak / 1024 - factors / count }' results/ball/results.csv
done
