"""The replacement for `scipy.optimize.quadratic_assignment`."""
