"""Second opinions on the known deviations, from code that shares nothing with the solver."""
