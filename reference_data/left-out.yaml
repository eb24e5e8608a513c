# The figures and tables of chapters 3, 4, 6 and 7 of von Wahl (2021) that no study reproduces.
format: 1
omissions:
  figure-3.1: &sketch {reason: A sketch; it shows no computed result.}
  figure-3.2: *sketch
  figure-3.10: *sketch
  figure-4.1: *sketch
  figure-4.5: *sketch
  figure-4.6: *sketch
  figure-6.2: *sketch
  figure-6.4: *sketch
  figure-6.5: *sketch
  figure-7.1: *sketch
  figure-7.2: *sketch
  figure-7.3: *sketch
  figure-7.10: *sketch
  figure-7.14: *sketch
  figure-7.18: *sketch
  table-6.1: {reason: "Computed by another method, fitted HDG in 3D. Table 6.2 is the CutFEM result."}
  table-6.3: &parameters {reason: Parameters; cutbench describe prints them.}
  table-6.4: *parameters
  table-7.4: *parameters
