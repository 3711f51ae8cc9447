"""Pair the brackets of a sentence, and tell which of those left over are mistakes."""

import re
from typing import NamedTuple

from seigo.text.edits import Edit
from seigo.text.register import closes
from seigo.text.scripts import JAPANESE
from seigo.text.symbols import Symbols

CLOSERS = dict(zip("「『（【［｛〈《〔", "」』）】］｝〉》〕", strict=True))
_OPENERS = {closer: opener for opener, closer in CLOSERS.items()}
_ALL = "".join((*CLOSERS, *_OPENERS))
# This maps each narrow bracket to the wide form of its partner.
_NARROW = dict(zip("([{｢)]}｣", "）］｝」（［｛「", strict=True))
_NARROW_FORMS = dict(zip("）］｝」（［｛「", ")]}｣([{｢", strict=True))
_BRACKET = re.compile(f"[{_ALL}]")
# A quoted bracket needs no partner: 「（」, "(". Two are a pair or an operator: 「（）」, 「［［」.
_QUOTED = re.compile(
    f"(?<=「)[{_ALL}]{{1,2}}(?=」)|(?<=『)[{_ALL}](?=』)|(?<=（)[「」『』](?=）)"
    f"|(?<=[＂＇｀])[{_ALL}]{{1,2}}(?=[＂＇｀])"
)
# A label ends in a lone bracket: 例）, 注1）, 参考資料）, and in mid-sentence ア）, 2）. This
# matches the text before the bracket.
_LABEL = re.compile(
    f"(?:(?:^|[^{JAPANESE}Aa0])(?:[^ぁ-ん、]{{1,6}}|[ぁ-ん]|例えば|答え|問い)|[0Aa例注]|[^ァ-ー][ァ-ン])$"
)
# Manuals speak of a bracket without using it: ［の直後, ＾［＄.
_MENTIONED = re.compile(f"[［（](?:[のはをがと][^ぁ-ん]|[^{JAPANESE}Aa0「『])")
_FACE = "：；＾＿－＊＞＜＝＠｀＇・☆〜／＼｜"
_WORDS = re.compile(f"[{JAPANESE}]")


class Brackets(NamedTuple):
    """Holds the offsets of the brackets that have no proper partner."""

    legal: list[int]  # these need no partner
    unclosed: list[int]
    unopened: list[int]
    mismatched: list[tuple[int, int]]  # an opening bracket, and a closing one of another kind


def _is_in_emoticon(text: str, place: int) -> bool:
    """Emoticons such as :) and ;-( have a face before the bracket, and (^^; has one after it.

    An opening bracket with words after it is taken for a real one.
    """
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
    """Whether a bracket that is alone in its sentence has a partner in the text around it."""
    other = (CLOSERS | _OPENERS)[bracket]
    text = after if bracket in CLOSERS else before[::-1]
    return closes(text, bracket, other)


def partner(symbols: Symbols, place: int) -> str:
    """Return the bracket that pairs with the one at `place`, in the same width."""
    if narrow := _NARROW.get(symbols.source[symbols.starts[place]]):
        return _NARROW_FORMS[narrow]
    return (CLOSERS | _OPENERS)[symbols.text[place]]


def matching_edits(symbols: Symbols, opener: int, closer: int) -> tuple[Edit, Edit]:
    """Return the two edits that would make a mismatched pair match.

    The edit of the closing bracket comes first, as writers choose the opening one with more care.
    """
    return (
        Edit(closer, closer + 1, partner(symbols, opener)),
        Edit(opener, opener + 1, partner(symbols, closer)),
    )
