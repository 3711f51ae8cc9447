"""What a document and its project add, in fields that no language model has seen."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import harness
from harness import percent, print_table
from scoring import Case, Draft, cases_in, judge, per_10k, shares, verdicts

from seigo import Checker, Finding, Project
from seigo.models.model import open_model
from seigo_train.corpus import Split
from seigo_train.evaluation.measures import warnings_for
from seigo_train.evaluation.spoil import with_typos

# Left out in recipe.toml.
FIELDS = ("tech-asakusa", "tech-growi", "blog-kaityo256", "gov-river-standards", "policy-teammirai")
CHARACTERS = 25_000  # checked in each field
TYPO_EVERY = 5  # sentences of the checked documents
OTHERS_TYPO_EVERY = 40  # the project's other documents have typos too


class InProject(Checker):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self._project = project

    def check(self, text: str, **where: Any) -> list[Finding]:
        return super().check(text, **where, project=self._project)


def spoiled(sentences: list[str], every: int) -> Draft:
    pairs = {pair.right: pair for pair in with_typos(open_model(), sentences[::every], 0)}
    typos = {number: pairs[each] for number, each in enumerate(sentences) if each in pairs}
    return Draft([typos[n].wrong if n in typos else s for n, s in enumerate(sentences)], typos)


def field(data: Path, name: str, folder: Path) -> tuple[list[list[str]], Checker]:
    """Documents that not even the ranker saw, and a checker that has the others as its project."""
    documents = list(harness.RECIPE.documents(data / "corpus" / f"{name}.txt.xz"))
    tested = [s for part, each in documents if part is Split.TEST for s in each]
    tested = harness.first_characters(dict.fromkeys(tested), CHARACTERS)
    own = set(tested)
    others = [s for part, each in documents if part is not Split.TEST for s in each if s not in own]
    others = spoiled(harness.first_characters(others, 900_000), OTHERS_TYPO_EVERY).sentences
    (folder / name).mkdir()
    (folder / name / "others.txt").write_text("\n\n".join(others), encoding="utf-8")
    pages = [tested[first : first + 60] for first in range(0, len(tested), 60)]
    return pages, InProject(Project(folder / name))


def rows(fields: list[tuple[list[list[str]], Checker]]) -> Iterator[list[object]]:
    sentences = [s for pages, _ in fields for page in pages for s in page]
    drafts = [[spoiled(page, TYPO_EVERY) for page in pages] for pages, _ in fields]
    pairs = [pair for some in drafts for draft in some for pair in draft.typos.values()]
    print(f"{sum(map(len, sentences)):,} characters, {len(pairs)} typos")
    count = sum(map(len, warnings_for(Checker(), sentences)))
    fixed = shares(verdicts(Checker(), pairs))[1]
    yield ["the sentence", percent(fixed), f"{per_10k(count, sentences)} ({count})"]
    for name in ("its document", "and its project"):
        count = 0
        cases: list[Case] = []
        for (pages, in_project), some in zip(fields, drafts, strict=True):
            checker = Checker() if name == "its document" else in_project
            found = (f for page in pages for f in checker.check("\n\n".join(page)))
            count += sum(finding.severity == "warning" for finding in found)
            cases += cases_in(checker, some)
        yield [name, percent(shares(judge(cases))[1]), f"{per_10k(count, sentences)} ({count})"]


def main(data: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        fields = [field(data, name, Path(folder)) for name in FIELDS]
    print_table(["evidence", "fixed %", "alarms (count)"], list(rows(fields)))


if __name__ == "__main__":
    main(harness.data_folder(__doc__))
