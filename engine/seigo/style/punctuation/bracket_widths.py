"""A pair of brackets of which one is full-width and the other half-width."""

import re
from collections.abc import Iterator

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.letters import JAPANESE_LETTER
from seigo.style.linter import SentenceLinter
from seigo.text.edits import Edit

_PARTNERS = dict(zip("（(［[", "）)］]", strict=True))
_PAIR = re.compile(r"（[^（）()]++\)|\([^（）()]++）|［[^［］\[\]]++\]|\[[^［］\[\]]++］")
_WORDS = re.compile(JAPANESE_LETTER)

_MESSAGE = Wording(
    "括弧の全角と半角が合いません: 「{before}」→「{after}」",
    "The brackets differ in width: 「{before}」→「{after}」",
)
_REASON = Wording("開き括弧は「{opener}」です。", "The opening bracket is 「{opener}」.")


class BracketWidthLinter(SentenceLinter):
    code = "punctuation"
    severity = "hint"
    reads_passages = True
    marks_words = False

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        prose = text.prose
        for pair in _PAIR.finditer(prose):
            opener, end = pair[0][0], pair.end()
            closer = _PARTNERS[opener]
            # Where the right partner is still to come, this one ends a label or an emoticon.
            is_closed = prose.count(closer, end) > prose.count(opener, end)
            if not is_closed and _WORDS.search(prose):
                fixes = ((Edit(end - 1, end, closer), 0.95),)
                yield LintFinding(end - 1, end, _MESSAGE, _REASON.filled(opener=opener), fixes)
