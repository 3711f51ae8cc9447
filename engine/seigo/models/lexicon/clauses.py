"""Find the predicates of a sentence, and the particles that stand before each."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word

CASES = ("が", "を", "に", "で", "と", "へ", "から")
PARTICLES = (*CASES, "の", "は", "も")
COPULA = "だ"  # the predicate of any noun that is no adjective
LIGHT_VERBS = {
    **dict.fromkeys(("する", "いたす", "致す", "なさる"), "する"),
    **dict.fromkeys(("できる", "出来る"), "できる"),
}
# These auxiliaries change which particles a verb takes. A potential verb is a word of its own.
_VOICES = {
    **dict.fromkeys(("れる", "られる"), "れる"),
    **dict.fromkeys(("せる", "させる", "しめる"), "せる"),
    **dict.fromkeys(("たい", "やすい", "にくい", "づらい", "がたい", "ある"), "たい"),
    **dict.fromkeys(("もらう", "もらえる", "いただく", "いただける", "頂く", "ほしい"), "もらう"),
}


class _Role(Enum):
    OTHER = auto()
    PARTICLE = auto()
    PREDICATE = auto()
    COPULA = auto()
    AUXILIARY = auto()


class Clause(NamedTuple):
    """Positions are word indices. A particle may really belong to a later clause's predicate."""

    particles: list[int]
    start: int  # where the predicate begins, or len(words) if the sentence ends without one
    end: int  # where its auxiliaries end
    predicate: str  # its dictionary form: 書く, 検討する; empty if there is none
    voice: str  # "れる", "せる", "たい" or "もらう", several of them in a row, or none


@lru_cache(maxsize=1 << 11)
def _role(tag: str) -> _Role:
    if tag.startswith(("助詞,格助詞,一般", "助詞,格助詞,引用", "助詞,連体化", "助詞,係助詞")):
        return _Role.PARTICLE
    if tag.startswith(("動詞,自立", "形容詞,自立")):
        return _Role.PREDICATE
    if tag.startswith("助動詞") and ("特殊・ダ" in tag or "特殊・デス" in tag):
        return _Role.COPULA
    if tag.startswith(("動詞", "形容詞", "助動詞")):
        return _Role.AUXILIARY
    return _Role.OTHER


def _head(words: Sequence[Word], number: int, role: _Role) -> tuple[int, str]:
    """Return where the predicate begins, and its dictionary form."""
    word, before = words[number], words[number - 1] if number else None
    if not before or not before.tag.startswith("名詞"):
        return number, COPULA if role is _Role.COPULA else word.base
    if role is _Role.COPULA:
        return number - 1, before.base * ("形容動詞" in before.tag) + COPULA
    if word.base in LIGHT_VERBS:
        return number - 1, before.base + LIGHT_VERBS[word.base]
    return number, word.base


def clauses(words: Sequence[Word]) -> Iterator[Clause]:
    roles = [_role(word.tag) for word in words]
    particles: list[int] = []
    end = 0
    for number, role in enumerate(roles):
        if role is _Role.OTHER or number < end:
            continue
        if role is _Role.PARTICLE:
            if words[number].surface in PARTICLES:
                particles.append(number)
            continue
        start, predicate = _head(words, number, role)
        end, voice = number + 1, ""
        while end < len(words):
            is_linked = words[end].surface in ("て", "で") and end + 1 < len(words)
            if roles[end + is_linked] not in (_Role.AUXILIARY, _Role.COPULA):
                break
            end += 1 + is_linked
            voice += _VOICES.get(words[end - 1].base, "")
        yield Clause(particles, start, end, predicate, voice * (role is not _Role.COPULA))
        particles = []
    if particles:
        yield Clause(particles, len(words), len(words), "", "")
