"""Remember what was found in each piece of prose."""

from collections.abc import Callable
from typing import Generic, TypeVar

REMEMBERED = 5_000  # pieces, or those of the largest document; up to twice as many are held

Found = TypeVar("Found")


class Memory(Generic[Found]):
    """Forgets what was not asked for while so many others were. Safe to share between threads."""

    def __init__(self, find: Callable[[str], Found]) -> None:
        self._find, self._capacity = find, REMEMBERED
        self._new: dict[str, Found] = {}
        self._old: dict[str, Found] = {}

    def make_room(self, pieces: int) -> None:
        self._capacity = max(self._capacity, 2 * pieces)

    def __call__(self, prose: str) -> Found:
        if (found := self._new.get(prose)) is None:
            if (found := self._old.get(prose)) is None:
                found = self._find(prose)
            if len(self._new) >= self._capacity:
                self._old, self._new = self._new, {}
            self._new[prose] = found
        return found
