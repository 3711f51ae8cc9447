"""Widths, numerals, commas, full stops and spaces that depart from a document's habit."""

from collections import Counter

from seigo.style.consistency import ConsistencyLinter
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.spellings import Habit, Use, habit_of
from seigo.style.typography import conventions as c
from seigo.text.edits import Edit
from seigo.text.mask import INSIDE

FEWEST_USES = 3  # of the usual form
USES_FOR_EACH_LAPSE = 50
CONFIDENCE = 0.85

_TOPICS = {
    c.DIGITS: Wording("数字の全角と半角", "width of digits"),
    c.LETTERS: Wording("英字の全角と半角", "width of letters"),
    c.BRACKETS: Wording("括弧の全角と半角", "width of brackets"),
    c.COMMA: Wording("読点", "comma"),
    c.STOP: Wording("句点", "full stop"),
    c.SPACING: Wording("英単語の前後の空白", "spacing around Latin words"),
    **dict.fromkeys((c.NUMERALS, c.NATIVE_NUMERALS), Wording("算用数字と漢数字", "numerals")),
}
_FORMS = {
    c.NARROW: Wording("半角", "half-width characters"),
    c.WIDE: Wording("全角", "full-width characters"),
    c.ARABIC: Wording("算用数字", "digits"),
    c.IN_KANJI: Wording("漢数字", "kanji numerals"),
    c.SPACED: Wording("空白を入れる書き方", "spaces there"),
    c.TIGHT: Wording("空白を入れない書き方", "no spaces there"),
}


def _message(group: str) -> Wording:
    topic, change = _TOPICS[group], "「{before}」→「{after}」"
    return Wording(f"{topic.ja}が不統一です: {change}", f"Inconsistent {topic.en}: {change}")


def _reason(habit: Habit) -> Wording:
    form = _FORMS.get(habit.usual) or Wording(f"「{habit.usual}」", f"「{habit.usual}」")
    ja, en = ("プロジェクト", "project") if habit.is_of_project else ("文書", "document")
    return Wording(
        f"どちらも誤りではありません。この{ja}では、ほとんどが{form.ja}です。",
        f"Neither is wrong. This {en} nearly always has {form.en}.",
    )


def _has_wide_singles(counts: Counter[str]) -> bool:
    """A common convention has a single digit or letter full-width, and longer runs half-width."""
    is_habit = counts[c.WIDE + c.ALONE] > max(1, counts[c.NARROW + c.ALONE])
    return is_habit and counts[c.NARROW] > counts[c.WIDE]


def _merged(counts: Counter[str], without_singles: bool) -> Counter[str]:
    merged: Counter[str] = Counter()
    for form, count in counts.items():
        if not (without_singles and form.endswith(c.ALONE)):
            merged[form.removesuffix(c.ALONE)] += count
    return merged


class TypographyLinter(ConsistencyLinter):
    code = "consistency"
    is_literal = True
    marks_words = False

    @classmethod
    def read(cls, text: LintText) -> tuple[Use, ...]:
        return c.conventions(text)

    def advise(self, group: str, counts: Counter[str]) -> dict[str, Habit]:
        elsewhere = self.elsewhere(group)
        without_singles = _has_wide_singles(counts) or _has_wide_singles(counts + elsewhere)
        if not (own := _merged(counts, without_singles)):
            return {}
        usual, together, is_of_project = habit_of(own, _merged(elsewhere, without_singles))
        most, lapses = together[usual], together.total() - together[usual]
        if usual == c.MIXED or most < FEWEST_USES or lapses > 1 + most // USES_FOR_EACH_LAPSE:
            return {}
        return {
            form: Habit(usual, Counter(), is_of_project)
            for form in counts
            if _merged(Counter([form]), without_singles).keys() - {usual}
        }

    def finding(self, prose: str, use: Use, habit: Habit) -> LintFinding | None:
        start, end, (group, _) = use
        if (right := c.rewritten(prose, use, habit.usual)) == prose[start:end]:
            return None
        fixes = ((Edit(start, end, right), CONFIDENCE),)
        return LintFinding(start, end, _message(group), _reason(habit), fixes)

    def is_meant(self, start: int, end: int) -> bool:
        """A link, an emphasis or a line break beside a word may stand for its space."""
        masked = self.document.prose.masked
        is_word = any(each.isascii() and each.isalpha() for each in masked[start:end])
        is_by_markup = any(mark in INSIDE for mark in masked[max(start - 1, 0) : end + 1])
        return (is_word and is_by_markup) or super().is_meant(start, end)
