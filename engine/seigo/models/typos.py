"""The error model, which counts what writers typed and what they meant in real typos."""

from collections import Counter, defaultdict

from seigo.models.bundle import Bundle

LONGEST_EDIT = 4  # A longer edit is a rewording, which no other writer repeats.


class TypoCounts:
    """Holds how often each pair (typed, meant) was seen. Either string may be empty."""

    def __init__(self, bundle: Bundle) -> None:
        self.counts: Counter[tuple[str, str]] = Counter(
            {(typed, meant): n for typed, meant, n in bundle.json("typos")}
        )
        self.meant_for: dict[str, list[str]] = defaultdict(list)  # commonest first
        for (typed, meant), _ in self.counts.most_common():
            self.meant_for[typed].append(meant)
