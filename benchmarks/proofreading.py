"""Show what the linters mark in each genre of published text, and what their tables hold.

Every finding is printed, so that it can be read: published text has real mistakes too.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from harness import CACHE, RECIPE, print_table, test_documents

from seigo.check.proofreading import Proofreading
from seigo.config.dictionary import Dictionary
from seigo.config.settings import Settings
from seigo.models.model import open_model
from seigo.style.proofreader import Proofreader
from seigo.style.tables import MisspellingKind, tables_of
from seigo.text.prose import Prose
from seigo_train.corpus import corpus_files, source_name

GENRE_SIZE = 1_000_000  # characters
LONGEST_DOCUMENT = 200  # sentences
# These use tables that were counted in the corpus, so only its held-out text can measure them.
TRAINED = ("misspelling", "odd-char")


def print_sizes() -> None:
    tables = tables_of(open_model())
    kinds = Counter(tables.corrections(wrong)[0].kind for wrong in tables.misspellings.iterkeys())
    rows: list[tuple[str, int]] = [(kind.name.lower(), kinds[kind]) for kind in MisspellingKind]
    groups = Counter(filter(None, map(tables.group, tables.variants.iterkeys())))
    rows += [("all misspellings", kinds.total()), ("simplified kanji", len(tables.simplified))]
    rows += [("words with variants", len(groups)), ("their spellings", groups.total())]
    print_table(("table", "entries"), rows)


def as_prose(documents: Iterable[list[str]]) -> Iterator[Prose]:
    return (Prose("\n\n".join(sentences), "text") for sentences in documents)


def sampled(paths: list[Path]) -> Iterator[list[str]]:
    """Take the first documents of each source, for an equal share of a genre's size."""
    for path in paths:
        left = GENRE_SIZE // len(paths)
        for _, sentences in RECIPE.documents(path):
            yield (document := list(islice(sentences, LONGEST_DOCUMENT)))
            if (left := left - sum(map(len, document))) <= 0:
                break


def print_rates(genres: dict[str, Iterator[Prose]], are_trained: bool) -> None:
    proofreader = Proofreader(open_model(), Settings())
    all_codes = dict.fromkeys(linter.code for linter in proofreader.linters)
    codes = [code for code in all_codes if (code in TRAINED) == are_trained]
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for genre, documents in genres.items():
        for prose in documents:
            counts[genre]["characters"] += sum(len(span.prose) for span in prose.sentences)
            proofreading = Proofreading(prose, "", proofreader, Dictionary([]))
            proofreading.advance(1)
            for each in proofreading.findings(0, len(prose.text)):
                if each.code in codes:
                    counts[genre][each.code] += 1
                    context = prose.source[max(each.start - 25, 0) : each.end + 25]
                    print(genre, each.code, each.severity, each.message, repr(context))
    rows = []
    for genre, own in {**counts, "all": sum(counts.values(), Counter[str]())}.items():
        size, numbers = own["characters"], [own[code] for code in codes]
        rates = (f"{10_000 * number / size:.2f} ({number})" for number in (*numbers, sum(numbers)))
        rows.append((genre, f"{size:,}", *rates))
    print_table(("genre", "characters", *codes, "all, per 10,000 (number)"), rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds corpus/")
    parser.add_argument("--mined", type=Path, help="a folder of prose from seigo mine --corpus")
    parser.add_argument("--markdown", type=Path, help="a folder of documents with their markup")
    arguments = parser.parse_args()
    CACHE.mkdir(parents=True, exist_ok=True)
    held_out = test_documents(arguments.data)
    print_rates({genre: as_prose(documents) for genre, documents in held_out.items()}, True)
    sources: dict[str, list[Path]] = defaultdict(list)
    for path in corpus_files([arguments.data / "corpus"]):
        sources[RECIPE.genre(source_name(path))].append(path)
    if arguments.mined:
        sources["mined"] = list(corpus_files([arguments.mined]))
    print_rates({genre: as_prose(sampled(paths)) for genre, paths in sources.items()}, False)
    if arguments.markdown:
        paths = sorted(arguments.markdown.rglob("*.md"))
        texts = (path.read_text(encoding="utf-8") for path in paths)
        print_rates({"markdown": (Prose(text, "markdown") for text in texts)}, False)
    print_sizes()


if __name__ == "__main__":
    main()
