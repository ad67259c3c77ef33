"""Association schemes: valencies, multiplicities and recurrence coefficients."""
