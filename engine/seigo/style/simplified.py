"""Simplified Chinese characters that stand for kanji."""

import re
from collections.abc import Iterator
from itertools import islice, product

from seigo.style.analysed import Analysed
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.odd_characters import OddCharacterLinter
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit
from seigo.text.mask import has_kana
from seigo.text.scripts import KANJI, kanji_in
from seigo.text.symbols import fold

LONGEST_COMPOUND = 8  # a longer run of kanji with a simplified one is Chinese
MOST_READINGS = 8  # of a run whose characters each stand for several kanji
CONTEXT = 8  # characters on either side
CONFIDENCE = 0.9

_ABOUT_CHINESE = re.compile(any_of(read_data("odd_characters")["about_chinese"]))
_KANJI_RUN = f"[{KANJI}]+"  # slow to compile, and seldom needed
_QUOTATION = re.compile('[「『（(“"《〈【][^「『（(“"《〈【」』）)”》〉】]*[」』）)”"》〉】]')
_FREE_NOUNS = ("名詞,一般", "名詞,サ変")
_KANA_BESIDE = re.compile("[ぁ-ヺー]")

_MESSAGE = Wording(
    "中国語の簡体字です: 「{before}」→「{after}」", "Simplified Chinese: 「{before}」→「{after}」"
)
_REASON = Wording(
    "日本語では使わない字体で、日本の字体に直すと日本語の語になります。",
    "Japanese does not use this form. With its own, this is a Japanese word.",
)


def _japanese_cost(prose: str, run: re.Match[str], reading: str) -> int | None:
    """Return the analyser's cost of the reading, or None unless it makes ordinary words."""
    head = fold(prose[max(run.start() - CONTEXT, 0) : run.start()])
    fixed = Analysed.of(head + fold(reading + prose[run.end() : run.end() + CONTEXT]))
    changed = [len(head) + n for n, kanji in enumerate(reading) if kanji != run[0][n]]
    # Japanese has some of these forms as rare kanji of its own, such as 仆 in 仆れる.
    is_rare_kanji = run[0].encode("shift_jis", "ignore").decode("shift_jis") == run[0]
    for word, start in zip(fixed.words, fixed.starts, strict=False):
        end = start + len(word.surface)
        if end <= len(head) or start >= len(head) + len(reading):
            continue
        is_stray = len(word.surface) == 1 < len(reading) and word.tag.startswith(_FREE_NOUNS)
        is_name = word.is_name and "地域,国" not in word.tag
        is_unproven = is_rare_kanji and start in changed and len(kanji_in(word.surface)) == 1
        if not word.reading or is_name or is_stray or is_unproven:
            return None
    return fixed.cost


class SimplifiedLinter(OddCharacterLinter):
    """Marks only Japanese words among kana. Chinese names and quotations keep their forms."""

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        prose, japanese_forms = text.prose, text.tables.simplified
        if japanese_forms.keys().isdisjoint(prose) or _ABOUT_CHINESE.search(prose):
            return
        quoted = [each.span() for each in _QUOTATION.finditer(prose) if not has_kana(each[0])]
        for run in re.finditer(_KANJI_RUN, prose):
            start, end = run.span()
            if japanese_forms.keys().isdisjoint(run[0]) or end - start > LONGEST_COMPOUND:
                continue
            beside = prose[start - 1 : start] + prose[end : end + 1]
            if not _KANA_BESIDE.search(beside) or any(a < start < b for a, b in quoted):
                continue
            choices = product(*(japanese_forms.get(each, each) for each in run[0]))
            readings = ["".join(each) for each in islice(choices, MOST_READINGS)]
            costs = {each: _japanese_cost(prose, run, each) for each in readings}
            if fitting := [(cost, each) for each, cost in costs.items() if cost is not None]:
                fixes = ((Edit(start, end, min(fitting)[1]), CONFIDENCE),)
                yield LintFinding(start, end, _MESSAGE, _REASON, fixes)
