#!/usr/bin/env bash
# Periodic boxes, walls thinner than a cell and refinement that follows, as cases state them.
source "$(dirname "$0")/frame.sh"

write_channel() {
  cat >channel.yaml <<'YAML'
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.2}
fluid: {model: stokes, viscosity: 1}
boundaries: {left: periodic, right: periodic}
exact: {velocity: [y*(1 - y), 0]}
YAML
}

test_a_periodic_channel_is_exact() {
  write_channel
  cutbench 0 run channel.yaml --set 'quantities={beyond: "u(3.2, 0.5)"}'
  near results/channel/results.csv velocity_l2 0 1e-13
  near results/channel/results.csv beyond 0.25 1e-13
}

test_what_cannot_be_periodic_is_refused() {
  write_channel
  refused ".*the exact pressure differs between the periodic sides" run channel.yaml --set exact.pressure=-2*x
  refused ".*the exact velocity differs between the periodic sides" run channel.yaml --set 'exact.velocity=[0, x]'
  refused ".*the left side is periodic, so the right side must be too" run channel.yaml --set boundaries.right=slip
}

# Meshes with cells thinner than the plate give 54.4.
test_a_thin_plate_has_its_drag_on_a_coarse_mesh() {
  cat >plate.yaml <<'YAML'
domain: {box: [[0, 0], [2, 1]]}
mesh: {h: 0.1, refine: [{where: cut, levels: 2}]}
fluid: {model: stokes, viscosity: 1}
boundaries: {left: {velocity: [4*y*(1 - y), 0]}, right: do-nothing}
bodies: {plate: {shape: {box: [0.002, 0.5]}, centre: [0.913, 0.5]}}
quantities: {drag: plate.force_x}
output: {fields: false}
YAML
  cutbench 0 run plate.yaml
  lacks stdout warning:
  near results/plate/results.csv drag 54.4 0.5
}

# The fluid moves with it as a plug, so the force is the fluid's mass times the acceleration.
test_a_thin_piston_pushes_all_the_fluid() {
  cat >piston.yaml <<'YAML'
domain: {box: [[0, 0], [2, 1]]}
mesh: {h: 0.2}
fluid: {model: navier-stokes, viscosity: 0.1}
boundaries: {left: do-nothing, right: do-nothing, top: slip, bottom: slip}
bodies: {piston: {shape: {box: [0.0002, 3]}, centre: [0.5 + t^2/2, 0.5], angle: 0.2}}
time: {end: 1, step: 0.1}
quantities: {outflow: right.flow_rate, push: piston.force_x}
output: {fields: false}
YAML
  cutbench 0 run piston.yaml
  near results/piston/results.csv outflow 1 1e-6
  near results/piston/results.csv push '-1.9998' 1e-4
}

# A fine strip along the whole fall gives 17.46.
test_a_falling_disc_keeps_its_refinement() {
  cat >disc.yaml <<'YAML'
domain: {box: [[0, 0], [2, 6]]}
mesh: {h: 0.2, refine: [{where: cut, levels: 2, follow: true}]}
fluid: {model: navier-stokes, viscosity: 0.1}
gravity: [0, -981]
bodies: {disc: {shape: {circle: 0.125}, centre: [1, 4], density: 1.25, free: [x, y, rotation]}}
time: {end: 0.5, step: 0.005}
quantities: {reynolds: {max: -3.125*disc.velocity_y}}
output: {fields: false}
YAML
  cutbench 0 run disc.yaml
  lacks stdout warning:
  near results/disc/results.csv reynolds 17.46 0.17
}

test_orders_seven_and_eight_have_their_rates() {
  cat >waves.yaml <<'YAML'
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.3}
fluid: {model: stokes, viscosity: 0.1}
boundaries: {left: exact, right: exact, top: exact, bottom: exact}
bodies: {b: {shape: {circle: 0.23}, centre: [0.52, 0.47], velocity: exact}}
exact: {velocity: [sin(12*x)*cos(12*y), -cos(12*x)*sin(12*y)], pressure: sin(5*x*y)}
sweep: {method.order: [7, 8], mesh.h: [1/4, 1/6, 1/8, 1/12, 1/16]}
checks: [{rate: velocity_h1, against: mesh.h, at_least: method.order - 0.3}]
YAML
  cutbench 0 run waves.yaml
  refused ".*in 3D method.order is at most 6" run cylinder-array/spheres --set method.order=7
}

test_a_region_that_follows_must_hold_a_body() {
  write_channel
  refused ".*this one holds none" run channel.yaml --set 'time={end: 1, step: 0.5}' \
    --set 'bodies.b={shape: {circle: 0.2}, centre: [0.5 + t, 0.5]}' --set 'mesh.refine=[{where: y < 0.2, h: 0.1, follow: true}]'
}

run_tests
