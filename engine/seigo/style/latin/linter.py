"""A word that no list has, one slip away from a common word, a name or one of the writer's own."""

import re
from collections import Counter
from functools import cached_property
from typing import Self

from seigo.style.consistency import ConsistencyLinter
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.latin.slips import is_telling
from seigo.style.latin.word_list import SHORTEST_WORD, Rank, is_near, names, neighbours, rank_of
from seigo.style.latin.words import latin_words
from seigo.style.spellings import Habit, Spelling, Use
from seigo.text.edits import Edit, Span
from seigo.text.revision import Revision

LONGEST_WORD = 30
MOST_SLIPS = 2  # A word that is used more often is meant.
USES_FOR_EACH_SLIP = 2  # So much commoner must the writer's own word be than the slip.

_PERSON = re.compile(" ?(?:さん|氏|先生|教授|博士|様|くん|君|ら[はがの])")
_MESSAGE = Wording(
    "つづりの誤りの可能性があります: 「{before}」→「{after}」",
    "Possibly misspelt: 「{before}」→「{after}」",
)
_REASON = Wording(
    "単語の一覧になく、「{after}」とよく似ています。正しい名前なら辞書に追加してください。",
    "No word list has it, and it is close to 「{after}」. If it is a name, add it to a dictionary.",
)


def _cased_like(typed: str, meant: str) -> str:
    if not meant.islower() or typed.islower():
        return meant
    return meant.upper() if typed.isupper() else meant.capitalize()


def _lowered(counts: Counter[str]) -> Counter[str]:
    lowered: Counter[str] = Counter()
    for form, count in counts.items():
        lowered[form.lower()] += count
    return lowered


class LatinWordLinter(ConsistencyLinter):
    """Words are grouped by their first letter, so that a project can list those near a slip."""

    code = "latin-word"

    @classmethod
    def read(cls, text: LintText) -> tuple[Use, ...]:
        return tuple(
            Use(start, end, Spelling("latin:" + word[0].lower(), word))
            for start, end, word in latin_words(text.prose)
            if SHORTEST_WORD <= len(word) <= LONGEST_WORD and word.isalpha()
        )

    @cached_property
    def _accepted(self) -> dict[str, str]:
        return self.document.dictionary.latin_words if self.document.dictionary else {}

    def advise(self, group: str, counts: Counter[str]) -> dict[str, Habit]:
        unknown = [
            form for form in counts if counts[form] <= MOST_SLIPS and rank_of(form.lower()) is None
        ]
        if not unknown:
            return {}
        together = counts + self.elsewhere(group)
        uses = _lowered(together)
        # The commonest form of each word comes last, and so is the one that is kept.
        own = {form.lower(): form for form in sorted(together, key=lambda f: (together[f], f))}
        accepted = {key: word for key, word in self._accepted.items() if key[0] == group[-1]}
        advice = {}
        for form in unknown:
            typed = form.lower()
            if typed in accepted or uses[typed] > MOST_SLIPS:
                continue
            least = USES_FOR_EACH_SLIP * uses[typed]
            familiar = {
                word: own[word] for word, count in uses.items() if count >= least
            } | accepted
            ranks = {word: Rank.FAMILIAR for word in familiar if is_near(word, typed)}
            is_plain = form[1:].islower() or form.isupper()  # Others may be identifiers.
            listed = neighbours(typed).items()
            ranks = {w: rank for w, rank in listed if is_plain or rank is Rank.FAMILIAR} | ranks
            fitting = [word for word, rank in ranks.items() if is_telling(typed, word, rank)]
            if fitting:
                best = min(fitting, key=lambda word: (ranks[word], -uses[word], -len(word), word))
                meant = names().get(best) or familiar.get(best, best)
                advice[form] = Habit(_cased_like(form, meant), Counter(), False)
        return advice

    def finding(self, prose: str, use: Use, habit: Habit) -> LintFinding | None:
        if _PERSON.match(prose, use.end):
            return None
        fixes = ((Edit(use.start, use.end, habit.usual), 0.85),)
        return LintFinding(use.start, use.end, _MESSAGE, _REASON, fixes)

    def is_meant(self, start: int, end: int) -> bool:
        """A word that the document's code or addresses have too is spelt as it must be."""
        text, masked = self.document.prose.text, self.document.prose.masked
        forms = {text[start:end], text[start:end].lower()}
        uses = (use for form in forms for use in re.finditer(f"{re.escape(form)}(?![a-z])", text))
        return any(masked[use.start() : use.end()] != use[0] for use in uses)

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        """An edit of code may excuse a word anywhere in the document, or cease to."""
        stale = super().follow(old, revision)
        start, old_end, new_end = revision.edited
        edited = (
            version.text[max(start - LONGEST_WORD, 0) : end + LONGEST_WORD].lower()
            for version, end in ((revision.old, old_end), (revision.new, new_end))
        )
        near = " ".join(edited)
        return stale + self._spans_with(
            {each for each in self._advice if each.form.lower() in near}
        )
