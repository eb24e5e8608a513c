#!/usr/bin/env bash
# One solve shared between MPI processes.
# shellcheck source=tests/end_to_end/frame.sh
source "$(dirname "$0")/frame.sh"

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
mpirun=(timeout 200 mpirun --oversubscribe --bind-to none --quiet --mca mpi_yield_when_idle 1
  --mca btl 'self,vader')

# shared STATUS RANKS ARGUMENT...
shared() {
  local status=0
  "${mpirun[@]}" -n "$2" "$program" "${@:3}" >stdout 2>stderr </dev/null || status=$?
  ((status == $1)) || fail "${*:3} on $2 ranks ended with status $status, not $1"
}

column() { awk -F, -v name="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i } NR == 2 { print $c }' "$1"; }

# agrees NAME TOLERANCE "COUNT..." ARGUMENT...: the quantities a and b are those of one process.
agrees() {
  local ranks quantity
  cutbench 0 run "$1.yaml" "${@:4}" --out alone
  for ranks in $3; do
    shared 0 "$ranks" run "$1.yaml" "${@:4}" --out "on$ranks"
    near "on$ranks/$1/results.csv" ranks "$ranks" 0
    for quantity in a b; do
      near "on$ranks/$1/results.csv" $quantity "$(column "alone/$1/results.csv" $quantity)" "$2"
    done
  done
}

disc() {
  cat >disc.yaml <<'END'
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.125}
fluid: {model: navier-stokes, viscosity: 0.1}
boundaries: {top: {velocity: [4*x*(1 - x), 0]}}
bodies:
  disc: {shape: {circle: 0.22}, centre: [0.48, 0.53], free: [rotation], density: 3}
method: {step_tolerance: 0}
quantities: {a: disc.force_x, b: disc.omega, ranks: ranks, share: largest_share}
output: {fields: false}
END
}

test_a_steady_flow() {
  disc
  agrees disc 1e-9 "2 4"
  near on2/disc/results.csv share 0.5 0.1
  near on4/disc/results.csv share 0.25 0.08
}

test_the_interior_penalty_and_slip() {
  disc
  agrees disc 1e-7 2 --set method.element=equal-order --set method.order=1 --set bodies.disc.slip_length=0.1
}

test_a_falling_body() {
  disc
  agrees disc 1e-8 "2 4" --set 'time={end: 0.15, step: 0.05}' --set 'gravity=[0, -10]' \
    --set 'bodies.disc.free=[x, y, rotation]' --set quantities.a=disc.y
}

test_a_prescribed_motion() {
  disc
  agrees disc 1e-8 3 --set 'time={end: 0.15, step: 0.05}' --set 'bodies.disc.centre=[0.4 + t, 0.5]' \
    --set method.geometry=isoparametric
}

test_a_plate_that_its_refinement_follows_through_a_periodic_side() {
  disc
  agrees disc 1e-7 3 --set 'time={end: 0.5, step: 0.1}' --set 'bodies.disc.shape={box: [0.001, 0.4]}' \
    --set 'bodies.disc.centre=[0.7 + t, 0.5]' --set 'bodies.disc.free=[]' --set quantities.b=remeshings \
    --set boundaries.left=periodic --set boundaries.right=periodic --set 'mesh.refine=[{where: cut, levels: 1, follow: true}]'
}

test_the_krylov_solver_in_3d() {
  cat >ball.yaml <<'END'
domain: {box: [[0, 0, 0], [1, 1, 1]]}
mesh: {h: 0.29}
fluid: {model: stokes, viscosity: 0.1}
boundaries: {top: {velocity: [16*x*(1 - x)*z*(1 - z), 0, 0]}}
bodies:
  ball: {shape: {sphere: 0.24}, centre: [0.3, 0.7, 0.3], free: [rotation]}
method: {linear_solver: krylov}
quantities: {a: ball.force_x, b: ball.omega_z, ranks: ranks}
output: {fields: false}
END
  agrees ball 1e-8 2
  agrees ball 1e-8 2 --set fluid.model=navier-stokes --set fluid.viscosity=0.03
}

# The first process takes an integral alone, and cuts the others' cells for it.
test_norms_integrals_and_the_measures_of_a_bent_mesh() {
  cat >bent.yaml <<'END'
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.15, refine: [{where: cut, levels: 1}, {where: x < 0.3, h: 0.1}]}
fluid: {model: stokes, viscosity: 1}
bodies:
  disc: {shape: {circle: 0.22}, centre: [0.48, 0.53]}
  speck: {shape: {ellipse: [0.13, 0.035]}, centre: [0.8, 0.15]}
exact: {velocity: [sin(3*y), cos(2*x)], pressure: 100 + sin(5*x*y)}
method: {order: 3, geometry: isoparametric}
integrals: {energy: u^2 + p*x}
quantities:
  a: log(velocity_h1*pressure_l2) + integrals.energy
  b: fluid_volume + surface_area + cut_cells + cells + log(smallest_cut_fraction) + clamped_deformations
  ranks: ranks
