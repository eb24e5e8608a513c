#!/usr/bin/env bash
# Two fluids: what is refused and doubted, and what works with them.
# shellcheck source=tests/end_to_end/frame.sh
source "$(dirname "$0")/frame.sh"

table=results/drop/results.csv

drop() {
  cat - >drop.yaml <<'END'
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.12}
fluid: {model: navier-stokes, viscosity: 0.1}
interface: {level_set: "hypot(x - 0.5, y - 0.5) - 0.25", fluid: {density: 2}, tension: 1}
output: {fields: false}
END
  printf '%s\n' "$@" >>drop.yaml
}

test_what_has_no_solution_is_refused() {
  drop 'quantities: {area: interface.area}'
  refused ".*level set has no zero" run drop.yaml --set interface.level_set=1+x
  refused ".*tension must be 0 or more" run drop.yaml --set interface.tension=-1
  refused ".*no wall allows slip" run drop.yaml --set interface.contact_angle=1
  refused ".*'top' has a contact angle but allows no slip" run drop.yaml --set boundaries.left=slip \
    --set 'interface.contact_angle={top: 1}'
  refused ".*between 0 and pi" run drop.yaml --set boundaries.left=slip --set interface.contact_angle=60
  refused ".*needs a slip_length" run drop.yaml --set 'bodies.b={shape: {circle: 0.1}, slip_range: 0.1}'
  refused ".*no zero in the fluid" run drop.yaml --set 'bodies.b={shape: {circle: 0.4}, centre: [0.5, 0.5]}'
}

test_a_heavy_drop_drifts_through_periodic_sides_with_its_refinement() {
  drop 'boundaries: {left: periodic, right: periodic, bottom: periodic, top: periodic}' \
    'time: {end: 1, step: 1/50}' 'method: {order: 3}' \
    'quantities: {speed: interface.velocity_x, edge: interface_x(0), drops: interface.drops, remeshed: remeshings > 1}'
  cutbench 0 run drop.yaml --set 'fluid.initial=[1, 0.5]' --set interface.fluid.density=1000 \
    --set 'mesh={h: 0.2, refine: [{where: cut, levels: 1, follow: true}]}'
  lacks stdout warning
  near $table speed 1 1e-3
  near $table edge 0.75 0.01
  near $table drops 1 0
  near $table remeshed 1 0
}

# It has the mean of the fluids' densities, so it ends with its centre in the surface.
test_a_log_floats() {
  cat >drop.yaml <<'END'
domain: {box: [[-1, -1], [1, 0.6]]}
mesh: {h: 0.2, refine: [{where: cut, levels: 1}]}
fluid: {model: navier-stokes, density: 0.01, viscosity: 0.01}
interface: {level_set: y, fluid: {density: 1, viscosity: 0.3}, tension: 0.05}
gravity: [0, -10]
boundaries: {left: slip, right: slip}
bodies: {log: {shape: {circle: 0.3}, centre: [0, 0.05], density: 0.505, free: [y], slip_length: 0.1}}
time: {end: 4, step: 1/25}
quantities: {height: log.y - interface_y(0.9), load: log.force_y/(0.505*pi*0.09*10)}
END
  cutbench 0 run drop.yaml
  near $table height 0 1e-3
  near $table load 1 1e-3
  grep -aq 'Name="inner"' results/drop/runs/*/*.vtu || fail "the fields do not tell the fluids apart"
}

test_a_thread_parts_and_says_that_its_neck_is_unresolved() {
  cat >drop.yaml <<'END'
domain: {coordinates: axisymmetric, box: [[0, 0], [2.4, 4.5]]}
mesh: {h: 0.6, refine: [{where: x < 1.8, h: 0.3}]}
fluid: {model: navier-stokes, density: 0.1, viscosity: 0.01}
interface: {level_set: x - 1 - 0.5*cos(pi*y/4.5), fluid: {density: 1, viscosity: 0.1}, tension: 1}
boundaries: {top: slip, bottom: slip, right: slip}
time: {end: 5, step: 1/15}
quantities: {parted: interface.drops >= 2, lost: interface.lost_volume/interface.volume}
output: {fields: false}
END
  cutbench 0 run drop.yaml
  near $table parted 1 0 # with or without a satellite
  near $table lost 0 0.01
  has stdout "^warning: drop: the interface has a film, a neck or a tip near"
}

# All of the solution is round-off.
test_a_flat_interface_stays_at_rest() {
  drop 'quantities: {speed: max_speed, level: interface_y(0.3)}'
  for setting in mesh.h=0.12 'time={end: 1, step: 0.02}'; do
    cutbench 0 run drop.yaml --set interface.level_set=y-0.43 --set "$setting"
    near $table speed 0 1e-9
    near $table level 0.43 1e-9
  done
}

test_two_drops_merge() {
  drop 'time: {end: 0.6, step: 1/50}' 'gravity: [0, -3]' 'boundaries: {left: slip}' \
    'quantities: {most: {max: interface.drops}, drops: interface.drops}'
  cutbench 0 run drop.yaml --set 'domain.box=[[0, 0], [0.5, 1.3]]' --set mesh.h=0.05 \
    --set 'interface={level_set: "min(hypot(x, y - 0.4), hypot(x, y - 0.84)) - 0.2", tension: 0.1}' \
    --set 'interface.fluid={density: 1, force: [0, "if(y < 0.62, 6, -6)"]}'
  near $table most 2 0.2
  near $table drops 1 0
}

test_lost_volume_a_steady_fall_and_the_laplace_form_are_doubted() {
  drop 'quantities: {area: interface.area}'
  cutbench 0 run drop.yaml
  lacks stdout warning
  cutbench 0 run drop.yaml --set 'gravity=[0, -10]'
  has stdout "^warning: drop: the flow would move the interface"
  cutbench 0 run drop.yaml --set 'gravity=[0, -10]' --set interface.fixed=true
  lacks stdout warning
  cutbench 0 run drop.yaml --set interface.fluid.viscosity=1 --set method.viscous_form=laplace
  has stdout "^warning: drop: .*the Laplace form"
  cutbench 0 run drop.yaml --set interface.tension=0 --set 'interface.velocity=[0.6 - y, x - 0.5]' \
    --set 'time={end: 6, step: 0.25, scheme: bdf1}'
  has stdout "^warning: drop: by t = .* the inner fluid has lost"
}

# The numbers are made up, in the layout of the benchmark's own files.
test_a_series_without_a_header_is_judged() {
  awk 'BEGIN { for (n = 0; n <= 600; n++) { t = n/200
    print t, 0.19635, 0.9012 + 0.02*(t - 1.89)^2, 1.081*t/3, 0.2419 - 0.01*(t - 0.925)^2 } }' >bubble.txt
  cutbench 0 compare rising-bubble-1 bubble.txt
  has stdout "5 passed"
  awk '{ $5 *= 1.01; print }' bubble.txt >faster.txt
  cutbench 1 compare rising-bubble-1 faster.txt
  cutbench 0 describe rising-bubble-1
  has stdout "tension: 24.5"
}

run_tests
