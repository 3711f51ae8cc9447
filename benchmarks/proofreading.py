"""Show what the tables of misspellings hold, and what they mark in each genre's held-out text.

Every finding is printed, so that it can be read: published text has real mistakes too.
"""

from collections import Counter

from harness import data_folder, print_table, test_documents

from seigo.check.proofreading import Proofreading
from seigo.config.dictionary import Dictionary
from seigo.config.settings import Settings
from seigo.models.model import open_model
from seigo.style.proofreader import Proofreader
from seigo.style.tables import MisspellingKind, tables_of
from seigo.text.prose import Prose


def print_sizes() -> None:
    tables = tables_of(open_model())
    kinds = Counter(tables.corrections(wrong)[0].kind for wrong in tables.misspellings.iterkeys())
    rows: list[tuple[str, int]] = [(kind.name.lower(), kinds[kind]) for kind in MisspellingKind]
    groups = Counter(filter(None, map(tables.group, tables.variants.iterkeys())))
    rows += [("all misspellings", kinds.total()), ("simplified kanji", len(tables.simplified))]
    rows += [("words with variants", len(groups)), ("their spellings", groups.total())]
    print_table(("table", "entries"), rows)


def main() -> None:
    documents = test_documents(data_folder(__doc__))
    proofreader = Proofreader(open_model(), Settings())
    rows = []
    for genre, texts in documents.items():
        counts: Counter[str] = Counter()
        for text in ("\n\n".join(sentences) for sentences in texts):
            proofreading = Proofreading(Prose(text, "text"), "", proofreader, Dictionary([]))
            proofreading.advance(1)
            for each in proofreading.findings(0, len(text)):
                counts["variant" if each.code == "variant" else each.severity] += 1
                context = text[max(each.start - 10, 0) : each.end + 10]
                print(genre, each.severity, each.message, repr(context))
        size = sum(len(sentence) for sentences in texts for sentence in sentences)
        rates = (f"{10_000 * counts[name] / size:.2f}" for name in ("warning", "hint", "variant"))
        rows.append((genre, f"{size:,}", counts["warning"], *rates))
    print_table(("genre", "characters", "warnings", "per 10,000", "hints", "variants"), rows)
    print_sizes()


if __name__ == "__main__":
    main()
