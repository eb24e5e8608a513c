format: 1
errata:
  ring/radii:
    source: von-wahl-2021
    location: §3.2.6
    printed: The ring is 1/2 < |x| < 5/2.
    correct: The ring is 1/2 < |x|² < 5/2.
    reason: >-
      The velocity vanishes on these two circles only, and a radius of 5/2 does not fit in the box.
  ring/level-set:
    source: von-wahl-2021
    location: §3.2.6
    printed: sin(π|x|²) is the ring's level set.
    correct: It is the stream function and the pressure.
    reason: Its zeros are at whole values of |x|², not on the ring's circles.
