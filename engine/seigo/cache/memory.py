"""A bounded cache in memory, for what was found in each sentence or passage."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

LEAST_CAPACITY = 5_000  # entries

Value = TypeVar("Value")


class MemoryCache(Generic[Value]):
    """Drops the entries that have gone unused the longest. Safe to share between threads."""

    def __init__(self) -> None:
        self._values: OrderedDict[str, Value] = OrderedDict()
        self._capacity = LEAST_CAPACITY
        self._lock = threading.Lock()

    def make_room(self, entries: int) -> None:
        """Grow to hold a document of this size twice over, so that it never evicts itself."""
        self._capacity = max(self._capacity, 2 * entries)

    def recall(self, texts: Iterable[str]) -> dict[str, Value]:
        """Return the entries that are there."""
        with self._lock:
            known = {prose: self._values[prose] for prose in texts if prose in self._values}
            for prose in known:
                self._values.move_to_end(prose)
        return known

    def remember(self, values: Mapping[str, Value]) -> None:
        with self._lock:
            self._values.update(values)
            while len(self._values) > self._capacity:
                self._values.popitem(last=False)

    def get(
        self, texts: Sequence[str], compute: Callable[[list[str]], Mapping[str, Value]]
    ) -> list[Value]:
        """Return a value for each text. The missing ones are computed together and remembered."""
        known = self.recall(texts)
        if missing := [prose for prose in dict.fromkeys(texts) if prose not in known]:
            self.remember(new := compute(missing))
            known.update(new)
        return [known[prose] for prose in texts]
