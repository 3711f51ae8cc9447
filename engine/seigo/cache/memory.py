"""Remember what was found in each piece of prose."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from seigo.cache.disk import DiskCache

REMEMBERED = 5_000  # pieces, or those of the largest document; up to twice as many are held

Found = TypeVar("Found")


class MemoryCache(Generic[Found]):
    """Forgets what was not asked for while so many others were. Safe to share between threads."""

    def __init__(
        self, find: Callable[[str], Found], disk_cache: "DiskCache[Found] | None" = None
    ) -> None:
        self._find, self._disk_cache, self._capacity = find, disk_cache, REMEMBERED
        self._new: dict[str, Found] = {}
        self._old: dict[str, Found] = {}

    def make_room(self, pieces: int) -> None:
        self._capacity = max(self._capacity, 2 * pieces)

    def _remember(self, prose: str, found: Found) -> None:
        if len(self._new) >= self._capacity:
            self._old, self._new = self._new, {}
        self._new[prose] = found

    def __call__(self, prose: str) -> Found:
        if (found := self._new.get(prose)) is None:
            if (found := self._old.get(prose)) is None:
                found = self._find(prose)
            self._remember(prose, found)
        return found

    def many(self, pieces: Sequence[str]) -> list[Found]:
        """The same for each piece, but through the shelf."""
        if self._disk_cache:
            unknown = {each for each in pieces if each not in self._new and each not in self._old}
            kept = self._disk_cache.get(unknown)
            for prose, found in kept.items():
                self._remember(prose, found)
            self._disk_cache.put({prose: self(prose) for prose in unknown if prose not in kept})
        return list(map(self, pieces))
