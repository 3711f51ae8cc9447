"""A Latin name whose capitals or hyphens differ from its other uses: WI-FI among Wi-Fi."""

import re
from collections import Counter

from seigo.style.consistency import ConsistencyLinter
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding
from seigo.style.latin.word_list import Rank, names, rank_of
from seigo.style.latin.words import latin_words
from seigo.style.spellings import Habit, Spelling, Use, is_rare
from seigo.style.variants import advice_for_variant
from seigo.text.edits import Edit

USES_FOR_EACH_LAPSE = 8
FEWEST_AGAINST_LOWER_CASE = 3  # uses of the usual form

_IN_PHRASE = re.compile("(?<=[!-~] )|[!-~]+ [A-Za-z-]")
_AS_CODE = re.compile(
    " ?(?:コマンド|パッケージ|モジュール|ディレクトリ|フォルダ|関数|メソッド|属性|タグ|型)"
)


def _is_lapse(form: str, usual: str) -> bool:
    """Tell whether two forms are surely one name, and the usual one is fit to be advised."""
    key = usual.lower()
    if usual.islower() or names().get(key, usual) != usual:
        return False
    if key in names() or form.count("-") != usual.count("-"):
        return True
    # A first capital may tell a class from its instance, and capitals an acronym from a word.
    is_word = rank_of(key) in (Rank.COMMON, Rank.USUAL)
    return form[1:] != usual[1:] and not (is_word and (form.islower() or usual.isupper()))


class LatinCaseLinter(ConsistencyLinter):
    code = "consistency"

    @classmethod
    def read(cls, text: LintText) -> tuple[Use, ...]:
        """A word in lower case may be a command, or part of an English phrase."""
        prose = text.prose
        return tuple(
            Use(start, end, Spelling("case:" + word.lower().replace("-", ""), word))
            for start, end, word in latin_words(prose)
            if not (
                word.islower() and (_IN_PHRASE.match(prose, start) or _AS_CODE.match(prose, end))
            )
        )

    def advise(self, group: str, counts: Counter[str]) -> dict[str, Habit]:
        return {
            form: habit
            for form, habit in super().advise(group, counts).items()
            if is_rare(habit, form, USES_FOR_EACH_LAPSE)
            and not (form.islower() and habit.counts[habit.usual] < FEWEST_AGAINST_LOWER_CASE)
            and _is_lapse(form, habit.usual)
        }

    def finding(self, prose: str, use: Use, habit: Habit) -> LintFinding:
        return advice_for_variant(use, habit, Edit(use.start, use.end, habit.usual))
