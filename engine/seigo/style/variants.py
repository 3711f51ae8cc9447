"""Words that a document spells in more than one accepted way: サーバ among many サーバー."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from seigo.config.settings import Settings
from seigo.models.lexicon.analyser import Word
from seigo.models.model import Model
from seigo.style.analysed import Analysed
from seigo.style.consistency import ConsistencyLinter
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.kana_variants import is_bound, is_kana_group, kana_group, may_advise
from seigo.style.listed_variants import listed_uses
from seigo.style.loanwords import split_loanwords
from seigo.style.spellings import Habit, Spelling, Use
from seigo.style.tables import LONGEST, tables_of
from seigo.text.data_files import read_data
from seigo.text.edits import Edit, difference
from seigo.text.scripts import HIRAGANA, KATAKANA, Script, script_of
from seigo.text.symbols import to_symbols

SHORTEST_NEW_LOANWORD = 5  # without its last ー; shorter ones may be two words: ルビ, ルビー

_RUN = re.compile(f"[{KATAKANA}]{{3,}}")
# A title, and a word that is quoted alone, are someone else's spelling.
_CITED = re.compile(
    f"『[^『』]*』|[{KATAKANA}]+(?=さん|[氏社][{HIRAGANA}、。）])|(?<=株式会社)[{KATAKANA}]+"
)
_CONTINUES_VERB = ("助動詞", "助詞,接続助詞", "動詞", "形容詞,非自立", "名詞,接尾,助動詞語幹")
_DATA = read_data("variants")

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


def word_key(word: Word) -> str:
    """Name a word as the table does, by its part of speech and base form: 動詞:行なう."""
    part, kind, *_ = word.tag.split(",")
    return f"{part}{kind if kind in ('非自立', '接尾') else ''}:{word.base}"


def advice_for_variant(use: Use, habit: Habit, edit: Edit) -> LintFinding:
    """Advise the usual spelling of a word, with the counts of both."""
    rare, usual = use.spelling.form, habit.usual
    most, few = habit.counts[usual], habit.counts[rare]
    message = _MESSAGE.filled(usual=usual, most=most, rare=rare, few=few)
    reason = _REASONS[habit.is_of_project].filled(usual=usual)
    return LintFinding(use.start, use.end, message, reason, ((edit, most / (most + few)),))


class _Finder:
    def __init__(self, model: Model, with_kana: bool) -> None:
        self._tables, self._lexicon, self._with_kana = tables_of(model), model.lexicon, with_kana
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
        if listed := list(listed_uses(sentence, self._with_kana)):
            apart = (u for u in found if all(u.end <= at or to <= u.start for at, to, _ in listed))
            found = [*listed, *apart]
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

    def _group_of(self, word: Word) -> str:
        """Name a word's group without its part of speech, so that the word gets one advice."""
        key = word_key(word)
        group = self._with_kana and kana_group(word, self._tables.group(key, True))
        return group or self._tables.group(key).rpartition(":")[2]

    def _spelling(self, word: Word) -> Spelling | None:
        if word.is_name or not (group := self._group_of(word)):
            return None
        # The analyser often takes 行った for the wrong verb.
        alike = (each for each, _ in self._lexicon.entries(word.surface))
        if any(
            each.reading != word.reading for each in alike if each.tag[:2] == "動詞" == word.tag[:2]
        ):
            return None
        return Spelling(group, word.base)

    def _noun_at(self, sentence: Analysed, start: int) -> str:
        """Find the longest listed noun, which the analyser may have cut into several words."""
        nouns = self._tables.variants.prefixes(sentence.text[start : start + LONGEST])
        while nouns and start + len(nouns[-1]) not in sentence.starts:
            nouns.pop()
        return nouns[-1] if nouns else ""

    def _words(self, sentence: Analysed) -> Iterator[Use]:
        text, done = sentence.text, 0
        for number, (word, start) in enumerate(zip(sentence.words, sentence.starts, strict=False)):
            if start < done:
                continue
            noun = self._noun_at(sentence, start) if "一" <= word.surface < "\ua000" else ""
            if noun and _is_noun(sentence, start, start + len(noun)):
                done = start + len(noun)
                if not (word.is_name or _is_in_compound(text, start, done)):
                    yield Use(start, done, Spelling(self._tables.group(noun), noun))
            elif spelling := self._spelling_of(word):
                end = start + len(word.surface)
                if not (is_kana_group(spelling.group) and is_bound(sentence, number)):
                    yield Use(start, end, spelling)


def _is_noun(sentence: Analysed, start: int, end: int) -> bool:
    """問い合わせ is also the stem of a verb, which keeps its okurigana."""
    words, number = sentence.words, sentence.starts.index(end)
    following = words[number] if number < len(words) else None
    if following and following.tag.startswith(_CONTINUES_VERB):
        return following.base in _DATA["after_nouns"]
    if following and following.surface in _DATA["after_verbs"]:
        return False
    if following and following.surface == "、":
        return _is_bare(sentence.text, end)
    # After を it is a verb: を申し込みに行く, を受け付け中.
    return _is_bare(sentence.text, end) or sentence.text[start - 1 : start] != "を"


def _is_bare(text: str, end: int) -> bool:
    """Tell whether the word ends without okurigana, as no verb does."""
    return script_of(text[end - 1]) == Script.KANJI and text[end - 1] not in _DATA["bare_stems"]


def _is_in_compound(text: str, start: int, end: int) -> bool:
    """Compounds have their own customs: a writer of 申し込み still writes 申込書."""
    beside = text[start - 1 : start] + text[end : end + 1]
    is_joined = any(script_of(each) in (Script.KANJI, Script.KATAKANA) for each in beside)
    return is_joined and script_of(text[end - 1]) == Script.KANJI


_finder = lru_cache(maxsize=4)(_Finder)


class VariantLinter(ConsistencyLinter):
    """Compares the spellings of loanwords, and okurigana."""

    code = "variant"
    setting = "variants"
    with_kana = False

    @classmethod
    def is_enabled(cls, settings: Settings) -> bool:
        return super().is_enabled(settings) and settings.kana_variants == cls.with_kana

    @classmethod
    def read(cls, text: LintText) -> tuple[Use, ...]:
        return _finder(text.model, cls.with_kana).uses(text.analysed)

    def advise(self, group: str, counts: Counter[str]) -> dict[str, Habit]:
        advice = super().advise(group, counts)
        if not is_kana_group(group):
            return advice
        return {form: habit for form, habit in advice.items() if may_advise(habit, form)}

    def finding(self, prose: str, use: Use, habit: Habit) -> LintFinding | None:
        symbols, rare, usual = to_symbols(prose), use.spelling.form, habit.usual
        start, end, text = difference(rare, usual)
        if not symbols.text.startswith(rare[:end], use.start, use.end):
            return None  # the word is inflected where the two spellings differ
        edit = Edit(*symbols.source_span(use.start + start, use.start + end), text)
        in_prose = Use(*symbols.source_span(use.start, use.end), use.spelling)
        return advice_for_variant(in_prose, habit, edit)


class KanaVariantLinter(VariantLinter):
    """Also compares kana with kanji: ください and 下さい."""

    with_kana = True
