"""Two marks where one belongs: 。。, 、、 and 。."""

import re
from collections.abc import Iterator

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.nearby import NearbyLinter
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit
from seigo.text.sentences import ProseSpan

_MARKS = "。、．，.,｡､"
# Three or more are an ellipsis. What begins with an ASCII point may be a name, as in 。.NET.
_PAIR = re.compile(
    rf"[{_MARKS}](?<=[\w」』）)\ufffc].)[{_MARKS}]"
    rf"(?![{_MARKS}…・/\\*])(?!(?<=[.,．，])[!-~０-９Ａ-ｚ\ufffc])"
)
_DATA = read_data("punctuation")
_TRAILING_OFF = tuple(_DATA["trailing_off"])
_ENDINGS = (*_DATA["polite_endings"], *_DATA["plain_endings"], "た", "だ")
_CHATTY = re.compile(any_of(_DATA["chatty"]))
_MENTIONED = re.compile("[はがをのやと](?![ぁ-ん])|など|[」』）)]")

_MESSAGE = Wording(
    "句読点が重なっています: 「{before}」→「{after}」",
    "Doubled punctuation: 「{before}」→「{after}」",
)
_REASON = Wording(
    "句読点は一つで足ります。余韻を表すには「……」を使います。",
    "One mark is enough. An ellipsis is written 「……」.",
)


def _kept(pair: str, is_last: bool) -> list[str]:
    """List the marks that may have been meant, the likelier first."""
    kept = [mark for mark in dict.fromkeys(pair) if not mark.isascii()]
    return sorted(kept, key=lambda mark: mark not in "。．｡" if is_last else 0)


class DoubledMarkLinter(NearbyLinter[tuple[LintFinding, ...]]):
    code = "punctuation"
    marks_words = False
    is_literal = True

    @classmethod
    def read(cls, text: LintText) -> tuple[LintFinding, ...]:
        return tuple(cls._pairs(text.prose))

    @staticmethod
    def _pairs(prose: str) -> Iterator[LintFinding]:
        for found in _PAIR.finditer(prose):
            (start, end), pair = found.span(), found[0]
            is_abbreviation = pair[0] in ".．" and prose[start - 1].isascii()
            if pair.isascii() or is_abbreviation or _MENTIONED.match(prose, end):
                continue
            is_last, is_finished = not prose[end:].strip(), prose.endswith(_ENDINGS, 0, start)
            if pair in ("。。", "．．") and prose.endswith(_TRAILING_OFF, 0, start):
                continue
            if pair[0] == pair[1] and prose.startswith(("！", "？", "!", "?"), end):
                continue
            if pair[0] == pair[1] and is_last and not (is_finished and pair[0] in "。．"):
                continue  # The paragraph trails off.
            kept = _kept(pair, is_last or is_finished)
            fixes = tuple((Edit(start, end, mark), 0.95 / len(kept)) for mark in kept)
            yield LintFinding(start, end, _MESSAGE, _REASON, fixes, is_sure=len(kept) == 1)

    def judge(self, span: ProseSpan, facts: tuple[LintFinding, ...]) -> Iterator[LintFinding]:
        """In chatty prose, a mark that is doubled after a clause stands for an ellipsis."""
        signs = len(_CHATTY.findall(self.document.prose.text, *self.around(span)))
        for finding in facts:
            pair = span.prose[finding.start : finding.end]
            is_pause = pair in ("、、", "，，") and span.prose[finding.start - 1] not in "はを"
            if not (is_pause or pair in ("。。", "．．")):
                yield finding
            elif signs < 2:
                yield finding._replace(is_sure=not signs)
