"""The fixes that are applied unasked: how many there are, and how many of them are right.

Each table compares them with the confident fixes, of which they are a part. Every sure fix that is
not the author's own, and every one in published text, is printed, to be read.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import harness
from harness import percent, print_table
from ranker_rows import ranker_rows
from scoring import Draft, cases_in, mends, read_drafts

from seigo import Checker, Finding
from seigo.pipeline.candidates import Origin, ScoredCandidate, by_sentence
from seigo.pipeline.ranking import rank
from seigo.pipeline.stages import Pipeline
from seigo.text.edits import Edit, difference
from seigo.text.symbols import fold, to_symbols
from seigo_train.pairs import read_pairs
from seigo_train.ranking.ranker import cross_validate

CONTEXT = 12  # characters shown on either side of a fix
Scored = tuple[
    str, str, list[ScoredCandidate]
]  # a sentence as typed and as corrected, with its fixes


def shown(text: str, edit: Edit) -> str:
    start, end, inserted = edit
    before, after = text[max(start - CONTEXT, 0) : start], text[end : end + CONTEXT]
    return f"{before}[{text[start:end]}→{inserted}]{after}".replace("\n", " ")


def unseen_scores(data: Path) -> list[Scored]:
    """The training pairs, each scored by rankers that did not learn from it."""
    cached = harness.CACHE / "unseen-scores.json"
    if not cached.exists():
        files = (data / f"typos/{name}.jsonl" for name in ("train", "train-easy"))
        rows = ranker_rows(data, [pair for path in files for pair in read_pairs(path)])
        cross_validate(rows)
        candidates = by_sentence(list(rows.examples), rows.candidates)
        scored = zip(rows.examples.values(), candidates, strict=True)
        real = [(each.wrong, each.right, own) for each, own in scored if each.kind == "real"]
        cached.write_text(json.dumps(real), encoding="utf-8")
    return [
        (
            wrong,
            right,
            [ScoredCandidate(Edit(*edit), Origin(origin), odds) for edit, origin, odds in own],
        )
        for wrong, right, own in json.loads(cached.read_text(encoding="utf-8"))
    ]


def cross_validated(pipeline: Pipeline, scored: Sequence[Scored], prints: bool) -> list[bool]:
    outcomes = []
    for wrong, right, candidates in scored:
        symbols = to_symbols(wrong)
        for fault in rank(candidates):
            text, edit = symbols.text, fault[0].edit
            if pipeline.is_sure(text, fault) and pipeline.allows(symbols, edit):
                outcomes.append(edit.apply(text) == fold(right))
                if prints and not outcomes[-1]:
                    own = shown(text, difference(text, fold(right)))
                    print(f"training pair: {shown(text, edit)}; the author's: {own}")
    return outcomes


def on_typos(checker: Checker, drafts: Sequence[Draft], prints: bool) -> list[bool]:
    outcomes = []
    for pair, findings in cases_in(checker, drafts):
        for each in (finding for finding in findings if finding.sure):
            outcomes.append(mends(pair, each))
            if prints and not outcomes[-1]:
                own = shown(pair.wrong, difference(pair.wrong, pair.right))
                print(f"dev pair: {shown(pair.wrong, first_edit(each))}; the author's: {own}")
    return outcomes


def first_edit(finding: Finding) -> Edit:
    return Edit(finding.fixes[0].start, finding.fixes[0].end, finding.fixes[0].text)


def published(data: Path, drafts: Sequence[Draft]) -> Iterator[tuple[str, str]]:
    """Documents with their names: the clean sentences, the corrected drafts and the Markdown."""
    lines = [
        s for path in sorted(data.glob("typos/dev-clean*.txt")) for s in harness.read_lines(path)
    ]
    yield from (("a.txt", "\n\n".join(lines[n : n + 100])) for n in range(0, len(lines), 100))
    for sentences, typos in drafts:
        right = (typos[n].right if n in typos else each for n, each in enumerate(sentences))
        yield "a.txt", "\n\n".join(right)
    for path in sorted((data / "documents").iterdir()):
        yield path.name, path.read_text(encoding="utf-8")


def main() -> None:
    data = harness.data_folder(__doc__)
    manuals = [Draft([pair.wrong], {0: pair}) for pair in read_pairs(data / "typos/dev.jsonl")]
    others = list(read_drafts(data / "typos/dev-drafts.jsonl"))
    scored, documents = unseen_scores(data), list(published(data, manuals + others))
    checker = Checker()
    runner = checker._runner
    sure = runner.pipeline
    confident = replace(sure, is_certain=lambda text, fault: True)
    # As one text they are all remembered, so that no later pass runs the models again.
    typed = [sentence for draft in (*manuals, *others) for sentence in draft.sentences]
    checker.check("\n\n".join([*typed, *(text for _, text in documents)]))
    rows: dict[str, list[object]] = {}
    for pipeline in (confident, sure):
        runner.pipeline, prints = pipeline, pipeline is sure
        for name, outcomes in {
            "training pairs, cross-validated": cross_validated(pipeline, scored, prints),
            "dev.jsonl": on_typos(checker, manuals, prints),
            "dev-drafts.jsonl": on_typos(checker, others, prints),
        }.items():
            share = percent(sum(outcomes) / len(outcomes))
            rows.setdefault(name, []).extend([len(outcomes), share])
        fixes = [
            shown(text, first_edit(each))
            for name, text in documents
            for each in checker.check(text, path=name)
            if each.sure
        ]
        for each in fixes if prints else ():
            print(f"published: {each}")
        size = sum(len(text) for _, text in documents)
        rows.setdefault(f"published text, {size:,} characters", []).extend([len(fixes), "-"])
    headings = ["text", "confident fixes", "the author's own %", "sure fixes", "the author's own %"]
    print_table(headings, ([name, *row] for name, row in rows.items()))


if __name__ == "__main__":
    main()
