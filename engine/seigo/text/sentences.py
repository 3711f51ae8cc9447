"""Cut masked text into sentences."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from seigo.text.mask import (
    BLOCK,
    BREAK,
    CLOSE,
    INSIDE,
    OPEN,
    RUBY,
    SEAM,
    STOPS,
    passage_around,
    without_inline_marks,
)

LONGEST = 240  # characters of prose; a longer sentence is checked in pieces
LONGEST_QUOTATION = 100  # characters; a longer quotation is cut out of its sentence
FARTHEST_PARTNER = 4000  # characters; brackets that lie further apart are not a pair

_OPENERS, _CLOSERS = "「『（(【", "」』）)】"
_KIND = dict(zip(_OPENERS + _CLOSERS, "「『((【" * 2, strict=True))
_BRACKET = re.compile(f"[{re.escape(_OPENERS + _CLOSERS)}]")
_END = re.compile(
    rf"(?=[{STOPS}。．！？!?.])(?:(?P<stop>[{STOPS}][{STOPS}\s{OPEN}]*+)"
    rf"|(?:[。！？]|．(?![0-9０-９])|(?<=[^\x00-\x7f])[!?]|(?<=[ぁ-ん])\.(?=[\s{STOPS}{OPEN}]|$))"
    rf"[。．！？!?{CLOSE}{RUBY}]*+)"
)
_QUOTED_ON = re.compile(rf"[\s{INSIDE}]*+(?:と[^にもきこてりう]|って|など|[をがのに、，])")
# Words that begin in these ways take up a sentence that a block of code interrupted.
_TAKES_UP = re.compile(
    rf"[\s{INSIDE}]*+(?:[をがのにはともへ、，]|で(?!は)|な[どら]|から|まで|より|だ(?![いれん]))"
)
# After a list or a table the evidence must be stronger, as most paragraphs begin a sentence.
_SURELY_TAKES_UP = re.compile(
    rf"[\s{INSIDE}]*+(?:[を、，]|(?:[がのにはともへでや]|から|まで|かが?)(?![ぁ-ゖー])"
    "|が(?:あ[りるっ]|でき|お)|の(?:よう|いずれ|うち|ど[ちれ]|すべて|ため|ほ[かう]|こと|み|ふた)"
    "|に(?:[はもお]|な[りるっ]|つい|よ[りるっ])"
    "|と(?:な[りるっら]|い[うっい]|す[るれ]|し[てまた]|お[きくけ]|[はのも][^ぁ-ゖ]|かけ)"
    "|で(?:あ[りるっれ]|す(?!から|が|ので)|きま|し[たょ])|など|から[なはの]|だ[。．])"
)
# Words that end in these ways lead into a list, or are one item of several.
_LEADS_ON = re.compile(
    "(?:[、，をがはや]|[^こ]と|[^ぁ-ゖ][にでへの]|して|ば|なら|たり|および|または)$"
)
_PIECE = re.compile(rf"(?:[{INSIDE}]*+[^{INSIDE}]){{1,{LONGEST}}}+[{INSIDE}]*+")
_PASSAGE = re.compile(f"[^{STOPS}]+")
_BLANK = " \t\u3000\u2028\u2029\f\v\x85\xa0" + INSIDE


class ProseSpan(NamedTuple):
    """A sentence or a passage. An end is loose where the words may go on beyond it."""

    start: int
    end: int
    prose: str
    loose_start: bool
    loose_end: bool


def _pairs(masked: str) -> Iterator[tuple[int, int]]:
    opened: dict[str, list[int]] = {kind: [] for kind in _KIND.values()}
    for bracket in _BRACKET.finditer(masked):
        stack = opened[_KIND[bracket.group()]]
        if bracket.group() in _OPENERS:
            stack.append(bracket.start())
        elif stack and bracket.start() - stack[-1] <= FARTHEST_PARTNER:
            yield stack.pop(), bracket.start()


def _cuts(masked: str) -> list[tuple[int, int, str]]:
    """Return the start, end and mark of each gap between sentences.

    A short quotation stays whole. The brackets of a long one are cut away, so that no sentence is
    left with a bracket whose partner stands in another.
    """
    masked = masked.replace("｢", "「").replace("｣", "」").replace("｡", "。")
    whole = bytearray(len(masked))
    cuts = []
    for opener, closer in _pairs(masked):
        ends = list(_END.finditer(masked, opener, min(closer, opener + LONGEST_QUOTATION)))
        is_short = closer - opener <= LONGEST_QUOTATION or not _END.search(masked, opener, closer)
        if is_short and not any(end["stop"] for end in ends):
            whole[opener:closer] = b"\1" * (closer - opener)
        else:
            cuts += [(opener, opener + 1, SEAM), (closer, closer + 1, SEAM)]
    for end in _END.finditer(masked):
        if stop := end["stop"]:
            kind = BLOCK if BLOCK in stop else BREAK if BREAK in stop else SEAM
            cuts.append((*end.span(), kind))
        elif not whole[end.start()] and (
            end.group()[0] in "。．." or not _QUOTED_ON.match(masked, end.end())
        ):
            cuts.append((end.end(), end.end(), BREAK))
    return sorted(cuts)


def _pieces(masked: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Cut a long sentence into pieces, after a comma where there is one."""
    while (piece := _PIECE.match(masked, start, end)) and piece.end() < end:
        cut = (
            max(masked.rfind(comma, (start + piece.end()) // 2, piece.end()) for comma in "、，")
            + 1
        )
        yield start, cut or piece.end()
        start = cut or piece.end()
    yield start, end


def split_passages(masked: str, start: int, end: int) -> list[ProseSpan]:
    """Return each passage, such as a paragraph, a heading or a cell, in whatever language."""
    found = (
        (each, without_inline_marks(each[0])) for each in _PASSAGE.finditer(masked, start, end)
    )
    return [ProseSpan(*each.span(), prose, False, False) for each, prose in found if prose.strip()]


def reach_of(sentences: list[ProseSpan], masked: str, start: int, end: int) -> tuple[int, int]:
    """Widen a span to the passages whose sentences may depend on it, or on which its own may."""
    before = bisect_left(sentences, (start - FARTHEST_PARTNER,)) - 2
    after = bisect_left(sentences, (end + FARTHEST_PARTNER,)) + 1
    first = sentences[before].start if before >= 0 else 0
    last = sentences[after].end if after < len(sentences) else len(masked)
    return passage_around(masked, first, last)


def moved(spans: list[ProseSpan], by: int) -> list[ProseSpan]:
    new = tuple.__new__  # This is quicker than ProseSpan's own constructor.
    return [new(ProseSpan, (a + by, b + by, c, d, e)) for a, b, c, d, e in spans] if by else spans


def split_sentences(masked: str) -> list[ProseSpan]:
    spans = []
    start, kind_before, follows_markup = 0, BREAK, False
    for cut_start, cut_end, kind in (*_cuts(masked), (len(masked), len(masked), BREAK)):
        text = masked[start:cut_start]
        if stripped := text.strip(_BLANK):
            first = start + len(text) - len(text.lstrip(_BLANK))
            last = first + len(stripped)
            takes_up = _TAKES_UP if kind_before == BLOCK else _SURELY_TAKES_UP
            loose_start = kind_before == SEAM or (follows_markup and bool(takes_up.match(text)))
            loose_end = kind != BREAK or (
                cut_end < len(masked) and bool(_LEADS_ON.search(stripped[-3:]))
            )
            pieces = _pieces(masked, first, last) if len(stripped) > LONGEST else [(first, last)]
            for a, b in pieces:
                prose = without_inline_marks(masked[a:b])
                spans.append(
                    ProseSpan(a, b, prose, loose_start or a > first, loose_end or b < last)
                )
        if stripped or cut_start < cut_end:
            kind_before, follows_markup = kind, cut_start < cut_end
        start = max(start, cut_end)
    return spans
