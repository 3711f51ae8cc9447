"""Radicals and simplified Chinese characters that stand for kanji."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import islice, product

from seigo.style.analysed import Analysed
from seigo.style.remarks import ODD_CHARACTER, LintFinding, Wording
from seigo.text.edits import Edit
from seigo.text.mask import has_kana
from seigo.text.old_kanji import MODERN_FORMS
from seigo.text.scripts import JAPANESE, KANJI, kanji_in
from seigo.text.symbols import fold

RADICALS = "\u2e80-\u2fd5"
LONGEST_COMPOUND = 8  # a longer run of kanji with a simplified one is Chinese
MOST_READINGS = 8  # of a run whose characters each stand for several kanji
CONTEXT = 8  # characters on either side
RADICAL_CONFIDENCE, SIMPLIFIED_CONFIDENCE = 0.98, 0.9

# The radicals that NFKC leaves alone and that look like a whole kanji, from Unicode's
# EquivalentUnifiedIdeograph.txt.
_SUPPLEMENT = dict(
    zip(
        "⺎⺒⺓⺝⺟⺠⺩⺬⻁⻄⻆⻑⻗⻘⻝⻣⻤⻨⻩⻫⻭⻯⻱⻲",
        "兀巳幺月母民王示虎西角長雨青食骨鬼麦黄斉歯竜龜亀",
        strict=True,
    )
)
_RADICAL_RUN = re.compile(f"[{RADICALS}]+")
_ABOUT_RADICALS = re.compile("部首|康[熙煕]|偏旁|U\\+2[EF]")
_ABOUT_CHINESE = re.compile(
    "中国語|[簡繁][体體]字|北京語|広東語|普通話|中文|[拼ピ][音ン]イン|拼音|異体字"
)
_KANJI_RUN = f"[{KANJI}]+"  # slow to compile, and seldom needed
_QUOTATION = re.compile('[「『（(“"《〈【][^「『（(“"《〈【」』）)”》〉】]*[」』）)”"》〉】]')
_FREE_NOUNS = ("名詞,一般", "名詞,サ変")
_KANA_BESIDE = re.compile("[ぁ-ヺー]")

_RADICAL = Wording(
    "漢字ではなく部首の文字です: 「{before}」（{codes}）→「{after}」",
    "A radical, not the kanji: 「{before}」 ({codes})→「{after}」",
)
_RADICAL_REASON = Wording(
    "見た目は同じでも別の文字で、検索に掛かりません。PDFからのコピーでよく紛れ込みます。",
    "It looks the same, but a search will not find it. Text copied from a PDF often has these.",
)
_SIMPLIFIED = Wording(
    "中国語の簡体字です: 「{before}」→「{after}」", "Simplified Chinese: 「{before}」→「{after}」"
)
_SIMPLIFIED_REASON = Wording(
    "日本語では使わない字体で、日本の字体に直すと日本語の語になります。",
    "Japanese does not use this form. With its own, this is a Japanese word.",
)


def _kanji_for(radical: str) -> str:
    kanji = _SUPPLEMENT.get(radical) or unicodedata.normalize("NFKC", radical)
    # Some radicals map to forms that Japanese lacks: ⼾ to 戶, not 戸.
    return kanji if kanji.encode("shift_jis", "ignore") else MODERN_FORMS.get(kanji, kanji)


def radicals(prose: str) -> Iterator[LintFinding]:
    """One that stands alone, as in 「⼈」, is meant."""
    for run in () if _ABOUT_RADICALS.search(prose) else _RADICAL_RUN.finditer(prose):
        (start, end), kanji = run.span(), "".join(map(_kanji_for, run[0]))
        beside = prose[start - 1 : start] + prose[end : end + 1]
        is_in_text = len(kanji) > 1 or re.search(f"[{JAPANESE}0-9０-９]", beside)
        if is_in_text and not _RADICAL_RUN.search(kanji):
            codes = " ".join(f"U+{ord(each):04X}" for each in run[0][:3])
            fixes = ((Edit(start, end, kanji), RADICAL_CONFIDENCE),)
            message = _RADICAL.filled(codes=codes)
            yield LintFinding(
                start, end, ODD_CHARACTER, fixes, message, _RADICAL_REASON, is_sure=True
            )


def _japanese_cost(prose: str, run: re.Match[str], reading: str) -> int | None:
    """The analyser's cost, if the run then is ordinary words, with no stray kanji among them."""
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


def simplified_kanji(prose: str, japanese_forms: Mapping[str, str]) -> Iterator[LintFinding]:
    """In Japanese words among kana. Chinese names and quotations keep their own forms."""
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
            fixes = ((Edit(start, end, min(fitting)[1]), SIMPLIFIED_CONFIDENCE),)
            yield LintFinding(start, end, ODD_CHARACTER, fixes, _SIMPLIFIED, _SIMPLIFIED_REASON)
