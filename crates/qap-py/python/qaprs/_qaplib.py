"""The built-in QAPLIB instances."""

import difflib
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _native


@dataclass(frozen=True, eq=False, kw_only=True)
class Instance:
    """A QAPLIB instance. `flow` is the first matrix of its file."""

    name: str
    flow: NDArray[np.int64]
    distance: NDArray[np.int64]
    best_known: int
    """The lowest published cost."""
    proven_optimal: bool
    """Whether no lower cost exists."""


def qaplib(name: str) -> Instance:
    """Return the instance of this name, such as "nug12", in any letter case."""
    fields = _native.instance(name)
    if fields is None:
        similar = ", ".join(difflib.get_close_matches(name.lower(), qaplib_names()))
        advice = f"similar names are {similar}" if similar else "`qaplib_names()` lists them"
        raise ValueError(f"QAPLIB has no instance {name!r}; {advice}")
    return Instance(**fields)


def qaplib_names() -> list[str]:
    """Return the name of every instance, by family and then by size."""
    return _native.instance_names()
