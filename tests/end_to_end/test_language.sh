#!/usr/bin/env bash
# The keys of a case reach the solver with the meaning that the manual gives them.
source "$(dirname "$0")/frame.sh"

table=results/case/results.csv

# A solution that the elements hold exactly, about a body with straight sides.
write_polynomial_case() {
  cat >case.yaml <<'YAML'
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.25}
fluid: {model: stokes, density: 2, viscosity: 3, reaction: 5, advection: [1 + y, x]}
boundaries: {left: exact, right: {traction: exact}, bottom: {traction: exact}, top: exact}
bodies:
  wedge: {shape: {polygon: [[0.3, 0.3], [0.7, 0.35], [0.45, 0.72]]}, velocity: exact}
exact: {velocity: [x^2 + y, -2*x*y], pressure: 1 + x - 2*y}
sweep: {fluid.model: [stokes, oseen, navier-stokes]}
quantities:
  along: u(0.9, 0.8)
  across: v(0.9, 0.8)
  rise: p(0.9, 0.8) - inlet
  inlet: p(0, 0.5)
YAML
}

test_every_model_keeps_a_polynomial_solution() {
  write_polynomial_case
  cutbench 0 run case.yaml
  near $table velocity_h1 0 1e-8
  near $table pressure_l2 0 1e-7
  near $table along 1.61 1e-8
  near $table across -1.44 1e-8
  near $table rise 0.3 1e-7
}

test_so_does_axisymmetry() {
  write_polynomial_case
  cutbench 0 run case.yaml --set domain.coordinates=axisymmetric --set boundaries.left=axis \
    --set 'exact.velocity=[x*y, x^2 - y^2]' --set 'fluid.advection=[x, 1]'
  near $table velocity_h1 0 1e-8
  near $table pressure_l2 0 1e-7
}

test_a_body_is_no_slip_unless_it_says_exact() {
  write_polynomial_case
  cutbench 0 run case.yaml --set bodies.wedge.velocity=null --set fluid.model=stokes \
    --set 'quantities.along=u(0.5, 0.325)'
  near $table along 0 0.05 # the exact solution has 0.575 there
}

# Circular Couette flow: the torque is -4 pi mu omega a^2 b^2 / (b^2 - a^2).
test_an_angle_that_grows_with_time_turns_a_body() {
  cat >case.yaml <<'YAML'
constants: {a: 0.4, b: 0.9}
domain: {box: [[0, 0], [2, 2]]}
mesh: {h: 0.2}
fluid: {model: stokes, viscosity: 2}
bodies:
  rotor: {shape: {circle: a}, centre: [1.01, 1 + t^2], angle: 0.5 + sin(3*t)}
  stator: {shape: {circle: b}, centre: [1.01, 1], container: true}
method: {order: 3}
output: {fields: false}
quantities:
  ratio: rotor.torque/(-4*pi*fluid.viscosity*3*a^2*b^2/(b^2 - a^2))
  omega: rotor.omega
  angle: rotor.angle
  place: rotor.x
YAML
  cutbench 0 run case.yaml
  near $table ratio 1 1e-3
  near $table omega 3 0
  near $table angle 0.5 0
  near $table place 1.01 0
  cutbench 0 run case.yaml --set bodies.stator.angle=2*t --set bodies.rotor.angle=0 \
    --set bodies.rotor.centre.1=1 --set 'bodies.rotor.free=[rotation]'
  near $table omega 2 1e-6
}

test_a_condition_number_needs_no_solve() {
  cutbench 0 run couette.yaml --set exact=null --set boundaries=null --set checks=null \
    --set 'quantities={condition_number: condition_number, area: fluid_volume}'
  near results/couette/results.csv area 0.77 1e-12
  has results/couette/runs/*/record.json '"condition_number": [1-9]'
  has results/couette/runs/*/record.json '"linear_solves": 0'
}

# Poiseuille flow: u = 6 y (1 - y), with dp/dx = -12 mu.
test_flow_rates_vorticity_and_integrals() {
  cat >pipe.yaml <<'YAML'
domain: {box: [[0, 0], [2, 1]]}
mesh: {h: 0.3}
fluid: {model: stokes, viscosity: 0.5}
boundaries: {left: {velocity: [6*y*(1 - y), 0]}, right: do-nothing}
integrals: {energy: fluid.density*(u^2 + v^2)/2, enstrophy: vorticity^2, moment: x*p}
quantities:
  inflow: left.flow_rate
  outflow: right.flow_rate
  curl: vorticity(1, 0.25)
  energy: integrals.energy
  enstrophy: integrals.enstrophy
  moment: integrals.moment
output: {fields: false}
YAML
  cutbench 0 run pipe.yaml
  local pair
  for pair in inflow:-1 outflow:1 curl:-3 energy:1.2 enstrophy:24 moment:8; do
    near results/pipe/results.csv "${pair%:*}" "${pair#*:}" 1e-9
  done
  refused ".*back.flow_rate" run pipe.yaml --set quantities.inflow=back.flow_rate
  refused ".*speed" run pipe.yaml --set integrals.energy=speed^2
}

run_tests
