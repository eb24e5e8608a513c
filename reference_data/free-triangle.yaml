format: 1
tables:
  table-7.1:
    kind: published
    source: von-wahl-2021
    location: Table 7.1
    file: tables/table-7.1.csv
    title: The error in the angle, integrated over [0, 6], on meshes of about 5000 cells
