"""A family name in other kanji than the document's usual ones: 斉藤さん among 斎藤さん."""

import re
from collections import Counter

from seigo.style.consistency import ConsistencyLinter
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.letters import KANJI_LETTER
from seigo.style.spellings import Habit, Spelling, Use, commonest
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit

_DATA = read_data("surnames")
_FOLDED = {ord(kanji): row[0] for row in _DATA["kanji"] for kanji in row}
_FAMILIES = {name: row[0] for row in _DATA["names"] for name in row}
_NAME = re.compile(rf"(?<!{KANJI_LETTER})({KANJI_LETTER}{{2,3}}?)({any_of(_DATA['titles'])})")

_MESSAGE = Wording(
    "名前の表記ゆれ: 「{before}」→「{after}」（{after} {most}回）",
    "A name is spelt in two ways: 「{before}」→「{after}」 ({after} {most})",
)
_REASON = Wording(
    "同じ人なら、どちらかが誤りです。別の人なら、このままで構いません。",
    "If this is the same person, one spelling is wrong. If not, leave it as it is.",
)


def _family(name: str) -> str:
    folded = name.translate(_FOLDED)
    return _FAMILIES.get(folded, folded)


class SurnameLinter(ConsistencyLinter):
    """A name with a given name after it is not read, as that is how a new person is introduced."""

    code = "consistency"

    @classmethod
    def read(cls, text: LintText) -> tuple[Use, ...]:
        """Names are compared only before the same title, as another title shows another person."""
        return tuple(
            Use(*found.span(1), Spelling(f"name:{_family(found[1])}{found[2]}", found[1]))
            for found in _NAME.finditer(text.prose)
        )

    def advise(self, group: str, counts: Counter[str]) -> dict[str, Habit]:
        """Other documents speak of other people, and so may a name that is used twice."""
        habit = Habit(commonest(counts), counts, False)
        return {form: habit for form, count in counts.items() if habit.usual and count == 1}

    def finding(self, prose: str, use: Use, habit: Habit) -> LintFinding | None:
        if re.search(f"{use.spelling.form}(?!{any_of(_DATA['titles'])})|{habit.usual}", prose):
            return None  # A sentence that has both spellings tells two people apart.
        message = _MESSAGE.filled(most=habit.counts[habit.usual])
        fixes = ((Edit(use.start, use.end, habit.usual), 0.8),)
        return LintFinding(use.start, use.end, message, _REASON, fixes)
