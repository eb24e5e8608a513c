domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.25}
fluid: {model: navier-stokes, viscosity: 0.1}
boundaries: {right: do-nothing}
bodies:
  disc: {shape: {circle: 0.25}, centre: [0.5 - 0.1*cos(2*t), 0.52]}
time: {end: 0.6, step: 1/100}
quantities:
  drag_min: {min: disc.force_x}
  wake: "u(0.1, disc.y)"
output: {fields: false, every: 0.3}
