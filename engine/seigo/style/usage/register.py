"""A few plain sentences (だ・である) among polite ones (です・ます), or the reverse."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate
from math import ceil, inf
from typing import NamedTuple, Self

from seigo.style.analysed import Analysed
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.linter import DocumentLinter, Located
from seigo.style.usage.endings import Ending, ending_of, exchanged, predicate
from seigo.style.usage.phrasebook import CONFIDENCE, with_words
from seigo.style.usage.running_text import REACH, RunningText
from seigo.text.edits import Edit, Span
from seigo.text.mask import passage_around
from seigo.text.revision import Revision
from seigo.text.sentences import ProseSpan
from seigo.text.symbols import to_symbols

NEIGHBOURHOOD = 3000  # characters on either side of a sentence, whose register it should share
# For each number of odd sentences there, the usual ones that it takes to mark them. With more, the
# text mixes freely.
LEAST_USUAL = {1: 3, 2: 5, 3: 12, 4: 28}

_PLAIN = Wording(
    "です・ます調の中に、だ・である調の文があります", "A plain ending in a polite text"
)
_POLITE = Wording(
    "だ・である調の中に、です・ます調の文があります", "A polite ending in a plain text"
)
_REASON = Wording(
    "前後のほとんどの文は、もう一方の文体で書かれています。文体をそろえると読みやすくなります。",
    "Nearly all the sentences around it are in the other register. A text reads best in one.",
)
_INTRODUCES = re.compile("(?:次|以下|下記|つぎ)[のにはを]|こう|[：:]$")
# A sentence that begins so shows the one before it to be a thought that is quoted.
_TAKES_UP = re.compile(
    "[…―]*(?:そう|そんな|こんな|という|と[、，思考]|[こそ]のよう|こうした|たった"
    "|[こそ]れ(?:だけ|が|こそ|によ|以外))"
)


class _Sentence(NamedTuple):
    span: ProseSpan
    ending: Ending
    paragraph: int  # the offset at which it begins


def _finding(prose: str, is_polite: bool) -> LintFinding:
    symbols = to_symbols(prose)
    _, words, starts, _ = Analysed.of(symbols.text)
    first, last = predicate(words)
    start, end = symbols.source_span(starts[max(first - 1, 0)], starts[last])
    fixes: tuple[tuple[Edit, float], ...] = ()
    if new := exchanged(words, is_polite):
        edit = Edit(starts[first - 1], starts[last], new).trimmed(symbols.text)
        fixes = ((Edit(*symbols.source_span(edit.start, edit.end), edit.text), CONFIDENCE),)
    message = with_words(_POLITE if is_polite else _PLAIN, bool(fixes))
    return LintFinding(start, end, message, _REASON, fixes)


def _is_slip(around: list[_Sentence], number: int, running: RunningText) -> bool:
    """Tell whether the odd sentence with this number has no reason to differ from the others."""
    (span, ending, paragraph), after = around[number], around[number + 1 : number + 2]
    chatty = sum(each.ending.is_chatty for each in around)
    if chatty > ceil(ending.chat_tolerance * len(around)) or (
        ending.is_chatty and not ending.is_bookish
    ):
        return False
    if not ending.is_bookish and any(_TAKES_UP.match(each.span.prose) for each in after):
        return False
    usual = [each for each in around if each.ending.is_polite != ending.is_polite]
    if any(each.paragraph == paragraph for each in usual):
        return True
    # A paragraph that is odd throughout may be a preface, or a quotation or a list without markup.
    if not number:
        return ending.is_bookish and after[0] in usual
    before = around[number - 1]
    return (
        all(each in usual for each in (before, *after))
        and running.has_no_markup(before.span.end, span.start)
        and not (ending.is_like_item and running.is_apart(before.span.end, span.start))
        and not _INTRODUCES.search(before.span.prose)
    )


class RegisterLinter(DocumentLinter[Ending]):
    code = "register"
    severity = "hint"
    marks_words = False

    @classmethod
    def read(cls, text: LintText) -> Ending | None:
        return ending_of(text.analysed.words)

    def lint(self, facts: list[tuple[ProseSpan, Ending]]) -> Iterator[Located]:
        if len({ending.is_polite for _, ending in facts}) < 2:
            return
        running = RunningText(self.document.prose, facts[0][0].start, facts[-1][0].end)
        sentences = [
            _Sentence(span, ending, paragraph)
            for span, ending in facts
            if (paragraph := running.paragraph_of(span)) is not None
        ]
        starts = [each.span.start for each in sentences]
        polite = [0, *accumulate(each.ending.is_polite for each in sentences)]
        for number, (span, ending, _) in enumerate(sentences):
            first = bisect_left(starts, span.start - NEIGHBOURHOOD)
            end = bisect_left(starts, span.start + NEIGHBOURHOOD)
            usual = polite[end] - polite[first]
            usual = end - first - usual if ending.is_polite else usual
            is_odd = ending.is_statement and usual >= LEAST_USUAL.get(end - first - usual, inf)
            if is_odd and _is_slip(sentences[first:end], number - first, running):
                yield span, _finding(span.prose, ending.is_polite)

    def follow(self, old: Self, revision: Revision) -> list[Span]:
        """Judge again only the sentences whose neighbourhood the edit may have changed."""
        prose, edited = self.document.prose, revision.edited
        changed = [(edited.start, edited.new_end), *(s[:2] for s in revision.changed_sentences)]
        start, end = min(changed)[0], max(end for _, end in changed) + REACH
        start, end = passage_around(
            prose.masked, max(start - REACH, 0), min(end, len(prose.masked))
        )
        start, end = start - NEIGHBOURHOOD - 1, end + NEIGHBOURHOOD + 1
        facts = self.document.facts(type(self), start - NEIGHBOURHOOD, end + NEIGHBOURHOOD)
        near = {each for each in self.lint(list(facts)) if start <= each[0].start < end}
        before = {
            (span._replace(start=edited.moved(span.start), end=edited.moved(span.end)), finding)
            for span, finding in old._all()
        }
        far = {each for each in before if not start <= each[0].start < end}
        self._found = sorted(near | far)
        return [span[:2] for span, _ in near ^ (before - far)]
