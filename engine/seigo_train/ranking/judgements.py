"""Verdicts on warnings in the corpus, so that its own typos are not learned as good Japanese.

The file holds no sentences. Each line has, between tabs, a sentence's digest, a verdict, a span of
the folded sentence and, for a typo, what belongs there. A line that begins with # is a comment.
"""

import hashlib
import re
from collections import defaultdict
from enum import StrEnum, auto
from pathlib import Path
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.text.edits import Edit


class Verdict(StrEnum):
    RIGHT = auto()
    TYPO = auto()
    UNSURE = auto()


class Judgement(NamedTuple):
    verdict: Verdict
    edit: Edit


def digest(folded: str) -> str:
    return hashlib.blake2b(folded.encode(), digest_size=6).hexdigest()


def _parse(line: str) -> tuple[str, Judgement]:
    key, verdict, start, end, *text = line.split("\t", 4)
    if not (re.fullmatch("[0-9a-f]{12}", key) and 0 <= int(start) <= int(end)):
        raise ValueError
    return key, Judgement(Verdict(verdict), Edit(int(start), int(end), "".join(text)))


class Judgements:
    def __init__(self, path: Path | None = None) -> None:
        self._by_digest: dict[str, list[Judgement]] = defaultdict(list)
        try:
            lines = path.read_text(encoding="utf-8-sig").split("\n") if path else []
        except (OSError, UnicodeDecodeError) as error:
            raise SeigoError(f"{path}: cannot read the judgements: {error}") from None
        for number, line in enumerate(lines, 1):
            if line.strip() and not line.startswith("#"):
                try:
                    key, judgement = _parse(line)
                except ValueError:
                    raise SeigoError(
                        f"{path}:{number}: expected a digest, right, typo or unsure, a start and "
                        "an end, with tabs between them"
                    ) from None
                self._by_digest[key].append(judgement)

    def of(self, folded: str) -> list[Judgement]:
        return self._by_digest.get(digest(folded), [])

    def corrected(self, folded: str) -> str | None:
        """Return the sentence as it should be, or None if that is unsure or takes several edits."""
        objections = {each for each in self.of(folded) if each.verdict is not Verdict.RIGHT}
        if not objections:
            return folded
        verdict, edit = objections.pop()
        is_plain = verdict is Verdict.TYPO and not objections and edit.end <= len(folded)
        return edit.apply(folded) if is_plain else None
