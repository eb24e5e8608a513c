format: 1
errata:
  rotating-triangle/rate:
    source: von-wahl-2021
    location: §7.1.2
    printed: The angular velocity is 1.
    correct: It is taken here as 2π, one turn in a unit of time.
    reason: The same section calls the interval [4, 5] one full rotation.
