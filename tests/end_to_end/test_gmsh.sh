#!/usr/bin/env bash
# Meshes from Gmsh, with named boundaries.
# shellcheck source=tests/end_to_end/frame.sh
source "$(dirname "$0")/frame.sh"

# Poiseuille flow along s, across r.
channel() {
  cp "$here/meshes/slant.msh" .
  cat >channel.yaml <<'END'
constants: {s: 0.8*x + 0.6*y, r: 0.8*y - 0.6*x, speed: r*(1 - r)}
mesh: {file: slant.msh}
fluid: {model: stokes, viscosity: 1}
boundaries: {inlet: exact, outlet: do-nothing}
exact: {velocity: [0.8*speed, 0.6*speed], pressure: 2*(2 - s)}
quantities: {area: fluid_volume, cells: cells}
checks:
  - {value: velocity_h1, at_most: 1e-9}
  - {value: pressure_l2, at_most: 1e-9}
  - {value: area, near: 2, tolerance: 1e-12}
END
}

test_named_boundaries_survive_refinement() {
  channel
  cutbench 0 run channel.yaml
  cutbench 0 run channel.yaml --set 'mesh.refine=[{where: x < 0.3, h: 0.08}]' \
    --set 'bodies={disc: {shape: {circle: 0.2}, centre: [0.1, 0.7], velocity: exact}}' \
    --set 'checks=[{value: velocity_h1, at_most: 1e-9}, {value: cells, at_least: 300}]'
  cutbench 1 run channel.yaml --set boundaries.outlet='{traction: [1, 0]}'
}

test_tetrahedra_in_format_2() {
  cp "$here/meshes/slab.msh" .
  cat >slab.yaml <<'END'
mesh: {file: slab.msh, refine: [{where: cut, levels: 1}]}
fluid: {model: stokes, viscosity: 3}
boundaries: {sides: exact, lid: exact}
bodies: {ground: {shape: {level_set: y - 0.23}}}
exact: {velocity: [2*(y - 0.23), 0, 0.23 - y]}
quantities: {along: ground.force_x, across: ground.force_z}
checks:
  - {value: along, near: 6, tolerance: 1e-8}
  - {value: across, near: -3, tolerance: 1e-8}
output: {fields: false}
END
  cutbench 0 run slab.yaml
}

test_an_exported_mesh_is_read_again() {
  cutbench 0 run couette.yaml --set output.mesh=true
  cp results/couette/runs/*/mesh.msh box.msh
  sed -e '/^domain:/d' -e 's/^mesh:.*/mesh: {file: box.msh}/' couette.yaml >again.yaml
  cutbench 0 run again.yaml --out again
}

test_a_changed_mesh_is_solved_again() {
  channel
  cutbench 0 run channel.yaml --set output.fields=false
  sed -i 's/"outlet"/"spare"/; s/"walls"/"outlet"/; s/"spare"/"walls"/' slant.msh
  cutbench 1 run channel.yaml --set output.fields=false
}

duct() {
  cp "$here"/meshes/duct-*.msh .
  cat >duct.yaml <<'END'
mesh: {file: duct-41.msh}
fluid: {model: stokes, viscosity: 1}
boundaries: {inlet: exact, top: {traction: exact}}
exact: {velocity: [y*(1 - y), 0], pressure: 7 - 2*x}
quantities: {in: inlet.flow_rate, out: top.flow_rate, net: ends.flow_rate}
checks:
  - {value: velocity_h1, at_most: 1e-9}
  - {value: pressure_l2, at_most: 1e-9}
  - {value: in, near: -1/6, tolerance: 1e-9}
  - {value: out, near: 1/6, tolerance: 1e-9}
  - {value: net, near: 0, tolerance: 1e-9}
output: {fields: false}
END
}

test_binary_files_and_groups_that_overlap_or_have_a_sides_name() {
  duct
  for format in 41 22; do
    cutbench 0 run duct.yaml --set "mesh.file=duct-$format.msh"
    lacks stdout warning
    cutbench 0 run duct.yaml --set "mesh.file=duct-$format.msh" --set boundaries.ends=no-slip
    head -c 1200 "duct-$format.msh" >short.msh
    refused ".*byte [0-9]+: the file ends too soon" run duct.yaml --set mesh.file=short.msh
  done
  cutbench 0 run duct.yaml --set 'boundaries={ends: exact, top: {traction: exact}}'
  refused ".*needs a flat boundary" run duct.yaml --set 'boundaries.ends={traction: exact}'
}

test_a_body_leaves_through_an_outlet_of_any_name() {
  duct
  cat >drift.yaml <<'END'
mesh: {file: duct-41.msh, refine: [{where: x > 1, h: 0.13}]}
fluid: {model: stokes, viscosity: 1, initial: [1, 0]}
boundaries: {inlet: {velocity: [1, 0]}, top: do-nothing, unnamed: slip, bottom: slip}
bodies: {b: {shape: {circle: 0.2}, centre: [1.7, 0.5], density: 1e-6, free: [x]}}
time: {end: 0.3, step: 0.05}
quantities: {reached: b.x}
checks: [{value: reached, near: 2, tolerance: 0.02}]
output: {fields: false}
END
  cutbench 0 run drift.yaml
}

test_pieces_that_are_not_fused_are_doubted() {
  duct
  cutbench 0 run duct.yaml --set mesh.file=duct-unfused.msh --set checks=null --set boundaries.inlet=do-nothing
  has stdout "^warning: duct: cells of the mesh touch at \(1, 0\.[27]5.*fuse"
  refused ".*closed in: cells of the mesh touch at \(1, 0\.[27]5.*fuse" run duct.yaml --set mesh.file=duct-unfused.msh
}

test_faults_are_named() {
  channel
  refused '.*outlett.*outlet' run channel.yaml --set boundaries.outlett=slip
  refused '.*slip wall' run channel.yaml --set boundaries.walls=slip
  refused '.*absent.msh' run channel.yaml --set mesh.file=absent.msh
  head -n 60 "$here/meshes/slant.msh" >slant.msh
  refused '.*line [0-9]+: the file ends too soon' run channel.yaml
  sed '2s/ 0 / 1 /' "$here/meshes/slant.msh" >slant.msh
  refused '.*binary' run channel.yaml
  cp couette.yaml slant.msh
  refused '.*no Gmsh mesh' run channel.yaml
}

run_tests
