"""Measure typos caught and false alarms beside textlint: by kind, by genre, and as a curve."""

import json
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import harness
import matplotlib.pyplot as plt
import numpy as np
from harness import percent, print_table
from scoring import (
    Case,
    Draft,
    alarm_rate,
    cases_in,
    findings_in,
    judge,
    lies_at,
    mends,
    per_10k,
    read_drafts,
    shares,
    verdicts,
)

from seigo import Checker, Finding, Settings
from seigo.models.model import open_model
from seigo.text.scripts import is_japanese
from seigo_train.evaluation.spoil import with_typos
from seigo_train.pairs import read_pairs

GENRE_CHARACTERS = 40_000
GENRE_TYPOS = 300


def textlint_spans(texts: Sequence[str]) -> list[list[tuple[int, int]]]:
    with tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(texts):
            Path(folder, f"{number}.txt").write_text(text + "\n", encoding="utf-8")
        output = subprocess.run([*harness.textlint(), folder], capture_output=True).stdout
    found = {Path(each["filePath"]).stem: each["messages"] for each in json.loads(output)}
    return [[tuple(m["range"]) for m in found[str(number)]] for number in range(len(texts))]


def headline(drafts: list[Draft], clean: list[list[str]]) -> Iterator[list[object]]:
    for level in ("low", "normal", "high"):
        checker = Checker(Settings(sensitivity=level))
        results = shares(judge(list(cases_in(checker, drafts))))
        yield [f"Seigo, {level}", *map(percent, results), *(alarm_rate(checker, c) for c in clean)]
    pairs = [pair for draft in drafts for pair in draft.typos.values()]
    spans = textlint_spans([pair.wrong for pair in pairs])
    caught = sum(
        any(lies_at(p, *span) for span in some) for p, some in zip(pairs, spans, strict=True)
    )
    rates = [per_10k(len(textlint_spans(["\n\n".join(each)])[0]), each) for each in clean]
    yield ["textlint", percent(caught / len(pairs)), "-", "-", *rates]


def by_kind(fields: list[list[Case]]) -> Iterator[list[object]]:
    for kind in sorted({pair.category for cases in fields for pair, _ in cases}):
        row: list[object] = [kind]
        for cases in fields:
            some = [case for case in cases if case[0].category == kind]
            row += [len(some), percent(shares(judge(some))[1] if some else None)]
        yield row


def by_genre(data: Path) -> Iterator[list[object]]:
    for genre, documents in harness.test_documents(data).items():
        sentences = harness.first_characters(
            (s for each in documents for s in each), GENRE_CHARACTERS
        )
        pairs = with_typos(
            open_model(), [s for s in sentences if len(s) >= 12][::2][:GENRE_TYPOS], 0
        )
        findings = findings_in(Checker(), sentences)
        counts = [
            sum(f.severity == "warning" for f in findings),
            sum(f.code == "grammar" for f in findings),
        ]
        yield [
            genre,
            *map(percent, shares(verdicts(Checker(), pairs))[:2]),
            *(per_10k(n, sentences) for n in counts),
        ]


def calibration(cases: list[Case], clean: list[str]) -> Iterator[list[object]]:
    judged = [(each, mends(pair, each)) for pair, some in cases for each in some]
    published = [each for each in findings_in(Checker(), clean) if each.severity == "warning"]
    classes: tuple[tuple[str, Callable[[Finding], bool]], ...] = (
        ("sure", lambda f: f.sure),
        ("not sure, confidence 0.6 or more", lambda f: not f.sure and f.confidence >= 0.6),
        ("confidence under 0.6", lambda f: f.confidence < 0.6),
    )
    for name, holds in classes:
        outcomes = [is_right for each, is_right in judged if holds(each)]
        yield [
            name,
            len(outcomes),
            percent(float(np.mean(outcomes))),
            per_10k(sum(map(holds, published)), clean),
        ]


def draw_curve(fields: dict[str, tuple[list[Draft], list[list[str]]]], path: Path) -> None:
    checker = Checker(Settings(sensitivity="high"))
    figure, axes = plt.subplots(figsize=(6.4, 3.8), layout="constrained")
    for name, (drafts, texts) in fields.items():
        results, clean = judge(list(cases_in(checker, drafts))), [s for t in texts for s in t]
        found = findings_in(checker, clean)
        alarms = sorted((f.confidence for f in found if f.severity == "warning"), reverse=True)
        rates = [count / sum(map(len, clean)) * 10_000 for count in range(len(alarms))]
        detected, fixed, _ = np.array([shares(results, bar) for bar in alarms]).T * 100
        [line] = axes.plot(rates, fixed, label=f"{name}, fixed by the first suggestion")
        axes.plot(rates, detected, ":", color=line.get_color(), label=f"{name}, detected")
    axes.set(xlabel="warnings per 10,000 characters of published text", ylabel="% of real typos")
    axes.set(xlim=(0, None), ylim=(0, 80))
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110)


def documents_rate(folder: Path) -> float:
    texts = {path: path.read_text(encoding="utf-8") for path in folder.iterdir()}
    count = sum(
        f.severity == "warning"
        for path, text in texts.items()
        for f in Checker().check(text, path=path)
    )
    return per_10k(count, ["".join(filter(is_japanese, text)) for text in texts.values()])


def main() -> None:
    data = harness.data_folder(__doc__)
    technical, news, general = (
        harness.read_lines(data / f"typos/dev-clean{name}.txt")
        for name in ("", "-news", "-general")
    )
    manuals = [Draft([pair.wrong], {0: pair}) for pair in read_pairs(data / "typos/dev.jsonl")]
    others = list(read_drafts(data / "typos/dev-drafts.jsonl"))
    fields = {"manuals": (manuals, [technical]), "other prose": (others, [general, news])}
    # Checking them as one text caches them all, so that no later pass runs the models again.
    typed = [sentence for draft in (*manuals, *others) for sentence in draft.sentences]
    Checker().check("\n\n".join([*typed, *technical, *news, *general]))
    results = ["detected %", "fixed %", "in top 3 %"]
    print_table(["manuals", *results, "alarms"], headline(*fields["manuals"]))
    alarms = ["alarms, general", "alarms, news"]
    print_table(["other prose", *results, *alarms], headline(*fields["other prose"]))
    cases = [list(cases_in(Checker(), drafts)) for drafts in (manuals, others)]
    print_table(["kind", "in manuals", "fixed %", "in other prose", "fixed %"], by_kind(cases))
    print_table(
        ["warnings", "in typo sentences", "first fix right %", "alarms"],
        calibration(cases[0] + cases[1], technical + news + general),
    )
    print(
        f"\nMarkdown documents: {documents_rate(data / 'documents')}"
        f" warnings per 10,000 Japanese characters"
    )
    draw_curve(fields, harness.ROOT / "docs/images/curve.png")
    print_table(["genre", *results[:2], "alarms", "grammar hints"], by_genre(data))


if __name__ == "__main__":
    main()
