"""The error model: what writers typed, and what they meant, in real pairs."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from seigo.models.bundle import Bundle, BundleWriter
from seigo.text.edits import difference
from seigo.text.symbols import fold

LONGEST_EDIT = 3


class TypoCounts:
    """How often each (typed, meant) was seen. Either side may be empty."""

    def __init__(self, counts: Counter[tuple[str, str]]) -> None:
        self.counts = counts
        self.meant_for: dict[str, list[str]] = defaultdict(list)
        for (typed, meant), _ in counts.most_common():
            self.meant_for[typed].append(meant)

    @classmethod
    def from_pairs(cls, pairs: Iterable[tuple[str, str]]) -> "TypoCounts":
        counts: Counter[tuple[str, str]] = Counter()
        for wrong, right in pairs:
            wrong = fold(wrong)
            start, end, meant = difference(wrong, fold(right))
            if 0 < max(end - start, len(meant)) <= LONGEST_EDIT:
                counts[wrong[start:end], meant] += 1
        return cls(counts)

    @classmethod
    def read(cls, bundle: Bundle) -> "TypoCounts":
        return cls(Counter({(typed, meant): n for typed, meant, n in bundle.json("typos")}))

    def write(self, writer: BundleWriter) -> None:
        writer.json("typos", [[*edit, n] for edit, n in sorted(self.counts.items())])
