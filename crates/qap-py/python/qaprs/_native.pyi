from typing import Any, Self, final

from ._arrays import Numbers
from ._settings import Settings

__all__ = ["MAX_COST", "MAX_SIZE", "MAX_THREADS", "VERSION", "Problem", "instance", "instance_names"]

VERSION: str
MAX_COST: int
MAX_SIZE: int
MAX_THREADS: int

@final
class Problem:
    def __new__(
        cls,
        flow: Numbers,
        distance: Numbers,
        linear: Numbers | None,
        fix: list[list[int]],
        forbid: list[list[int]],
        maximize: bool,
    ) -> Self: ...
    @property
    def is_whole(self) -> bool: ...
    def cost(self, assignment: list[int]) -> float: ...
    def solve(self, settings: Settings) -> dict[str, Any]: ...

def instance(name: str) -> dict[str, Any] | None: ...
def instance_names() -> list[str]: ...
