#!/usr/bin/env bash
# PETSc's options do what its manual says, or are refused.
source "$(dirname "$0")/frame.sh"

in_time=(--set 'time={end: 0.2, step: 0.1}' --set checks=null)

test_options_reach_petsc_in_steady_runs_and_in_time() {
  cutbench 0 run -ksp_view couette.yaml -ksp_type gmres
  has stdout "type: gmres"
  lacks stdout "warning:"
  cutbench 0 run couette.yaml "${in_time[@]}" -ksp_view -ksp_type bcgs
  has stdout "type: bcgs"
  cutbench 2 run couette.yaml "${in_time[@]}" -ksp_type nonsense
  has stderr "PETSc refuses its options: .*nonsense"
  cutbench 2 run couette.yaml -pc_factor_mat_solver_type nonsense
}

test_other_factors() {
  cutbench 0 run couette.yaml -pc_factor_mat_solver_type umfpack -ksp_view
  has stdout "package used to perform factorization: umfpack"
  cutbench 0 run couette.yaml -pc_type ilu -pc_factor_levels 2 -ksp_view
  has stdout "type: ilu"
  lacks stdout "warning:"
}

test_a_tolerance_is_kept() {
  cutbench 0 run couette.yaml --set method.linear_solver=krylov -ksp_rtol 3e-13 -ksp_view
  has stdout "relative=3e-13"
  lacks stdout "warning:"
}

test_the_singular_value_solver_has_options() {
  cutbench 0 run couette.yaml --set quantities.kappa=condition_number -svd_type trlanczos -svd_view
  has stdout "type: trlanczos"
}

test_an_option_that_nothing_reads_is_named() {
  cutbench 0 run couette.yaml -ksp_tpye gmres
  has stdout "^warning: couette: nothing read PETSc's -ksp_tpye;"
  PETSC_OPTIONS="-pc_type lu" cutbench 0 run couette.yaml --set method.linear_solver=condensation
  has stdout "^warning: couette: nothing read PETSc's -pc_type;"
}

test_options_in_files_act_and_enter_the_hash() {
  printf '%s\n' -ksp_view "-ksp_type gmres" >mine.opts
  cutbench 0 run couette.yaml -options_file mine.opts
  has stdout "type: gmres"
  cutbench 0 run couette.yaml -options_file mine.opts
  lacks stdout "type: gmres"
  printf '%s\n' -ksp_view "-ksp_type bcgs" >mine.opts
  cutbench 0 run couette.yaml -options_file mine.opts
  has stdout "type: bcgs"
  cutbench 0 run couette.yaml
  cp mine.opts .petscrc
  cutbench 0 run couette.yaml
  has stdout "type: bcgs"
  cutbench 2 run couette.yaml -options_file absent.opts
}

run_tests
