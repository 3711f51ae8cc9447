"""Find stray case particles, which no predicate of the sentence can take."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.clauses import CASES, COPULA, LIGHT_VERBS, Clause, clauses
from seigo.models.lexicon.frames import Frames, column
from seigo.pipeline.grammar_findings import GrammarKind
from seigo.text.scripts import kanji_in

# A predicate refuses a particle that stands right before it in less than this share of its uses.
# The share is seldom zero, as a particle may belong to a later predicate: 資料を始まる前に配る.
RARE_OBJECT, RARE_CASE = 0.005, 0.001
DISTANT_OBJECT = 0.08  # a predicate that has を further off this often still takes an object
FEWEST_FOR_OBJECT, FEWEST_FOR_CASE = 100, 1000  # the uses needed to judge a predicate
_IN_PHRASE = ("名詞", "接頭詞", "連体詞", "副詞", "助詞,連体化", "助詞,並立", "助詞,副詞化")
# Any verb of motion can take these nouns with を.
_PATHS = ("上", "中", "内", "間", "沿い", "道", "路", "周り", "付近")
_MOTIONS = (
    "渡る",
    "歩く",
    "走る",
    "通る",
    "飛ぶ",
    "泳ぐ",
    "登る",
    "上る",
    "下る",
    "進む",
    "越える",
)
# The analyser calls these auxiliaries, but after て they are predicates.
_PHASES = ("始める", "はじめる", "続ける", "つづける", "終える", "出す", "直す")
_ENDS_CLAUSE = ("記号,読点", "記号,句点")


class Stray(NamedTuple):
    kind: GrammarKind
    particles: tuple[int, ...]  # word indices; of two を, either may be the wrong one
    predicate: str


def _is_ambiguous(predicate: str) -> bool:
    """Whether the spelling may hide another verb: なる may be 鳴る, and 行った may be of 行う."""
    return predicate == "行く" or (len(predicate) <= 2 and not kanji_in(predicate))


@lru_cache(maxsize=1 << 11)
def _refused(frames: Frames, predicate: str, voice: str) -> tuple[str, ...]:
    """Return the case particles that the predicate does not take."""
    # A passive may be an honorific, which keeps the verb's own particles.
    if predicate in ("", COPULA) or _is_ambiguous(predicate) or "れる" in voice:
        return ()
    uses, shares = frames.of(predicate, voice)
    refused = []
    if uses >= FEWEST_FOR_OBJECT and shares[column("を", True)] < RARE_OBJECT:
        refused += ["を"] * (shares[column("を", False)] < DISTANT_OBJECT)
    for case in CASES if uses >= FEWEST_FOR_CASE else ():
        if case != "を" and shares[column("に" if case == "へ" else case, True)] < RARE_CASE:
            refused.append(case)
    return tuple(refused)


def _needs_a_verb(words: Sequence[Word], start: int, end: int) -> bool:
    """Whether nothing between the を at `start` and the next を or predicate can take it.

    Many words besides verbs can: 駅を中心に, 項目を選択後, 右を赤、左を青にする.
    """
    between = words[start + 1 : end]
    if len(between) > 1 and between[0].tag.startswith(("名詞,サ変", "接頭詞")):
        return all(word.tag.startswith(("名詞,サ変", "名詞,一般", "接頭詞")) for word in between)
    return all(
        word.tag.startswith(_IN_PHRASE) and word.surface not in ("はじめ", "始め", "初め", "に")
        for word in between
    )


def _is_closed(words: Sequence[Word], clause: Clause) -> bool:
    """Whether no particle before the predicate can belong to one after it."""
    for word in words[clause.end : clause.end + 3]:
        if not word.tag.startswith(("助詞,接続助詞", "助詞,終助詞")):
            return word.tag.startswith(_ENDS_CLAUSE)
    return clause.end + 3 > len(words)


def _takes_both(words: Sequence[Word], clause: Clause, first: int, second: int) -> bool:
    """Whether two を are legal in the clause."""
    own = words[clause.start : clause.end]
    return (
        # 店を駅を中心に増やす: the second を and its に are a phrase of their own.
        any(n > second and words[n].surface in "にと" for n in clause.particles)
        or any(word.base == "として" for word in words[second : clause.start])
        # 雨の中を坂を下る, 馬を川を渡らせる
        or [word.surface for word in words[:first][-2:]] in (["の", "中"], ["の", "なか"])
        or (clause.predicate in _MOTIONS and "せる" in clause.voice)
        # 会を規模を広げて続ける
        or any(a.surface in ("て", "で") and b.base in _PHASES for a, b in pairwise(own))
    )


def _stray(
    words: Sequence[Word], clause: Clause, objects: list[int], refused: tuple[str, ...]
) -> Stray | None:
    last, predicate = clause.particles[-1], clause.predicate
    if len(objects) > 1 and predicate:
        first, second = objects[-2:]
        if _needs_a_verb(words, first, second) and not _takes_both(words, clause, first, second):
            return Stray(GrammarKind.SECOND_OBJECT, (first, second), predicate)
    if objects and "を" in refused:
        is_path = objects[-1] and words[objects[-1] - 1].surface.endswith(_PATHS)
        if not is_path and _needs_a_verb(words, objects[-1], clause.start):
            return Stray(GrammarKind.INTRANSITIVE, (objects[-1],), predicate)
        return None
    if last + 1 == clause.start and words[last].surface in refused:
        return Stray(GrammarKind.CASE, (last,), predicate)
    return None


def plain_mends(words: Sequence[Word], stray: Stray) -> list[tuple[int, str]]:
    """Return (word index, new particle) for each way to fix a second を after a verbal noun.

    案を検討をする loses its second を, and 案を検討を始める needs の for its first.
    """
    first, second = stray.particles[0], stray.particles[-1]
    if first == second or not words[second - 1].tag.startswith("名詞,サ変"):
        return []
    is_adjacent = all(w.tag.startswith(("名詞,サ変", "接頭詞")) for w in words[first + 1 : second])
    is_light = words[second + 1].base in LIGHT_VERBS
    return [(second, "")] * is_light + [(first, "の")] * is_adjacent


def strays(frames: Frames, words: Sequence[Word]) -> Iterator[Stray]:
    """Yield the sentence's stray particles.

    A particle that the next predicate refuses may belong to a later one, so it is reported only
    once the clause closes.
    """
    waiting: list[Stray] = []
    for clause in clauses(words):
        if not (waiting or clause.particles):
            continue
        objects = [number for number in clause.particles if words[number].surface == "を"]
        refused = _refused(frames, clause.predicate, clause.voice)
        if waiting:
            passing = (*refused, "を") if objects else refused
            waiting = [each for each in waiting if words[each.particles[0]].surface in passing]
        is_suspect = len(objects) > 1 or (refused and clause.particles)
        if is_suspect and (stray := _stray(words, clause, objects, refused)):
            waiting.append(stray)
        if waiting and _is_closed(words, clause):
            yield from waiting
            waiting = []
