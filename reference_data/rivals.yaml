format: 1
references:
  moving-ellipse/velocity_l2:
    kind: published
    source: schott-2017
    location: §3.6.4.1
    value: 8.611e-4
    interval: [4.3055e-4, 1.7222e-3]
    derivation: Derived here from a point value. An error depends on the mesh, so a factor 2 to either side.
  anselmann-bause/lift_min:
    <<: &fitted
      kind: published
      source: anselmann-bause
      location: Table 5.2, body-fitted
      derivation: >-
        Derived here from a point value: one unit of its last digit to either side. This is the
        precision of the print, and no estimate of the value's error.
    value: -1.01899
    interval: [-1.01900, -1.01898]
  anselmann-bause/lift_max: {<<: *fitted, value: 0.984292, interval: [0.984291, 0.984293]}
  anselmann-bause/drag_min: {<<: *fitted, value: 3.16245, interval: [3.16244, 3.16246]}
  anselmann-bause/drag_max: {<<: *fitted, value: 3.22593, interval: [3.22592, 3.22594]}
  anselmann-bause/lift_frequency: {<<: *fitted, value: 3.01844, interval: [3.01843, 3.01845]}

errata:
  schott/viscosity:
    source: schott-2017
    location: §3.6.2.1
    printed: ν = 0.000125 for the steady cylinder.
    correct: ν = 0.001.
    reason: Re = 20 needs it. The printed value is that of Re = 800.
  winter/box-force:
    source: winter-2020
    location: Equation 3.253
    printed: A force whose pressure gradient lacks a factor 3.
    correct: The force is derived from the solution.
    reason: Differentiating the printed pressure gives the factor.
  winter/annulus:
    source: winter-2020
    location: Equations 4.19 and 4.20
    printed: The inner and the outer traction are exchanged.
    correct: Each belongs to its own circle.
    reason: Only then does the solution meet both walls' conditions.
  winter/torus-path:
    source: winter-2020
    location: §4.1.2
    printed: z = −cos 0.6t.
    correct: z = 1 − cos 0.6t.
    reason: The text puts the turning points at z = 0 and z = 2.
  anselmann-bause/table-5.1:
    source: anselmann-bause
    location: Table 5.1
    printed: The velocity's error of dG(1) on level 3 is 4.8824e-3.
    correct: It is 4.8824e-4, as shown here.
    reason: Only that gives the printed rates, 2.08 and 2.00.
  anselmann-bause/ghost-facets:
    source: anselmann-bause
    location: Equation 3.5
    printed: The penalty leaves out the facets between cut cells and whole fluid cells.
    correct: They are penalised too, with the weight γν of a fixed domain.
    reason: The paper's own Figure 3.3(b) has them, and nothing else ties a sliver to the fluid. With the weight γ/ν they would lock the boundary layer.

tables:
  schott-3.2:
    kind: published
    source: schott-2017
    location: Table 3.2
    file: tables/schott-3.2.csv
    title: The 2D-1 benchmark with equal orders
    note: His cells are hexahedra of 8 and 20 nodes. The column our_size is added here.
    errata: [schott/viscosity]
  anselmann-bause-5.1:
    kind: published
    source: anselmann-bause
    location: Table 5.1
    file: tables/anselmann-bause-5.1.csv
    title: Errors in L²(L²) with Q2/Q1 elements
    note: The levels are given here by the side of their cells. The printed rates are left out.
    errata: [anselmann-bause/table-5.1]
