#!/usr/bin/env bash
# Bodies that turn in space, and pictures of flows in 3D.
# shellcheck source=tests/end_to_end/frame.sh
source "$(dirname "$0")/frame.sh"

spheroid() {
  cat >top.yaml <<'END'
domain: {box: [[-1, -1, -1], [1, 1, 1]]}
mesh: {h: 0.87}
fluid: {model: stokes, viscosity: 1}
bodies:
  top: {shape: {level_set: sqrt((x^2 + y^2)/0.72^2 + z^2/0.48^2) - 1}}
method: {geometry: linear}
END
}

# So heavy a spheroid does not feel the fluid. With the moments A = B and C, its spin circles the
# angular momentum L at the rate |L|/A.
test_a_free_top_precesses() {
  spheroid
  cat >>top.yaml <<'END'
constants: {ratio: 2*0.72^2/(0.72^2 + 0.48^2), rate: sqrt(1 + ratio^2), arm: (1 - ratio)/rate^2}
time: {end: 0.6, step: 0.1}
quantities:
  volume: top.volume/(4*pi/3*0.72^2*0.48)
  miss_x: top.omega_x - 1 - ratio*arm*(1 - cos(rate*0.6))
  miss_y: top.omega_y + arm*rate*sin(rate*0.6)
checks:
  - {value: volume, near: 1, tolerance: 1e-3}
  - {value: miss_x, near: 0, tolerance: 3e-3}
  - {value: miss_y, near: 0, tolerance: 3e-3}
output: {fields: false}
END
  cutbench 0 run top.yaml --set 'bodies.top.angle=[t, 0, t]' --set 'bodies.top.free=[rotation]' \
    --set bodies.top.density=1e9 --set mesh.h=0.58
}

# The spin is not the rate of the rotation vector. At (pi/2, 0, 0), the rate (0, 1, 0) is the spin
# (0, 2/pi, 2/pi), and the fluid must resist just that.
test_a_prescribed_turn_and_its_pictures() {
  spheroid
  cat >>top.yaml <<'END'
quantities:
  spin_y: top.omega_y
  spin_z: top.omega_z
  power: top.torque_y*spin_y + top.torque_z*spin_z
checks:
  - {value: spin_y, near: 2/pi, tolerance: 1e-12}
  - {value: spin_z, near: 2/pi, tolerance: 1e-12}
  - {value: power, at_most: -1}
END
  cutbench 0 run top.yaml --set 'bodies.top.angle=[pi/2, t, 0]'
  for picture in speed pressure surface; do
    [[ -s $(echo results/top/figures/*-"$picture".png) ]] || fail "no picture of the $picture"
  done
  has "$(echo results/top/runs/*/solution.vtu)" UnstructuredGrid
}

test_what_needs_two_dimensions_is_refused() {
  spheroid
  refused '.*circle needs 2D' run top.yaml --set 'bodies.top.shape={circle: 0.5}'
  refused '.*for 2D' run top.yaml --set method.geometry=curved
  refused '.*3' run top.yaml --set 'bodies.top.centre=[0, 0]'
}

write_tetrahedron() {
  local corners=("0.1 0.1 0.1" "$1 0.1 0.1" "0.1 0.9 0.1" "0.1 0.1 0.9") face
  {
    echo solid
    for face in 012 013 023 123; do
      printf 'facet normal 0 0 0\nouter loop\n'
      printf 'vertex %s\n' "${corners[${face:0:1}]}" "${corners[${face:1:1}]}" "${corners[${face:2:1}]}"
      printf 'endloop\nendfacet\n'
    done
    echo endsolid
  } >part.stl
}

# Archimedes: the fluid at rest lifts the body by its volume.
test_an_stl_body_is_solved_drawn_and_solved_again_when_it_changes() {
  cat >part.yaml <<'YAML'
domain: {box: [[0, 0, 0], [1, 1, 1]]}
mesh: {h: 0.45}
fluid: {model: stokes, viscosity: 1, force: [0, 0, -6]}
bodies: {part: {shape: {stl: part.stl}}}
quantities: {lift: part.force_z}
YAML
  write_tetrahedron 0.9
  cutbench 0 run part.yaml
  near results/part/results.csv lift 0.512 1e-9
  lacks stdout "not every figure"
  write_tetrahedron 0.85
  cutbench 0 run part.yaml --set output.fields=false
  near results/part/results.csv lift 0.48 1e-9
  sed -i 2,8d part.stl
  refused "part.yaml:4: .*part.stl: the surface is open: the edge from" run part.yaml
}

run_tests
