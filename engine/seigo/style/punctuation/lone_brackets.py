"""Brackets without a partner, in the places that the grammar cannot judge.

The grammar judges the brackets within a whole sentence. That leaves titles and labels without
kana, and a quotation that opens a sentence and may run over many.
"""

import re
from collections.abc import Iterator

from seigo.grammar.brackets import CLOSERS, brackets, has_partner_outside
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.letters import JAPANESE_LETTER
from seigo.style.nearby import NearbyLinter
from seigo.text.mask import has_kana
from seigo.text.numerals import wide
from seigo.text.sentences import ProseSpan
from seigo.text.symbols import fold

MOST_UNCLOSED = 2  # A writer who leaves more open within reach does so on purpose.

_OPENER = re.compile(f"[{''.join(CLOSERS)}(]")
_WORDS = re.compile(f"{JAPANESE_LETTER}{{2}}")

_MESSAGE = Wording("「{before}」が閉じられていません", "「{before}」 is never closed")
_REASON = Wording(
    "この段落にも、続く段落にも、対応する閉じ括弧がありません。",
    "Neither this paragraph nor those after it have its closing bracket.",
)


class LoneBracketLinter(NearbyLinter[tuple[int, ...]]):
    code = "punctuation"
    marks_words = False

    @classmethod
    def read(cls, text: LintText) -> tuple[int, ...]:
        """List the offsets of the brackets that their passage does not close."""
        prose = text.prose
        openers = set(_OPENER.findall(prose))
        if all(prose.count(each) <= prose.count(CLOSERS.get(each, ")")) for each in openers):
            return ()
        symbols = text.symbols
        return tuple(
            symbols.starts[at]
            for at in brackets(symbols.text).unclosed
            if _WORDS.match(symbols.text, at + 1)
            and (at == 0 or symbols.text[at - 1] == "。" or not has_kana(prose))
        )

    def judge(self, span: ProseSpan, facts: tuple[int, ...]) -> Iterator[LintFinding]:
        first, last = self.around(span)
        near = wide(self.document.prose.text[first:last])
        after = near[span.end - first :]
        for at in facts:
            bracket = fold(span.prose[at])
            # Each paragraph of a long quotation may open anew, and only the last one closes.
            opens_anew = at == 0 and after.lstrip().startswith(bracket)
            is_habit = near.count(bracket) - near.count(CLOSERS[bracket]) > MOST_UNCLOSED
            if not (opens_anew or is_habit or has_partner_outside(bracket, "", after)):
                yield LintFinding(at, at + 1, _MESSAGE, _REASON)
