#!/usr/bin/env bash
# The rival methods in case files, and the league table.
# shellcheck source=tests/end_to_end/frame.sh
source "$(dirname "$0")/frame.sh"

test_free_slip_carries_only_the_given_traction() {
  cutbench 0 run couette.yaml --set bodies.ground.slip_length=infinity --set bodies.ground.traction=exact \
    --set 'bodies.ground.velocity=[7, 0]'
  cutbench 1 run couette.yaml --set bodies.ground.slip_length=infinity
  near results/couette/results.csv drag 0 1e-8
  refused '.*slip length of .ground. is -' run couette.yaml --set 'bodies.ground.slip_length=x - 0.5'
  refused '.*slip_length, which is missing' run couette.yaml --set bodies.ground.traction=exact
}

# Stokes flow round a sphere with the slip length e has the drag 6 pi (1 + 2e)/(1 + 3e).
test_a_sphere_with_slip_in_axisymmetry() {
  cat >sphere.yaml <<'END'
constants: {e: 0.5, r: sqrt(x^2 + y^2), a: 0.75*(1 + 2*e)/(1 + 3*e), b: 0.25/(1 + 3*e)}
domain: {coordinates: axisymmetric, box: [[0, -2], [2, 2]]}
mesh: {h: 0.25}
fluid: {model: stokes, viscosity: 1}
boundaries: {left: axis, right: exact, top: exact, bottom: exact}
bodies: {ball: {shape: {sphere: 1}, slip_length: e}}
exact:
  velocity: [x*y*(3*b/r^5 - a/r^3), 1 - a/r - b/r^3 + y^2*(3*b/r^5 - a/r^3)]
  pressure: -2*a*y/r^3
method: {order: 3}
quantities: {drag: ball.force_y/(8*pi*a), surface_velocity_l2: surface_velocity_l2}
sweep:
  method.element: [taylor-hood, equal-order]
  method.stabilisation: [cip, residual]
checks:
  - {value: drag, near: 1, tolerance: 1e-4}
  - {value: surface_velocity_l2, at_most: 1e-3}
END
  cutbench 0 run sphere.yaml
}

test_a_league_is_ranked() {
  cat >>couette.yaml <<'END'
sweep: {constants.shear: [2, 1, 3]}
tables: [{title: Ranked, league: drag, columns: [drag]}]
END
  cutbench 0 run couette.yaml
  same "$(sed -n '/id="_league"/,/<\/section>/p' results/index.html | grep -Po '"ours">\K[0-9]' | xargs)" "3 6 9"
  sed -i 's/league: drag/league: lift/' couette.yaml
  refused ".*'league' must name" run couette.yaml
}

test_a_body_that_uncovers_a_wall_is_refused_in_space_time() {
  cutbench 2 run couette.yaml --set 'bodies.ground.centre=[0, -t]' --set 'time={end: 0.2, step: 0.1}' \
    --set method.integrator=dg1 --set bodies.ground.velocity=exact
  has stderr 'same unknowns'
}

run_tests
