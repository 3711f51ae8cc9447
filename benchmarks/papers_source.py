"""Prepare one uniform source of text and models of it, as the papers had one newspaper."""

import json
import subprocess
from collections import Counter, defaultdict
from functools import cache, cached_property
from pathlib import Path
from random import Random

import harness

from seigo.models.model import Model
from seigo.text.symbols import fold
from seigo_train import prepare
from seigo_train.corpus import Split

ECONOMY, SMALL_ECONOMY, NEWS = "economy", "small economy", "news"
# Each source has a file, and a limit on the sentences to learn. Takeuchi had 400,000.
SOURCES = {
    ECONOMY: ("business-economy-watchers", 400_000),
    SMALL_ECONOMY: ("business-economy-watchers", 42_000),  # as many characters as the news
    NEWS: ("news-wikinews", 400_000),  # it has 26,000
}
TESTED_SENTENCES = 3000


class Source:
    """Everything is kept in the benchmarks' cache; delete its `papers` folder to train anew."""

    def __init__(self, data: Path, name: str) -> None:
        file, most = SOURCES[name]
        self._folder = harness.CACHE / "papers" / name.replace(" ", "-")
        self._corpus, tested = self._folder / "corpus.txt", self._folder / "tested.json"
        if not tested.exists():
            self._folder.mkdir(parents=True, exist_ok=True)
            sentences = self._split(data / "corpus" / f"{file}.txt.xz", most)
            tested.write_text(json.dumps(sentences), encoding="utf-8")
        seen, unseen = json.loads(tested.read_text(encoding="utf-8"))
        self.seen, self.unseen = list(map(fold, seen)), list(map(fold, unseen))

    def _split(self, path: Path, room: int) -> tuple[list[str], list[str]]:
        """Write the corpus. Draw sentences that its models will learn, and some that they won't."""
        parts: dict[Split, list[list[str]]] = defaultdict(list)
        documents = list(harness.RECIPE.documents(path))
        Random(0).shuffle(documents)
        with self._corpus.open("w", encoding="utf-8") as corpus:
            for part, document in documents:
                if part is Split.TEST or room > 0:
                    parts[part].append(document)
                    room -= len(document) * (part is Split.MODELS)
                    corpus.write("\n".join(document) + "\n\n")
        shuffled = {}
        for part, some in parts.items():
            shuffled[part] = list(dict.fromkeys(s for document in some for s in document))
            Random(0).shuffle(shuffled[part])
        learned = set(shuffled[Split.MODELS])
        # Only the news is so small that the rankers' part is reached.
        new = [s for s in shuffled[Split.TEST] + shuffled[Split.RANKER] if s not in learned]
        return shuffled[Split.MODELS][:TESTED_SENTENCES], new[:TESTED_SENTENCES]

    @cached_property
    def symbols(self) -> Counter[str]:
        """Count how often each symbol stands in the corpus."""
        counts: Counter[str] = Counter()
        for character, count in Counter(self._corpus.read_text(encoding="utf-8")).items():
            if symbol := fold(character):
                counts[symbol] += count
        return counts

    def prepared(self) -> prepare.Source:
        """Return the corpus in the form that the model of sentences learned from."""
        return prepare.Source("corpus", self._folder / "character-sentence-work/sources/corpus")

    def model(self, unit: str = "character", scope: str = "sentence") -> Model:
        """Return a trigram model, as in the papers.

        There are so few trigrams that none is pruned.
        """
        folder = self._folder / f"{unit}-{scope}"
        if not folder.exists():
            options = ["--unit", unit, "--scope", scope, "--order", "3", "--jobs", "1"]
            options += ["--work", f"{folder}-work", "--output", str(folder)]
            command = [*harness.SEIGO, "train", str(self._corpus), *options]
            subprocess.run(command, check=True, capture_output=True)
        return Model(folder)


open_source = cache(Source)
