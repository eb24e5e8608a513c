format: 1
references:
  coupled-heat/height_early:
    <<: &data
      kind: published
      source: von-wahl-richter-2023
      derivation: >-
        The interval is one unit of the last digit to either side.
    value: 0.737845122
    interval: [0.737845121, 0.737845123]
  coupled-heat/velocity_early: {<<: *data, value: -0.190361917, interval: [-0.190361918, -0.190361916]}
  coupled-heat/height_middle: {<<: *data, value: 0.628780892, interval: [0.628780891, 0.628780893]}
  coupled-heat/velocity_middle: {<<: *data, value: -0.239239181, interval: [-0.239239182, -0.239239180]}
  coupled-heat/height_end: {<<: *data, value: 0.502908769, interval: [0.502908768, 0.502908770]}
  coupled-heat/velocity_end: {<<: *data, value: -0.260916271, interval: [-0.260916272, -0.260916270]}
