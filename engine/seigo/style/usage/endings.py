"""Tell a sentence's polite ending (です・ます) from a plain one (だ・である), and exchange them."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word, surface_of
from seigo.style.usage.inflection import forms_of
from seigo.text.data_files import read_data

CHATTY_SHARE = 0.05  # With more of its sentences like speech, a text may change register at will.
LONGEST_CRY = 4  # words in an exclamation such as これは困った, and half as many in 嘘です

_POLITE = ("です", "ます")
_REQUESTS = ("ください", "下さい")
_CLASSICAL = ("文語", "ラ変", "下二")  # The analyser takes the end of 2つ for such an auxiliary.
_WISHES = ("たい", "欲しい", "ほしい")
_ASKING = ("何", "なに", "なん", "なぜ", "何故", "何で", "なんで", "どう", "どうして", "どこ", "誰")
_GUESSES = ("だろう", "であろう", "でしょう")
_COPULAS = {
    "である": "です",
    "だ": "です",
    "であった": "でした",
    "だった": "でした",
    "であろう": "でしょう",
    "だろう": "でしょう",
}
_PLAIN_COPULAS = {"です": "である", "でした": "であった", "でしょう": "だろう"}
_AFTER_VERBS = {
    "": "ます",
    "た": "ました",
    "だ": "ました",
    "ない": "ません",
    "なかった": "ませんでした",
}
_ABSENT = {"ない": "ありません", "なかった": "ありませんでした"}


class Ending(NamedTuple):
    is_polite: bool
    is_chatty: bool  # The sentence is like speech, in which the registers mix freely.
    is_statement: bool  # A request, a wish or an exclamation may stand in either register.
    is_like_item: bool  # The steps of a list end so, in a verb or an adjective in the present.
    # The share of a text's sentences that may be chatty while this ending still stands out. である
    # always does, and an adjective, which is awkward with です, only in wholly formal text.
    chat_tolerance: float

    @property
    def is_bookish(self) -> bool:
        return self.chat_tolerance == 1


def predicate(words: Sequence[Word]) -> tuple[int, int]:
    """Return the numbers of the first auxiliary at the sentence's end, and of the word after all.

    Closing particles and the full stop are left out.
    """
    end = len(words) - 1
    while end and "終助詞" in words[end - 1].tag:
        end -= 1
    first = end
    while first and words[first - 1].tag.startswith("助動詞"):
        first -= 1
    return first, end


def ending_of(words: Sequence[Word]) -> Ending | None:
    """A sentence that ends in a noun, asks itself a question or has no full stop has none."""
    if len(words) < 2 or words[-1].surface not in "。！？":
        return None
    first, end = predicate(words)
    last, tail = words[end - 1], surface_of(words[max(end - 5, 0) : end])
    is_polite = last.surface in _REQUESTS or any(
        word.base in _POLITE for word in words[max(first - 1, 0) : end]
    )
    is_plain = last.tag.endswith("基本形") and not any(old in last.tag for old in _CLASSICAL)
    if not is_polite and (not is_plain or words[end].surface in ("か", "？")):
        return None
    lists = read_data("wording")["register"]
    is_chatty = words[end].surface not in ("。", "か", "？") or not _chatty_words().isdisjoint(
        [word.base for word in words]
    )
    is_wish = any(word.base in _WISHES for word in words[max(first - 1, 0) : end]) or (
        last.base == "う" and not tail.endswith(_GUESSES)
    )
    is_copula = first < end and words[first].base in ("だ", "です")
    is_cry = end <= (LONGEST_CRY // 2 if is_copula else LONGEST_CRY)
    is_musing = tail.endswith("だろう") and any(word.base in _ASKING for word in words)
    is_statement = words[end].surface == "。" and not (
        is_wish or is_cry or is_musing or tail.endswith(tuple(lists["addresses"]))
    )
    head = words[max(first - 1, 0)]
    if tail.endswith(("である", "であった")):
        tolerance = 1.0
    else:
        is_adjective = head.tag.startswith("形容詞") and head.base not in ("ない", "無い")
        tolerance = 0.0 if is_adjective else CHATTY_SHARE
    is_like_item = not is_copula and last.base not in ("た", "だ", "です")
    return Ending(is_polite, is_chatty, is_statement, is_like_item, tolerance)


@cache
def _chatty_words() -> frozenset[str]:
    return frozenset(read_data("wording")["register"]["chatty"])


def _to_polite(head: Word, tail: str) -> tuple[str, str] | None:
    if head.tag.startswith("動詞") and tail in _AFTER_VERBS:
        forms = forms_of(head.base, head.tag)
        return forms and (forms.before_masu, _AFTER_VERBS[tail])
    if head.base in ("ない", "無い"):
        return {"": ("ありません", ""), "た": ("ありません", "でした")}.get(tail)
    if head.tag.startswith("形容詞") and tail in ("", "た"):
        return head.surface, tail + "です"
    if tail in _ABSENT:
        return head.surface, _ABSENT[tail]
    if tail in ("でない", "でなかった"):
        return head.surface, "では" + _ABSENT[tail[1:]]
    for plain, polite in _COPULAS.items():
        if tail in (plain, "べき" + plain):
            return head.surface, tail.removesuffix(plain) + polite
    return None


def _to_plain(head: Word, tail: str) -> tuple[str, str] | None:
    if head.tag.startswith("動詞") and (forms := forms_of(head.base, head.tag)):
        if head.base in ("ござる", "おる", "いたす", "致す", "申し上げる"):
            return None  # These are polite in themselves.
        plain = {
            "ます": head.base,
            "ました": forms.past,
            "ません": forms.before_nai + "ない",
            "ませんでした": forms.before_nai + "なかった",
            "ましょう": forms.before_u + "う",
        }
        if tail in plain:
            return plain[tail], ""
    for polite, plain_copula in _PLAIN_COPULAS.items():
        before = tail.removesuffix(polite)
        is_inflected = head.tag.startswith("形容詞") or before.endswith(("い", "た"))
        if before != tail and "ません" not in before:
            return head.surface, before + (
                "" if is_inflected and polite == "です" else plain_copula
            )
    return None


def exchanged(words: Sequence[Word], is_polite: bool) -> str | None:
    """Return the predicate in the other register, from the word before its auxiliaries."""
    first, end = predicate(words)
    tail = surface_of(words[first:end])
    if not first or end != len(words) - 1 or words[first - 1].surface == "ん":
        return None
    parts = (_to_plain if is_polite else _to_polite)(words[first - 1], tail)
    return "".join(parts) if parts else None
