"""Solvers for the Quadratic Assignment Problem.

`read` opens files, `solve` finds a layout, `prove` proves one optimal, `match` pairs the nodes of two graphs, and
`quadratic_assignment` takes the place of SciPy's function.
"""

from ._blocks import Block
from ._native import VERSION as _VERSION
from ._notes import ReadingWarning
from ._problem import Problem
from ._qaplib import Instance, qaplib, qaplib_names
from ._read import read
from ._result import Progress, ProofStatus, Result
from ._scipy.interface import quadratic_assignment
from ._scipy.result import OptimizeResult
from ._solve import cost, match, prove, solve

__version__ = _VERSION
__all__ = [
    "Block",
    "Instance",
    "OptimizeResult",
    "Problem",
    "Progress",
    "ProofStatus",
    "ReadingWarning",
    "Result",
    "cost",
    "match",
    "prove",
    "qaplib",
    "qaplib_names",
    "quadratic_assignment",
    "read",
    "solve",
]

# Pickles then name these, and not the private modules.
for _class in Block, Instance, OptimizeResult, Problem, Progress, ProofStatus, ReadingWarning, Result:
    _class.__module__ = __name__
