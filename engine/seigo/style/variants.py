"""Which words of a sentence can be spelt in another way, and which spelling a writer prefers."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import Lexicon
from seigo.style.analysed import Analysed
from seigo.style.loanwords import split_loanwords
from seigo.style.remarks import VARIANT, LintFinding, Wording
from seigo.style.tables import LONGEST, Tables
from seigo.text.edits import Edit, difference
from seigo.text.scripts import HIRAGANA, KATAKANA, Script, script_of
from seigo.text.symbols import Symbols

FEWEST_FOR_HABIT = 2  # uses of the usual spelling
FEWEST_AGAINST_PROJECT = 3  # uses with which a document keeps a habit of its own
SHORTEST_NEW_LOANWORD = 5  # without its last ー; shorter ones may be two words: ルビ, ルビー

_RUN = re.compile(f"[{KATAKANA}]{{3,}}")
# A title, and a word that is quoted alone, are someone else's spelling.
_CITED = re.compile(
    f"『[^『』]*』|[{KATAKANA}]+(?=さん|[氏社][{HIRAGANA}、。）])|(?<=株式会社)[{KATAKANA}]+"
)
_CONTINUES_VERB = ("助動詞", "助詞,接続助詞", "動詞", "形容詞,非自立", "名詞,接尾,助動詞語幹")
_AFTER_NOUNS = ("だ", "です", "する", "できる", "出来る")

_MESSAGE = Wording(
    "表記ゆれ: 「{before}」→「{after}」（{usual} {most}回、{rare} {few}回）",
    "Inconsistent spelling: 「{before}」→「{after}」 ({usual} {most}, {rare} {few})",
)
_REASONS = {
    False: Wording(
        "どちらも誤りではありません。この文書では「{usual}」の方が多く使われています。",
        "Neither spelling is wrong. This document mostly has 「{usual}」.",
    ),
    True: Wording(
        "どちらも誤りではありません。このプロジェクトでは「{usual}」の方が多く使われています。",
        "Neither spelling is wrong. This project mostly has 「{usual}」.",
    ),
}


class Spelling(NamedTuple):
    group: str  # the same for all spellings of a word
    form: str  # as a dictionary would list it


class Use(NamedTuple):
    start: int  # in the folded sentence
    end: int
    spelling: Spelling


SpellingCounts = Callable[[str], Counter[str]]  # the uses of each form of a group


def word_key(word: Word) -> str:
    """How the table lists a word that is told by its part of speech: 動詞:行なう."""
    part, kind, *_ = word.tag.split(",")
    return f"{part}{kind if kind in ('非自立', '接尾') else ''}:{word.base}"


class VariantFinder:
    def __init__(self, tables: Tables, lexicon: Lexicon, with_kana: bool) -> None:
        self._tables, self._lexicon, self._with_kana = tables, lexicon, with_kana
        self._in_run = lru_cache(maxsize=1 << 12)(self._loanwords)
        self._spelling_of = lru_cache(maxsize=1 << 13)(self._spelling)

    def uses(self, sentence: Analysed) -> tuple[Use, ...]:
        text = sentence.text
        found = [
            Use(run.start() + start, run.start() + end, spelling)
            for run in _RUN.finditer(text)
            for start, end, spelling in self._in_run(run[0])
        ]
        found += self._words(sentence)
        cited = [each.span() for each in _CITED.finditer(text)] if found else []
        return tuple(
            use
            for use in sorted(found)
            if not any(start <= use.start < end for start, end in cited)
            and text[use.start - 1 : use.start] + text[use.end : use.end + 1] != "「」"
        )

    def _loanwords(self, run: str) -> tuple[Use, ...]:
        if not (words := split_loanwords(run, self._tables)):
            stem = run.removesuffix("ー")
            is_long = len(stem) >= SHORTEST_NEW_LOANWORD and stem[-1] not in "ーン"
            return (Use(0, len(run), Spelling(stem, run)),) if is_long else ()
        uses, start = [], 0
        for word in words:
            if group := self._tables.group(word):
                uses.append(Use(start, start + len(word), Spelling(group, word)))
            start += len(word)
        return tuple(uses)

    def _spelling(self, word: Word) -> Spelling | None:
        if word.is_name or not (group := self._tables.group(word_key(word), self._with_kana)):
            return None
        # The analyser often takes 行った for the wrong verb.
        alike = (each for each, _ in self._lexicon.entries(word.surface))
        if any(
            each.reading != word.reading for each in alike if each.tag[:2] == "動詞" == word.tag[:2]
        ):
            return None
        return Spelling(group, word.base)

    def _noun_at(self, sentence: Analysed, start: int) -> str:
        """The analyser may have it as several words."""
        nouns = self._tables.variants.prefixes(sentence.text[start : start + LONGEST])
        while nouns and start + len(nouns[-1]) not in sentence.starts:
            nouns.pop()
        return nouns[-1] if nouns else ""

    def _words(self, sentence: Analysed) -> Iterator[Use]:
        text, done = sentence.text, 0
        for word, start in zip(sentence.words, sentence.starts, strict=False):
            if start < done:
                continue
            noun = self._noun_at(sentence, start) if "一" <= word.surface < "\ua000" else ""
            if noun and _is_noun(sentence, start, start + len(noun)):
                done = start + len(noun)
                if not (word.is_name or _is_in_compound(text, start, done)):
                    yield Use(start, done, Spelling(self._tables.group(noun), noun))
            elif spelling := self._spelling_of(word):
                yield Use(start, start + len(word.surface), spelling)


def _is_noun(sentence: Analysed, start: int, end: int) -> bool:
    """問い合わせ is also the stem of a verb, which keeps its okurigana."""
    words, number = sentence.words, sentence.starts.index(end)
    following = words[number] if number < len(words) else None
    if following and following.tag.startswith(_CONTINUES_VERB):
        return following.base in _AFTER_NOUNS
    if following and following.surface in ("方", "がち", "、"):
        return following.surface == "、" and _is_bare(sentence.text, end)
    # を申し込みに行く, を受け付け中
    return _is_bare(sentence.text, end) or sentence.text[start - 1 : start] != "を"


def _is_bare(text: str, end: int) -> bool:
    """Whether it ends without okurigana, as no verb does."""
    return script_of(text[end - 1]) == Script.KANJI and text[end - 1] not in "出見寝着居得"


def _is_in_compound(text: str, start: int, end: int) -> bool:
    """Compounds have their own customs: a writer of 申し込み still writes 申込書."""
    beside = text[start - 1 : start] + text[end : end + 1]
    is_joined = any(script_of(each) in (Script.KANJI, Script.KATAKANA) for each in beside)
    return is_joined and script_of(text[end - 1]) == Script.KANJI


def by_group(counts: Mapping[Spelling, int]) -> dict[str, Counter[str]]:
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for (group, form), count in counts.items():
        groups[group][form] = count
    return dict(groups)


class Habit(NamedTuple):
    usual: str
    counts: Counter[str]
    is_of_project: bool


def _usual(counts: Counter[str], fewest: int) -> str:
    (form, most), *others = counts.most_common(2)
    return form if most >= fewest and all(count < most for _, count in others) else ""


def habits(own: Iterable[Spelling], others: SpellingCounts) -> dict[str, Habit]:
    """By group, where a document departs from its usual spelling or from its project's."""
    found = {}
    for group, counts in by_group(Counter(own)).items():
        habit = Habit(_usual(counts, FEWEST_FOR_HABIT), counts, False)
        if (elsewhere := others(group)) and counts[habit.usual] < FEWEST_AGAINST_PROJECT:
            together = counts + elsewhere
            if usual := _usual(together, FEWEST_FOR_HABIT):
                habit = Habit(usual, together, True)
        if habit.usual and counts.keys() != {habit.usual}:
            found[group] = habit
    return found


def remark_on(use: Use, habit: Habit, symbols: Symbols) -> LintFinding | None:
    """None if the word is inflected where the two spellings differ."""
    rare, usual = use.spelling.form, habit.usual
    start, end, text = difference(rare, usual)
    if not symbols.text.startswith(rare[:end], use.start, use.end):
        return None
    edit = Edit(*symbols.source_span(use.start + start, use.start + end), text)
    most, few = habit.counts[usual], habit.counts[rare]
    return LintFinding(
        *symbols.source_span(use.start, use.end),
        VARIANT,
        ((edit, most / (most + few)),),
        _MESSAGE.filled(usual=usual, most=most, rare=rare, few=few),
        _REASONS[habit.is_of_project].filled(usual=usual),
        is_hint=True,
    )
