"""Read the recipe, which says how much each corpus file counts and which are left out."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

from seigo.errors import SeigoError
from seigo_train.corpus import Split, part_of, read_documents, source_name


@dataclass(frozen=True)
class Recipe:
    """A source is named by its file, without suffixes. The first pattern that matches applies."""

    weights: dict[str, float] = field(default_factory=dict)
    genres: dict[str, str] = field(default_factory=dict)
    left_out: tuple[str, ...] = ()

    @classmethod
    def read(cls, path: Path) -> "Recipe":
        try:
            table = tomllib.loads(path.read_text(encoding="utf-8-sig"))
            recipe = cls(
                {name: float(weight) for name, weight in table.pop("weights", {}).items()},
                {name: str(genre) for name, genre in table.pop("genres", {}).items()},
                tuple(map(str, table.pop("left_out", ()))),
            )
        except (OSError, ValueError, TypeError, AttributeError) as error:
            raise SeigoError(f"{path}: cannot read the recipe: {error}") from None
        if table:
            raise SeigoError(
                f"{path}: unknown key {next(iter(table))}; allowed: weights, genres, left_out"
            )
        return recipe

    def weight(self, source: str) -> float:
        return next((w for name, w in self.weights.items() if fnmatchcase(source, name)), 1.0)

    def genre(self, source: str) -> str:
        return next((g for name, g in self.genres.items() if fnmatchcase(source, name)), "other")

    def documents(self, path: Path) -> Iterator[tuple[Split, list[str]]]:
        """Yield each document of a corpus file, with the part that it belongs to."""
        left_out = source_name(path) in self.left_out
        for document in read_documents(path):
            yield part_of(document, left_out), document
