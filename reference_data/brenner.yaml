format: 1
references:
  brenner/drag-1:
    <<: &series
      kind: exact
      source: brenner-1961
      derivation: >-
        The force over 6πμaU, summed until the terms vanish. The interval is one unit of the last digit
        to either side.
    value: 2.12553557
    interval: [2.12553556, 2.12553558]
  brenner/drag-0.1: {<<: *series, value: 11.4591572, interval: [11.4591571, 11.4591573]}
  brenner/drag-0.01: {<<: *series, value: 101.896172, interval: [101.896171, 101.896173]}
  brenner/drag-0.001: {<<: *series, value: 1002.35333, interval: [1002.35332, 1002.35334]}
  brenner/gap-early:
    <<: &settling
      kind: exact
      source: brenner-1961
      derivation: >-
        dg/dt = −1/λ(g) from g = 0.5, with λ the series, integrated to t = 2 and 5 by the classical
        Runge–Kutta method in log g. The interval is one unit of the last digit to either side.
    value: 0.111626
    interval: [0.111625, 0.111627]
  brenner/gap-late: {<<: *settling, value: 0.00656907, interval: [0.00656906, 0.00656908]}
