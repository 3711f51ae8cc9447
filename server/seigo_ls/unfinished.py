"""Hold back the findings in what the writer is still typing."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from seigo import Finding
from seigo_ls.positions import Text, TextChange

UNSETTLED = 3  # characters before the cursor that the next keystrokes may yet make right
REACH = 300  # characters in which the ends of the sentence are sought
_SENTENCE_END = re.compile("[。．！？!?\r\n]")
_NOTHING_MORE = re.compile(r"[\s」』）)】*_]*")
_OPENERS = tuple("「『（(【｢〈《〔［“")
# This matches, in reversed text, what an input method shows before conversion.
_UNCONVERTED = re.compile("[a-zａ-ｚ]{0,3}[ぁ-ゖー]{0,30}")
_COMPOSED = re.compile("[a-zａ-ｚぁ-ゖー]")
# This matches the start of a line that needs no full stop: a bullet, a heading or a table's row.
_ITEM = re.compile(
    r"[\s>]*(?:[-*+=#]+\s|[・•●○◯■□◆◇※|①-⑳]|[(（]?[0-9０-９]+(?:[)）．]|\.\s)|\\item\b|<(?:li|h\d))"
)


class Typing(NamedTuple):
    """Describes the last edit, together with the adjoining edits that led up to it."""

    start: int
    cursor: int
    is_composing: bool  # an input method may be at work; editors do not say
    known: frozenset[str]  # the messages that were shown in its line before it began
    is_resting: bool = False  # the writer has paused since


def typed(last: Typing | None, change: TextChange, text: Text, shown: Iterable[Finding]) -> Typing:
    """Update the record of what the writer is typing with one more change."""
    cursor, is_open = change.start + len(change.text), not _SENTENCE_END.search(change.text)
    if last and last.is_composing and is_open and last.start <= change.start <= last.cursor:
        return last._replace(cursor=cursor)
    is_composing = is_open and bool(_COMPOSED.match(change.text[-1:]))
    start, end = text.line_around(change.start)
    known = frozenset(each.message for each in shown if start <= each.start <= end)
    return Typing(change.start, cursor, is_composing, known)


def has_left(typing: Typing, text: Text, cursor: int) -> bool:
    """Tell whether the cursor has left the line in which the writer was typing."""
    return text.line_around(cursor) != text.line_around(typing.cursor)


def _length_of_sentence(text: str) -> int:
    stop = _SENTENCE_END.search(text)
    return stop.start() if stop else len(text)


def settled(findings: list[Finding], text: Text, typing: Typing | None) -> list[Finding]:
    """Drop the findings that the next keystrokes may yet make right."""
    if typing is None:
        return findings
    content, cursor = text.content, typing.cursor
    line_start, line_end = text.line_around(cursor)
    is_at_end = bool(_NOTHING_MORE.fullmatch(content, cursor, max(line_end, cursor)))
    backwards = content[max(line_start, cursor - REACH) : cursor][::-1]
    sentence = backwards[: _length_of_sentence(backwards)]
    first = cursor - len(sentence)
    last = cursor + _length_of_sentence(content[cursor : cursor + REACH])
    unconverted = found.end() if (found := _UNCONVERTED.match(sentence)) else 0
    has_romaji = bool(re.match("[a-zａ-ｚ]", sentence))

    if typing.is_resting and is_at_end and _ITEM.match(content, line_start, line_end):
        return findings

    def is_held(finding: Finding) -> bool:
        is_new = finding.message not in typing.known
        if line_start <= finding.start < cursor and content.endswith(
            _OPENERS, finding.start, finding.end
        ):
            return is_at_end or is_new  # its partner is yet to come
        if is_at_end and typing.is_resting and finding.code != "grammar" and not has_romaji:
            # The writer may be thinking in mid-sentence, and the rest of it will mend these.
            is_near = finding.start < cursor <= finding.end
            return is_near and all(fix.end == cursor and fix.text for fix in finding.fixes[:1])
        if is_at_end:
            unsettled = max(cursor - max(unconverted, UNSETTLED), first)
            held_from = first if finding.code == "grammar" else unsettled
            return finding.start < cursor and finding.end > held_from
        if typing.is_composing and is_new and finding.start <= last and finding.end > first:
            return True
        return has_romaji and finding.start < cursor and finding.end > cursor - unconverted

    return [
        each
        for each in findings
        if each.end < line_start or each.start > line_end or not is_held(each)
    ]
