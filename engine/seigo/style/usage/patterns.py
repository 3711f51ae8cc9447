"""Match patterns of analysed words. docs/reference/usage.md describes their notation."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word
from seigo.style.facts import READ_TOGETHER, LintText

MOST_REPEATS = 12  # words that a term with + or * may take
KEY_LENGTH = 2  # characters by which a spelling is looked up

_OPEN_WORD = re.compile(r"([\[{])(\S+)[\]}]")
# The analyser may give a verb such as 達する or 投じる another dictionary form.
_OTHER_BASES = {"する": "す", "じる": "ずる"}
_COUNTS = {"?": (0, 1), "*": (0, MOST_REPEATS), "+": (1, MOST_REPEATS)}


@cache
def _keys_of(spellings: frozenset[str]) -> frozenset[str]:
    return frozenset(each[:KEY_LENGTH] for each in spellings)


class Choice:
    """Holds the alternatives of one term: spellings, and tags such as #動詞&連用形."""

    __slots__ = ("_initials", "_longest", "spellings", "tags")  # There are thousands of them.

    def __init__(self, source: str) -> None:
        options = source.split("|")
        spelt = [each for each in options if each[0] != "#"]
        spelt += [s[0] + _OTHER_BASES[s[1:]] for s in spelt if s[1:] in _OTHER_BASES]
        self.spellings = frozenset(spelt)
        self.tags = tuple(each[1:].split("&") for each in options if each[0] == "#")
        self._initials = "".join({each[0] for each in self.spellings})
        self._longest = max(map(len, self.spellings), default=0)

    @property
    def keys(self) -> frozenset[str]:
        return _keys_of(self.spellings)

    def ends(self, words: Sequence[Word], first: int) -> Iterator[int]:
        """Yield the number of the word after each match that begins at this word.

        A spelling may be several whole words, of which the last may be inflected.
        """
        if first >= len(words):
            return
        head, (surface, tag, base, _) = "", words[first]
        may_be_spelt = surface[:1] in self._initials or base[:1] in self._initials
        for number in range(first, len(words)) if may_be_spelt else ():
            if len(head) >= self._longest:
                break
            word = words[number]
            if head + word.surface in self.spellings or head + word.base in self.spellings:
                yield number + 1
            head += word.surface
        for start, *rest in self.tags:
            if tag.startswith(start) and all(part in tag for part in rest):
                yield first + 1
                return

    def begins_at(self, words: Sequence[Word], first: int) -> bool:
        return any(self.ends(words, first))

    def ends_at(self, words: Sequence[Word], end: int) -> bool:
        firsts = range(max(end - max(self._longest, 1), 0), end)
        return any(end in self.ends(words, first) for first in firsts)


choice_of = cache(Choice)


class Term(NamedTuple):
    choice: Choice
    test: str  # ! and ^ look ahead and behind, ~ takes any other word, and "" takes the choice
    is_context: bool  # it must be there, but is not marked
    least: int
    most: int
    replacements: tuple[str, ...]

    @property
    def is_spelt_out(self) -> bool:
        """Whether every match holds one of its spellings."""
        return bool(self.least) and not self.test and not self.choice.tags

    def steps(self, words: Sequence[Word], first: int) -> Iterator[int]:
        if self.test != "~":
            yield from self.choice.ends(words, first)
        elif first < len(words) and not self.choice.begins_at(words, first):
            yield first + 1


@cache
def _term(source: str) -> Term:
    body, arrow, replacements = source.partition(">")
    is_context, body = body[0] == "=", body.removeprefix("=")
    test = body[0] if body[0] in "!^~" else ""
    least, most = _COUNTS.get(body[-1], (1, 1))
    choice = choice_of(body.removeprefix(test).rstrip("?*+"))
    new = tuple(replacements.split("/")) if arrow else ()
    return Term(choice, test, is_context or test in ("!", "^"), least, most, new)


Pattern = tuple[Term, ...]
Borders = tuple[int, ...]  # the number of each term's first word, and then that of the word after


def _with_open_word(word: re.Match[str]) -> str:
    tag = "#名詞" if word[1] == "[" else "#動詞"
    return f"!{word[2]} {tag}>{word[2].partition('|')[0]}"


def parse(source: str) -> Pattern:
    return tuple(map(_term, _OPEN_WORD.sub(_with_open_word, source).split()))


def _match(terms: Pattern, words: Sequence[Word], at: int, taken: int = 0) -> Borders | None:
    """Return where each term ends. One that repeats takes as few words as it can."""
    if not terms:
        return ()
    term = terms[0]
    if term.test in ("!", "^"):
        look = term.choice.begins_at if term.test == "!" else term.choice.ends_at
        rest = None if look(words, at) else _match(terms[1:], words, at)
        return None if rest is None else (at, *rest)
    if taken >= term.least and (rest := _match(terms[1:], words, at)) is not None:
        return (at, *rest)
    for end in term.steps(words, at) if taken < term.most else ():
        if (rest := _match(terms, words, end, taken + 1)) is not None:
            return rest
    return None


def matches(pattern: Pattern, words: Sequence[Word]) -> Iterator[Borders]:
    opening = next(term for term in pattern if term.test not in ("!", "^"))
    for first in range(len(words)):
        if opening.least and not any(opening.steps(words, first)):
            continue
        if (ends := _match(pattern, words, first)) is not None:
            yield (first, *ends)


@lru_cache(maxsize=READ_TOGETHER)  # Several linters ask for the same sentences.
def keys_in(text: LintText) -> frozenset[str]:
    """Return the keys of all the spellings that may match in the sentence."""
    folded, words, starts, _ = text.analysed
    return frozenset(
        [folded[start : start + KEY_LENGTH] for start in starts]
        + [word.base[:KEY_LENGTH] for word in words]
        + [word.surface for word in words]
    )
