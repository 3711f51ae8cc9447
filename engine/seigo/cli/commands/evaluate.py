"""`seigo eval` scores a method on real typos, or on errors that it puts into clean text."""

import json
from argparse import Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from seigo.checker import Checker
from seigo.cli.running.targets import settings_for
from seigo.cli.terminal import safe
from seigo.errors import SeigoError
from seigo.files.reading import read_input
from seigo.models.model import open_model
from seigo.text.lines import split_lines
from seigo.wording.phrase import Phrase
from seigo_train.evaluation import spoil
from seigo_train.evaluation.measures import measure, warnings_for
from seigo_train.pairs import Pair, read_pairs

_NO_PAIRS = Phrase(
    "ファイルに、誤りと正解の組も、誤りを入れられる日本語の文もありません",
    "the files hold no pairs, and no Japanese sentences to put errors into",
)


def _pairs(path: Path, arguments: Namespace) -> list[Pair]:
    if path.suffix.lower() in (".jsonl", ".json"):
        return read_pairs(path)
    sentences = list(filter(None, map(str.strip, split_lines(read_input(path).text))))
    if arguments.rate is not None:
        return spoil.with_substitutions(sentences, arguments.rate, arguments.seed)
    if arguments.inject != "typing":
        return spoil.with_random_errors(
            sentences, arguments.inject, arguments.length, arguments.seed
        )
    # The default model makes the errors, so that every model meets the same ones.
    return spoil.with_typos(open_model(), sentences, arguments.seed)


def _print(name: str, scores: dict[str, Any]) -> None:
    print(
        f"{safe(name)}: {scores['sentences']} sentences, {scores['errors']} errors,"
        f" {scores['findings']} warnings"
    )
    for group, values in scores.items():
        if isinstance(values, dict):
            cells = (
                f"{key} {'-' if value is None else format(value, '.1%')}"
                for key, value in values.items()
            )
            print(f"  {group}: {', '.join(cells)}".replace("_", " "))


def run(arguments: Namespace) -> int:
    settings = replace(settings_for(".", arguments), hints=False)
    checker = Checker(settings)
    pairs = [pair for path in arguments.paths for pair in _pairs(path, arguments)]
    if not pairs:
        raise SeigoError(_NO_PAIRS)
    findings = warnings_for(checker, [pair.wrong for pair in pairs])
    scores = {"all": measure(pairs, findings)}
    for category in sorted({pair.category for pair in pairs} - {"", "all"}):
        rows = [number for number, pair in enumerate(pairs) if pair.category == category]
        if len(rows) < len(pairs):
            scores[category] = measure([pairs[n] for n in rows], [findings[n] for n in rows])
    if arguments.format == "json":
        print(json.dumps(scores, indent=1))
    else:
        for name, each in scores.items():
            _print(name, each)
    return 0
