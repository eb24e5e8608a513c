format: 1
references:
  cylinder-array/drag-0.05:
    <<: &square
      kind: published
      source: sangani-acrivos-1982
      derivation: >-
        The pressure drop times the cell's side, over the viscosity and the mean speed. The interval is one
        unit of the last digit to either side.
    value: 15.56
    interval: [15.55, 15.57]
  cylinder-array/drag-0.2: {<<: *square, value: 51.53, interval: [51.52, 51.54]}
  cylinder-array/drag-0.4: {<<: *square, value: 217.89, interval: [217.88, 217.90]}
  cylinder-array/drag-0.5: {<<: *square, value: 532.55, interval: [532.54, 532.56]}
  cylinder-array/drag-0.6: {<<: *square, value: 1763, interval: [1762, 1764]}
  cylinder-array/drag-0.7: {<<: *square, value: 13520, interval: [13510, 13530]}
  cylinder-array/drag-0.75: {<<: *square, value: 126300, interval: [126200, 126400]}
  cylinder-array/spheres-0.125:
    kind: published
    source: zick-homsy-1982
    location: Table 2
    derivation: >-
      The pressure drop times the cell's face, over 6πμaU with the mean speed U. The interval is one unit
      of the last digit to either side.
    value: 4.292
    interval: [4.291, 4.293]
