# With method.forchheimer = w, the stream of speed 3 loses the pressure 9 w over the channel's length.
format: 1
domain: {box: [[0, 0], [1, 1]]}
mesh: {h: 0.25}
fluid: {model: navier-stokes, viscosity: 0.1}
boundaries: {left: {velocity: [3, 0]}, right: do-nothing, bottom: slip, top: slip}
quantities: {pressure_drop: "p(0, 0.5) - p(1, 0.5)"}
