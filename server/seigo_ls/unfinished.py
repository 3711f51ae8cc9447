"""Hold back the findings in what the writer is still typing."""

import re

from seigo import Finding
from seigo_ls.positions import Text

UNSETTLED = 3  # characters before the cursor that the next keystrokes may yet make right
_SENTENCE_END = re.compile("[。．！？!?]")
_NOTHING_MORE = re.compile(r"[\s」』）)】*_]*")
# Matched on reversed text: what an input method shows before conversion.
_UNCONVERTED = re.compile("[a-zａ-ｚ]{0,3}[ぁ-ゖー]{0,30}")


def settled(findings: list[Finding], text: Text, cursor: int | None) -> list[Finding]:
    """`cursor` is where the last edit ended. Only the unfinished end of a line is held back, or in
    mid-line a romaji letter and the kana before it."""
    if cursor is None:
        return findings
    line_start, line_end = text.line_around(cursor)
    backwards = text.content[max(line_start, cursor - 300) : cursor][::-1]
    stop = _SENTENCE_END.search(backwards)
    sentence = backwards[: stop.start()] if stop else backwards
    unconverted = _UNCONVERTED.match(sentence)
    length = unconverted.end() if unconverted else 0
    if _NOTHING_MORE.fullmatch(text.content, cursor, max(line_end, cursor)):
        typo_from, grammar_from = (
            cursor - min(max(length, UNSETTLED), len(sentence)),
            cursor - len(sentence),
        )
    elif re.match("[a-zａ-ｚ]", sentence):
        typo_from = grammar_from = cursor - length
    else:
        return findings
    return [
        each
        for each in findings
        if each.start >= cursor
        or each.end <= (grammar_from if each.code == "grammar" else typo_from)
    ]
