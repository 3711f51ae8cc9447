"""Brackets without a partner: those that are legal, and those closed by the wrong kind."""

import re
from typing import NamedTuple

from seigo.text.edits import Edit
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


def brackets(text: str) -> Brackets:
    found = Brackets([], [], [], [])
    if not (places := [bracket.start() for bracket in _BRACKET.finditer(text)]):
        return found
    found.legal.extend(place for each in _QUOTED.finditer(text) for place in range(*each.span()))
    opened = found.unclosed
    for number, place in enumerate(places):
        if place in found.legal:
            continue
        if text[place] in CLOSERS:
            opened.append(place)
            continue
        due = CLOSERS[text[opened[-1]]] if opened else ""
        if text[place] == due:
            opened.pop()
            continue
        later = [text[each] for each in places[number + 1 :]]
        is_owed = bool(due) and later.count(due) <= later.count(_OPENERS[due])
        if _is_in_emoticon(text, place) and not is_owed:
            found.legal.append(place)
        elif is_owed:
            opener = opened.pop()
            if _WORDS.search(text, opener, place) or text[opener] not in "（［":  # not [0, 1)
                found.mismatched.append((opener, place))
        elif text[place] in "）］〕】" and _LABEL.search(text[max(place - 8, 0) : place]):
            found.legal.append(place)
        else:
            found.unopened.append(place)
    found.legal.extend(place for place in opened if _is_in_emoticon(text, place))
    opened[:] = [place for place in opened if place not in found.legal]
    return found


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
