"""The first stage of training: fold and analyse the corpus once, into the work folder."""

import json
from array import array
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seigo.models.lexicon.analyser import Word, analyse
from seigo.text.symbols import fold
from seigo_train.bundle_writer import write_atomically
from seigo_train.corpus import Split, source_name
from seigo_train.overlap import HeldOut
from seigo_train.progress import track
from seigo_train.recipe import Recipe

END_OF_SENTENCE = -1
FEWEST_DOCUMENTS = 5  # a file with fewer documents has none held out


@dataclass(frozen=True)
class Source:
    """The prepared form of one corpus file."""

    name: str
    folder: Path

    def sentences(self) -> list[str]:
        """Return the folded sentences for the language models, each once."""
        return (self.folder / "sentences.txt").read_text(encoding="utf-8").split("\n")[:-1]

    def words(self) -> tuple[list[Word], NDArray[np.int32]]:
        """Return the distinct words, and the text as indices of them.

        END_OF_SENTENCE follows each sentence.
        """
        _analyse_source(self)
        rows = json.loads((self.folder / "words.json").read_text(encoding="utf-8"))
        return [Word(*row) for row in rows], np.load(self.folder / "tokens.npy")

    def held_out(self, part: Split) -> list[list[str]]:
        """Return the documents that are kept from the language models, as they were written."""
        parts = json.loads((self.folder / "held-out.json").read_text(encoding="utf-8"))
        return list(parts[part.value])


def _finish(last_file: Path, content: object) -> None:
    """Write a step's last file whole, as the step counts as done once that file is there."""
    write_atomically(last_file, json.dumps(content).encode())


def _prepare_file(path: Path, recipe: Recipe, work: Path, withheld: HeldOut) -> Source:
    source = Source(source_name(path), work / "sources" / source_name(path))
    last_file = source.folder / "held-out.json"
    if last_file.exists():
        return source
    sentences: dict[str, None] = {}
    held_out: dict[str, list[list[str]]] = {Split.RANKER.value: [], Split.TEST.value: []}
    documents = list(recipe.documents(path))
    is_small = len(documents) < FEWEST_DOCUMENTS and source.name not in recipe.left_out
    for part, document in documents:
        if part is Split.MODELS or is_small:
            usable = (sentence for sentence in document if sentence not in withheld)
            sentences.update(dict.fromkeys(filter(None, map(fold, usable))))
        else:
            held_out[part.value].append(document)
    source.folder.mkdir(parents=True, exist_ok=True)
    lines = "".join(f"{sentence}\n" for sentence in sentences)
    (source.folder / "sentences.txt").write_text(lines, encoding="utf-8")
    _finish(last_file, held_out)
    return source


def _analyse_source(source: Source) -> None:
    last_file = source.folder / "words.json"
    if last_file.exists():
        return
    indices: dict[Word, int] = {}
    tokens = array("i")
    for sentence in source.sentences():
        tokens.extend([indices.setdefault(word, len(indices)) for word in analyse(sentence)])
        tokens.append(END_OF_SENTENCE)
    np.save(source.folder / "tokens.npy", np.array(tokens, dtype=np.int32))
    _finish(last_file, list(indices))


def prepare(
    files: list[Path], recipe: Recipe, work: Path, jobs: int, withheld: HeldOut | None = None
) -> list[Source]:
    """Prepare each file that the work folder does not hold yet.

    The language models do not get the `withheld` sentences.
    """
    largest_first = sorted(files, key=lambda path: -path.stat().st_size)
    with ProcessPoolExecutor(jobs) as pool:
        prepare_file = partial(
            _prepare_file, recipe=recipe, work=work, withheld=withheld or HeldOut()
        )
        results = pool.map(prepare_file, largest_first)
        sources = list(track(results, "Reading the corpus", len(files)))
    return sorted(sources, key=lambda source: source.name)


def analyse_sources(sources: list[Source], jobs: int) -> None:
    """Cut the sources into words on several cores. `Source.words` would do it on one."""
    with ProcessPoolExecutor(jobs) as pool:
        list(track(pool.map(_analyse_source, sources), "Analysing the corpus", len(sources)))


def weighted_sample(sources: list[Source], recipe: Recipe, seed: int) -> Iterator[str]:
    """Yield every sentence as many times, on average, as its source's weight."""
    random = np.random.default_rng(seed)
    for source in sources:
        sentences = source.sentences()
        times = (recipe.weight(source.name) + random.random(len(sentences))).astype(int)
        for sentence, count in zip(sentences, times.tolist(), strict=True):
            yield from [sentence] * count
