"""Count the warnings in published text that are real typos, by the verdicts in judgements.tsv.

With --list, it prints the warnings in the rankers' and the benchmarks' text that have no verdict:
the start of a line of that file, then the sentence and the fixes.
"""

import argparse
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

import harness
from harness import percent, print_table

from seigo.grammar.notation import read_grammar
from seigo.methods.typing.method import TypingErrors
from seigo.models.model import open_model
from seigo.pipeline.evidence import Result
from seigo.pipeline.ranking import Alternatives, are_near, confidence_of, rank
from seigo.pipeline.runner import PipelineRunner, batches
from seigo.text.symbols import fold
from seigo_train.build import RANKER_CHARACTERS
from seigo_train.corpus import Split, corpus_files
from seigo_train.prepare import prepare
from seigo_train.ranking.examples import held_out_documents
from seigo_train.ranking.judgements import Judgement, Judgements, Verdict, digest

TESTED_CHARACTERS = 150_000  # of each genre
LISTED_FROM = 0.07  # confidence


def ranked_above(
    runner: PipelineRunner, sentences: list[str], bar: float
) -> Iterator[tuple[str, Alternatives]]:
    results: dict[str, Result] = {}
    for batch in batches(sentences):
        results |= runner.examine(batch)
    for sentence, candidates in runner.pipeline.evidence.weigher([])(results, sentences).items():
        yield from (
            (sentence, alternatives)
            for alternatives in rank(candidates)
            if confidence_of(alternatives) > bar
        )


def judgement_at(
    judgements: Judgements, sentence: str, alternatives: Alternatives
) -> Judgement | None:
    near = (each for each in judgements.of(sentence) if are_near(each.edit, alternatives[0].edit))
    return next(near, None)


def row(name: str, counts: Counter[object]) -> list[object]:
    """Make a row of the table, in which a warning that has no verdict counts as false."""
    size, warnings = counts["characters"] / 10_000, counts["warnings"]
    false = counts[Verdict.RIGHT] + counts[None]
    shares = (counts[Verdict.TYPO] / warnings, counts[None] / warnings)
    return [name, f"{warnings / size:.1f}", f"{false / size:.1f}", *map(percent, shares)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds corpus/")
    parser.add_argument("--list", action="store_true")
    arguments = parser.parse_args()
    model, judgements = open_model(), Judgements(harness.JUDGEMENTS)
    runner = PipelineRunner(model, TypingErrors(model, read_grammar()).pipeline())
    with tempfile.TemporaryDirectory() as work:
        sources = prepare(corpus_files([arguments.data / "corpus"]), harness.RECIPE, Path(work), 2)
        documents = list(held_out_documents(sources, harness.RECIPE, Split.TEST, TESTED_CHARACTERS))
        if arguments.list:
            documents += held_out_documents(
                sources, harness.RECIPE, Split.RANKER, RANKER_CHARACTERS
            )
    bar = LISTED_FROM if arguments.list else runner.pipeline.thresholds.normal
    counts: dict[str, Counter[object]] = defaultdict(Counter)
    for genre, document in documents:
        sentences = list(filter(None, dict.fromkeys(map(fold, document))))
        own = counts["manuals" if genre == "technical" else "other prose"]
        own["characters"] += sum(map(len, sentences))
        for sentence, alternatives in ranked_above(runner, sentences, bar):
            judgement = judgement_at(judgements, sentence, alternatives)
            own.update(["warnings", judgement and judgement.verdict])
            if arguments.list and not judgement:
                span = alternatives[0].edit[:2]
                fixes = (tuple(each.edit) for each in alternatives[:3])
                print(digest(sentence), Verdict.UNSURE, *span, sentence, *fixes, sep="\t")
    if not arguments.list:
        headings = ["text", "warnings", "false ones", "real typos %", "no verdict %"]
        print_table(headings, (row(*each) for each in counts.items()))


if __name__ == "__main__":
    main()
