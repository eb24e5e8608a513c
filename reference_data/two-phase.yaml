format: 1
references:
  rising-bubble-1/circularity_min:
    <<: &groups
      kind: published
      source: hysing-2009
      derivation: The hull of the values of TP2D, FreeLIFE and MooNMD on their finest meshes.
    interval: [0.9011, 0.9013]
  rising-bubble-1/t_circularity_min: {<<: *groups, interval: [1.875, 1.904]}
  rising-bubble-1/speed_max: {<<: *groups, interval: [0.2417, 0.2421]}
  rising-bubble-1/t_speed_max: {<<: *groups, interval: [0.921, 0.931]}
  rising-bubble-1/height_end: {<<: *groups, interval: [1.0799, 1.0817]}
  rising-bubble-2/first_peak: {<<: *groups, interval: [0.2502, 0.2524]}
  rising-bubble-2/t_first_peak: {<<: *groups, interval: [0.728, 0.733]}
  rising-bubble-2/second_peak: {<<: *groups, interval: [0.2393, 0.2440]}
  rising-bubble-2/t_second_peak: {<<: *groups, interval: [1.984, 2.071]}
  rising-bubble-2/height_middle: {<<: *groups, interval: [0.9120, 0.9165]}
  rising-bubble-2/circularity_middle: {<<: *groups, interval: [0.6744, 0.6913]}
  rising-bubble-2/height_end: {<<: *groups, interval: [1.1249, 1.1380]}

  capillary-rise/peak:
    <<: &plot
      kind: published
      source: gruending-2020
      derivation: The height of the apex in the case Ω = 1, read to about 0.01 mm.
    value: 0.02310
    interval: [0.02309, 0.02311]
  capillary-rise/trough: {<<: *plot, value: 0.01827, interval: [0.01826, 0.01828]}
