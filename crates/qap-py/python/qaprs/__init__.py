"""Solvers for the Quadratic Assignment Problem.

`solve` offers everything, and `quadratic_assignment` takes the place of SciPy's function.
"""

from ._native import VERSION
from ._qaplib import Instance, qaplib, qaplib_names
from ._result import Progress, Result
from ._scipy.interface import quadratic_assignment
from ._scipy.result import OptimizeResult
from ._solve import cost, solve

__version__ = VERSION
__all__ = [
    "Instance",
    "OptimizeResult",
    "Progress",
    "Result",
    "cost",
    "qaplib",
    "qaplib_names",
    "quadratic_assignment",
    "solve",
]
