format: 1
errata:
  axisymmetric-stokes/pressure-mean:
    source: von-wahl-2021
    location: §6.1.2
    printed: Subtracting 4/(15π) gives the pressure a mean of zero.
    correct: The constant is 1/(3π).
    reason: 4/(15π) is the mean without the weight r. Pressures are compared up to a constant here.
