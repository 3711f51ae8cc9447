"""Radicals that stand for the kanji they look like, as in text copied from a PDF."""

import re
from collections.abc import Iterator

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.odd_characters import OddCharacterLinter
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit
from seigo.text.radicals import kanji_for
from seigo.text.scripts import JAPANESE

CONFIDENCE = 0.98

_RUN = re.compile("[\u2e80-\u2fd5]+")
_ABOUT_RADICALS = re.compile(any_of(read_data("odd_characters")["about_radicals"]))

_MESSAGE = Wording(
    "漢字ではなく部首の文字です: 「{before}」（{codes}）→「{after}」",
    "A radical, not the kanji: 「{before}」 ({codes})→「{after}」",
)
_REASON = Wording(
    "見た目は同じでも別の文字で、検索に掛かりません。PDFからのコピーでよく紛れ込みます。",
    "It looks the same, but a search will not find it. Text copied from a PDF often has these.",
)


class RadicalLinter(OddCharacterLinter):
    """Leaves a radical that stands alone, as in 「⼈」, and any in a passage about radicals."""

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        prose = text.prose
        if not _RUN.search(prose) or _ABOUT_RADICALS.search(prose):
            return
        for run in _RUN.finditer(prose):
            (start, end), kanji = run.span(), "".join(map(kanji_for, run[0]))
            beside = prose[start - 1 : start] + prose[end : end + 1]
            is_in_text = len(kanji) > 1 or re.search(f"[{JAPANESE}0-9０-９]", beside)
            if is_in_text and not _RUN.search(kanji):
                message = _MESSAGE.filled(codes=" ".join(f"U+{ord(c):04X}" for c in run[0][:3]))
                fixes = ((Edit(start, end, kanji), CONFIDENCE),)
                yield LintFinding(start, end, message, _REASON, fixes, is_sure=True)
