format: 1
sources:
  cutbench:
    short: cutbench
    citation: This program, in version 0.5.0. Its own results are no references.

references:
  dfg2d-2/start-drag:
    <<: &converged
      kind: regression
      source: cutbench
      derivation: >-
        The finer of the two runs that the part named has at the full tier. The interval reaches as far
        to either side as the coarser run lies from it.
    location: dfg2d-2/start
    value: 3.09604
    interval: [3.09603, 3.09605]
  dfg2d-2/start-lift:
    {<<: *converged, location: dfg2d-2/start, value: -0.2903, interval: [-0.2905, -0.2901]}
  dfg2d-3/start-drag:
    {<<: *converged, location: dfg2d-3/start, value: 0.716538, interval: [0.716529, 0.716547]}
  dfg2d-3/start-lift:
    {<<: *converged, location: dfg2d-3/start, value: 0.001137, interval: [0.001135, 0.001139]}
  dfg2d-3/start-pressure_difference_end:
    {<<: *converged, location: dfg2d-3/start, value: 0.42669, interval: [0.42664, 0.42674]}
  rot2d-3/start-drag:
    {<<: *converged, location: rot2d-3/start, value: 0.716538, interval: [0.716528, 0.716548]}
  rot2d-3/start-lift:
    {<<: *converged, location: rot2d-3/start, value: 0.001112, interval: [0.001110, 0.001114]}
  rot2d-3/start-torque:
    {<<: *converged, location: rot2d-3/start, value: 0.0001838, interval: [0.0001836, 0.0001840]}
  rot2d-3/start-omega_star:
    {<<: *converged, location: rot2d-3/start, value: 0.00004404, interval: [0.00004400, 0.00004408]}
  two-cylinders/start-left_drag:
    {<<: *converged, location: two-cylinders/start, value: -0.14469, interval: [-0.14477, -0.14461]}
  two-cylinders/start-right_drag:
    {<<: *converged, location: two-cylinders/start, value: 0.14468, interval: [0.14461, 0.14475]}
  two-cylinders/start-left_lift:
    {<<: *converged, location: two-cylinders/start, value: -0.0009740, interval: [-0.0009940, -0.0009540]}
  rotating-triangle/start-drag_mean:
    {<<: *converged, location: rotating-triangle/start, value: 4.215, interval: [4.185, 4.245]}
  rotating-triangle/start-lift_mean:
    {<<: *converged, location: rotating-triangle/start, value: -2.594, interval: [-2.624, -2.564]}
  rotating-triangle/start-torque_mean:
    {<<: *converged, location: rotating-triangle/start, value: 0.4005, interval: [0.3965, 0.4045]}
  triangle-forces/start-drag:
    {<<: *converged, location: triangle-forces/start, value: -116.3, interval: [-116.7, -115.9]}
  triangle-forces/start-acceleration_x:
    {<<: *converged, location: triangle-forces/start, value: -0.7643, interval: [-0.7663, -0.7623]}
  triangle-forces/start-lift:
    {<<: *converged, location: triangle-forces/start, value: -12.07, interval: [-12.27, -11.87]}
  triangle-forces/start-torque:
    {<<: *converged, location: triangle-forces/start, value: -7.474, interval: [-7.774, -7.174]}
  rubber22/start-speed:
    {<<: *converged, location: rubber22/start, value: 0.0951843, interval: [0.0951836, 0.0951850]}
  rubber22/start-fall:
    {<<: *converged, location: rubber22/start, value: 0.00491252, interval: [0.00491244, 0.00491260]}
  ptfe6/start-speed:
    {<<: *converged, location: ptfe6/start, value: 0.132518, interval: [0.132517, 0.132519]}
  ptfe6/start-fall:
    {<<: *converged, location: ptfe6/start, value: 0.00354082, interval: [0.00354080, 0.00354084]}
  ten-cate/start-speed:
    {<<: *converged, location: ten-cate/start, value: 0.0803091, interval: [0.0803088, 0.0803094]}
  ten-cate/start-fall:
    {<<: *converged, location: ten-cate/start, value: 0.0096612, interval: [0.0096610, 0.0096614]}
  oscillating-cylinder/start-force_x_mean:
    {<<: *converged, location: oscillating-cylinder/start, value: -0.4020, interval: [-0.4040, -0.4000]}
  oscillating-cylinder/start-force_y_mean:
    {<<: *converged, location: oscillating-cylinder/start, value: -0.007223, interval: [-0.007823, -0.006623]}
  oscillating-cylinder/stroke-force_x_mean:
    {<<: *converged, location: oscillating-cylinder/start, value: -0.6563, interval: [-0.6653, -0.6473]}
  settling-triangles/start-speed:
    {<<: *converged, location: settling-triangles/resolved, value: 0.04000, interval: [0.03990, 0.04010]}
  settling-triangles/start-height:
    {<<: *converged, location: settling-triangles/resolved, value: 0.07391, interval: [0.07389, 0.07393]}
  free-triangle/frequency:
    <<: *converged
    location: free-triangle
    value: 1.928
    interval: [1.903, 1.953]
    derivation: >-
      With h_max = 0.042 and BDF2 at Δt = 1/250. The interval reaches as far to either side as the
      run with h_max = 0.056 lies from it.
