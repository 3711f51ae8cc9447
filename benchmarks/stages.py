"""Follow real typos through the default method, and count how many survive each stage.

The argument is a file of drafts, such as the dev.jsonl that mined.py builds.
"""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from harness import percent, print_table
from scoring import Case, cases_in, lies_at, mends, read_drafts

from seigo import Checker
from seigo.grammar.notation import read_grammar
from seigo.methods.typing.method import TypingErrors
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.non_words import non_words
from seigo.models.model import Model, open_model
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import difference
from seigo.text.symbols import fold, to_symbols

STAGES = ("suspected", "fix proposed", "fix reaches the ranker", "warned of", "fixed", "in top 3")


def outcomes(method: TypingErrors, case: Case) -> Iterator[bool]:
    pair, warnings = case
    sentence, right = Sentence(to_symbols(pair.wrong)), fold(pair.right)
    typo, spans = difference(sentence.text, right), method.detect([sentence])

    def holds_the_fix(candidates: Sequence[Candidate]) -> bool:
        return any(each.edit.apply(sentence.text) == right for each in candidates)

    yield any(span.start <= typo.end + 1 and typo.start - 1 <= span.end for span in spans)
    yield holds_the_fix(proposed := method.propose(spans) if spans else [])
    yield holds_the_fix(method.scorer(proposed) if proposed else [])
    near = [each for each in warnings if lies_at(pair, each.start, each.end)]
    yield bool(near)
    yield from (any(mends(pair, each, depth) for each in near) for depth in (1, 3))


def leaves_a_non_word(model: Model, case: Case) -> bool:
    """Tell whether a typo makes a string that the dictionaries lack, where there was none."""

    def has_one(text: str, other: str) -> bool:
        start, end, _ = difference(text, other)
        found = non_words(analyse(text), model.lexicon, model.headwords)
        return any(first <= end and start <= last for first, last in found)

    wrong, right = fold(case[0].wrong), fold(case[0].right)
    return has_one(wrong, right) and not has_one(right, wrong)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drafts", type=Path)
    model = open_model()
    method = TypingErrors(model, read_grammar())
    cases = list(cases_in(Checker(), list(read_drafts(parser.parse_args().drafts))))
    groups: dict[str, list[list[bool]]] = {"all": [], "leaves a non-word": []}
    for case in cases:
        row, is_non_word = list(outcomes(method, case)), leaves_a_non_word(model, case)
        for name in ("all", case[0].category, *["leaves a non-word"] * is_non_word):
            groups.setdefault(name, []).append(row)
    rows = (
        [name, len(own), *(percent(sum(column) / len(own)) for column in zip(*own, strict=True))]
        for name, own in groups.items()
    )
    print_table(["typos", "number", *(f"{stage} %" for stage in STAGES)], rows)


if __name__ == "__main__":
    main()
