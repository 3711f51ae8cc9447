"""Cache the work of a format's reader, so that an unchanged file is not parsed again."""

from collections.abc import Callable

from seigo.cache.disk import DiskCache
from seigo.cache.identity import identity

WORTH_KEEPING = range(1000, 2_000_000)  # characters


def keeping(read: Callable[[str], str], options: object) -> Callable[[str], str]:
    disk_cache: DiskCache[str] = DiskCache(identity(("reader", options)), str)

    def kept(text: str) -> str:
        if len(text) not in WORTH_KEEPING:
            return read(text)
        if not (found := disk_cache.get([text])):
            disk_cache.put(found := {text: read(text)})
        return found[text]

    return kept
