"""What the rest of a document adds, in fields that no language model has seen."""

from collections.abc import Iterator
from pathlib import Path

import harness
from harness import percent, print_table
from scoring import Draft, cases_in, judge, per_10k, shares, verdicts

from seigo import Checker
from seigo.models.model import open_model
from seigo_train.corpus import Split
from seigo_train.evaluation.measures import warnings_for
from seigo_train.evaluation.spoil import with_typos

# Left out in recipe.toml.
FIELDS = ("tech-asakusa", "tech-growi", "blog-kaityo256", "gov-river-standards", "policy-teammirai")
CHARACTERS = 25_000  # checked in each field
TYPO_EVERY = 5  # sentences of the checked documents


def spoiled(sentences: list[str], every: int) -> Draft:
    pairs = {pair.right: pair for pair in with_typos(open_model(), sentences[::every], 0)}
    typos = {number: pairs[each] for number, each in enumerate(sentences) if each in pairs}
    return Draft([typos[n].wrong if n in typos else s for n, s in enumerate(sentences)], typos)


def pages_of(data: Path, name: str) -> list[list[str]]:
    """Return documents that not even the ranker saw."""
    documents = harness.RECIPE.documents(data / "corpus" / f"{name}.txt.xz")
    tested = [s for part, each in documents if part is Split.TEST for s in each]
    tested = harness.first_characters(dict.fromkeys(tested), CHARACTERS)
    return [tested[first : first + 60] for first in range(0, len(tested), 60)]


def rows(pages: list[list[str]]) -> Iterator[list[object]]:
    checker, sentences = Checker(), [sentence for page in pages for sentence in page]
    drafts = [spoiled(page, TYPO_EVERY) for page in pages]
    pairs = [pair for draft in drafts for pair in draft.typos.values()]
    print(f"{sum(map(len, sentences)):,} characters, {len(pairs)} typos")
    count = sum(map(len, warnings_for(checker, sentences)))
    fixed = shares(verdicts(checker, pairs))[1]
    yield ["the sentence", percent(fixed), f"{per_10k(count, sentences)} ({count})"]
    found = (finding for page in pages for finding in checker.check("\n\n".join(page)))
    count = sum(finding.severity == "warning" for finding in found)
    fixed = shares(judge(list(cases_in(checker, drafts))))[1]
    yield ["its document", percent(fixed), f"{per_10k(count, sentences)} ({count})"]


def main(data: Path) -> None:
    pages = [page for name in FIELDS for page in pages_of(data, name)]
    print_table(["evidence", "fixed %", "alarms (count)"], list(rows(pages)))


if __name__ == "__main__":
    main(harness.data_folder(__doc__))