output: {fields: false}
END
  agrees bent 1e-7 "2 5"
}

test_a_doubt_is_the_same() {
  disc
  local case=(run disc.yaml --set 'bodies.disc.centre=[0.5, 0.222]' --set 'bodies.disc.free=[]'
    --set 'bodies.disc.velocity=[0, -1]' --set fluid.model=stokes)
  cutbench 0 "${case[@]}" --out alone
  grep -h '^warning:' stdout stderr >expected
  has expected 'gap'
  shared 0 4 "${case[@]}"
  same "$(grep -h '^warning:' stdout stderr)" "$(cat expected)"
}

test_a_refusal_that_rests_on_all_cells_is_the_same() {
  disc
  local key
  for key in 'boundaries.left={velocity: [y*(1 - y), 0]}' \
    'bodies.disc={shape: {level_set: "sqrt(x^2 + y^2) - 0.2 + 0*log(0.9 - x - y)"}, centre: [0.4, 0.5]}'; do
    cutbench 2 run disc.yaml --set "$key" --set quantities=null
    grep -h '^cutbench:' stdout stderr >expected
    shared 2 3 run disc.yaml --set "$key" --set quantities=null
    same "$(grep -h '^cutbench:' stdout stderr)" "$(cat expected)"
  done
}

test_more_processes_than_cells_of_fluid() {
  disc
  agrees disc 1e-8 6 --set mesh.h=0.3 --set 'bodies.disc={shape: {circle: 0.2}, centre: [0.3, 0.5], container: true}' \
    --set 'fluid.force=[y, 0]' --set quantities.b=disc.torque
}

test_the_condition_number() {
  disc
  agrees disc 1e-3 2 --set fluid.model=stokes --set 'quantities.a=log(condition_number)'
}

# Only the process with the corner's cells meets the fault.
test_a_fault_on_one_rank_ends_all_with_one_message() {
  disc
  local corner
  for corner in 'x + y - 0.1' '1.9 - x - y'; do
    shared 2 4 run disc.yaml --set "fluid.force=[sqrt($corner), 0]"
    same "$(cat stdout stderr | grep -c 'cutbench: .*fluid.force')" 1
  done
}

test_a_broken_run_does_not_stop_the_next() {
  disc
  shared 3 2 run disc.yaml --set 'sweep={fluid.viscosity: [1e-9, 0.1]}' --set method.newton_iterations=3
  same "$(records ok) $(records broken)" "1 1"
}

test_one_rank_is_a_lone_run_and_its_log_is_plain() {
  shared 0 1 run couette.yaml --set 'sweep.mesh.h=[0.2, 0.15, 0.1]' -j 2
  same "$(records ok)" 3
  TERM=xterm shared 0 2 run couette.yaml --set 'time={end: 2, step: 0.02}' --set checks=null
  lacks stdout $'\033'
}

test_a_launcher_that_does_not_fit_is_named() {
  PMI_RANK=0 PMI_SIZE=2 refused "the launcher started several processes, and MPI sees each alone" run couette.yaml
  local step=(SLURM_JOBID=7 SLURM_STEP_ID=0 SLURM_NODELIST=localhost SLURM_PROCID=0)
  export "${step[@]}"
  SLURM_STEP_NUM_TASKS=1 cutbench 0 run couette.yaml
  SLURM_STEP_NUM_TASKS=2 refused "srun started 2 copies without MPI" run couette.yaml
  SLURM_STEP_NUM_TASKS=2 cutbench 0 run couette.yaml --shard 1/2 --out shard
}

test_bad_input_and_other_commands_speak_once() {
  shared 2 2 run couette.yaml --set mesh.hh=1
  same "$(grep -c '^cutbench:' stderr)" 1
  shared 0 2 --version
  same "$(wc -l <stdout)" "$("$program" --version | wc -l)"
}

test_a_killed_run_goes_on_from_its_checkpoint() {
  disc
  local case=(run disc.yaml --set 'time={end: 1, step: 0.01}' --set mesh.h=0.2 --checkpoint-interval 0)
  cutbench 0 "${case[@]}" --out alone
  "${mpirun[@]}" -n 2 "$program" "${case[@]}" >/dev/null 2>&1 </dev/null &
  eventually compgen -G 'results/disc/runs/*/checkpoint.bin' >/dev/null
  kill $!
  wait $! || true
  shared 0 3 "${case[@]}"
  near results/disc/results.csv b "$(column alone/disc/results.csv b)" 1e-8
}

test_a_bubble_beside_a_free_disc() {
  disc
  agrees disc 1e-6 3 --set 'time={end: 0.2, step: 0.05}' --set 'gravity=[0, -1]' \
    --set 'interface={level_set: "hypot(x - 0.3, y - 0.25) - 0.2", fluid: {density: 0.1}, tension: 0.1}' \
    --set quantities.a=interface.velocity_y
}

run_tests
