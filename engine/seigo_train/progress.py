"""Progress bars for training, on standard error."""

from collections.abc import Iterable
from typing import TypeVar

import rich.progress
from rich.console import Console

Item = TypeVar("Item")

console = Console(stderr=True, markup=False, highlight=False)


def track(items: Iterable[Item], description: str, total: float | None = None) -> Iterable[Item]:
    return rich.progress.track(items, description, total, console=console, refresh_per_second=2)
