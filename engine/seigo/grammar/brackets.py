"""Brackets without a partner: those that are legal, and those closed by the wrong kind."""

import re
from typing import NamedTuple

from seigo.text.edits import Edit
from seigo.text.register import closes
from seigo.text.scripts import JAPANESE
from seigo.text.symbols import Symbols

CLOSERS = dict(zip("「『（【［｛〈《〔", "」』）】］｝〉》〕", strict=True))
_OPENERS = {closer: opener for opener, closer in CLOSERS.items()}
_ALL = "".join((*CLOSERS, *_OPENERS))
_NARROW = dict(zip("([{｢)]}｣", "）］｝」（［｛「", strict=True))  # and what each pairs with
_NARROW_FORMS = dict(zip("）］｝」（［｛「", ")]}｣([{｢", strict=True))
_BRACKET = re.compile(f"[{_ALL}]")
# 「（」, "("; two are a pair or an operator: 「（）」, 「［［」
_QUOTED = re.compile(
    f"(?<=「)[{_ALL}]{{1,2}}(?=」)|(?<=『)[{_ALL}](?=』)|(?<=（)[「」『』](?=）)"
    f"|(?<=[＂＇｀])[{_ALL}]{{1,2}}(?=[＂＇｀])"
)
# What stands before the bracket of a label: 例）, 注1）, 参考資料）, and in mid-sentence ア）, 2）
_LABEL = re.compile(
    f"(?:(?:^|[^{JAPANESE}Aa0])(?:[^ぁ-ん、]{{1,6}}|[ぁ-ん]|例えば|答え|問い)|[0Aa例注]|[^ァ-ー][ァ-ン])$"
)
# A bracket that is spoken of, as in manuals: ［の直後, ＾［＄
_MENTIONED = re.compile(f"[［（](?:[のはをがと][^ぁ-ん]|[^{JAPANESE}Aa0「『])")
_FACE = "：；＾＿－＊＞＜＝＠｀＇・☆〜／＼｜"
_WORDS = re.compile(f"[{JAPANESE}]")


class Brackets(NamedTuple):
    """Places in a sentence."""

    legal: list[int]  # they need no partner
    unclosed: list[int]
    unopened: list[int]
    mismatched: list[tuple[int, int]]  # an opening bracket, and a closing one of another kind


def _is_in_emoticon(text: str, place: int) -> bool:
    """:) and ;-( have a face before the bracket, and (^^; has one after it and no words."""
    if text[place] not in "（）":
        return False
    rest = text[place + 1 :]
    if place and text[place - 1] in _FACE:
        return text[place] == "）" or not _WORDS.search(rest)
    return text[place] == "（" and bool(rest) and rest[0] in _FACE and not _WORDS.search(rest[:2])


def _needs_no_partner(text: str, place: int) -> bool:
    if text[place] in "｛｝" or _is_in_emoticon(text, place):  # braces are code, which spans lines
        return True
    if text[place] in CLOSERS:
        return bool(_MENTIONED.match(text, place))
    return text[place] in "）］〕】" and bool(_LABEL.search(text[max(place - 8, 0) : place]))


def brackets(text: str) -> Brackets:
    found = Brackets([], [], [], [])
    if not (places := [bracket.start() for bracket in _BRACKET.finditer(text)]):
        return found
    found.legal.extend(place for each in _QUOTED.finditer(text) for place in range(*each.span()))
    places = [place for place in places if place not in found.legal]
    opened: list[int] = []
    alone: list[int] = []
    for number, place in enumerate(places):
        if text[place] in CLOSERS:
            opened.append(place)
            continue
        outer, due = ["", "", *(CLOSERS[text[each]] for each in opened[-2:])][-2:]
        later = [text[each] for each in places[number + 1 :]] if text[place] != due else []
        if text[place] == due:
            opened.pop()
        elif not due or later.count(due) > later.count(_OPENERS[due]):  # its partner is to come
            alone.append(place)
        elif text[place] == outer and later.count(outer) <= later.count(_OPENERS[outer]):
            alone.append(opened.pop())
            opened.pop()
        else:
            opener = opened.pop()
            if _WORDS.search(text, opener, place) or text[opener] not in "（［":  # not [0, 1)
                found.mismatched.append((opener, place))
    for place in sorted(alone + opened):
        if _needs_no_partner(text, place):
            found.legal.append(place)
        else:
            (found.unclosed if text[place] in CLOSERS else found.unopened).append(place)
    return found


def has_partner_outside(bracket: str, before: str, after: str) -> bool:
    """Whether the text around its sentence pairs a bracket that is alone there."""
    other = (CLOSERS | _OPENERS)[bracket]
    text = after if bracket in CLOSERS else before[::-1]
    return closes(text, bracket, other)


def partner(symbols: Symbols, place: int) -> str:
    """The bracket that pairs with the one at the place, in the same width."""
    if narrow := _NARROW.get(symbols.source[symbols.starts[place]]):
        return _NARROW_FORMS[narrow]
    return (CLOSERS | _OPENERS)[symbols.text[place]]


def matching_edits(symbols: Symbols, opener: int, closer: int) -> tuple[Edit, Edit]:
    """Changing the closing bracket comes first, as writers choose the other with more care."""
    return (
        Edit(closer, closer + 1, partner(symbols, opener)),
        Edit(opener, opener + 1, partner(symbols, closer)),
    )
