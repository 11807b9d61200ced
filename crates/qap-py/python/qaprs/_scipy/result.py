"""A result in SciPy's form."""

from typing import Any

import numpy as np

from .._indices import Indices


class OptimizeResult(dict[str, Any]):
    """A dict whose items are also attributes."""

    col_ind: Indices
    """The node of B that is matched to each node of A."""
    fun: np.int64 | np.float64
    """The cost."""
    nit: int
    """The iterations made."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __delattr__(self, name: str) -> None:
        if name not in self:
            raise AttributeError(name)
        del self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return "\n".join(f"{name:>7}: {value}" for name, value in self.items())


def optimize_result(assignment: Indices, cost: float, iterations: int) -> OptimizeResult:
    fun = np.int64(cost) if isinstance(cost, int) else np.float64(cost)
    return OptimizeResult(col_ind=assignment, fun=fun, nit=iterations)
