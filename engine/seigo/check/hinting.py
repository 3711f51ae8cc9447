"""Decide which of a sentence's grammar hints to show, given its document and its typos."""

from bisect import bisect_left
from collections.abc import Sequence
from math import exp, log, sqrt

from seigo.grammar.brackets import has_partner_outside
from seigo.pipeline.candidates import Origin, ScoredCandidate, chance_of, is_mark
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.pipeline.ranking import Alternatives, are_near
from seigo.text.edits import Edit
from seigo.text.prose import Prose
from seigo.text.register import is_casual, is_quoted
from seigo.text.sentences import ProseSpan
from seigo.text.symbols import fold

HINT_REACH = 3  # A typo within so many symbols explains a failed parse.
WORTH_OFFERING = 0.05  # A candidate with this chance is offered as the fix of a hint.
NO_GUESS = 0.8  # A fix so likely beats a rule: 呼べれる may be a slip for 呼ばれる.
NEIGHBOURS = 6  # So many sentences on either side show the register.
CASUAL_SHARE = 0.25
BRACKET_REACH = 1000  # A bracket's partner is sought within so many characters.
_CUT_THROUGH = "〈〉《》〔〕［］"  # Sentences are cut without regard to these.

_COLLOQUIAL = {GrammarKind.MISSING_RA, GrammarKind.EXTRA_SA, GrammarKind.EXTRA_RE}
_OF_FORM = {*_COLLOQUIAL, GrammarKind.CONJUGATION, GrammarKind.AUXILIARY, GrammarKind.NO_NOUN}
# These are about the whole sentence, and so a typo in it is another mistake.
_OF_STRUCTURE = {GrammarKind.CONCORD, GrammarKind.TWISTED, GrammarKind.NO_PREDICATE}
_ONLY_IN_FORMAL_PROSE = {
    *_OF_STRUCTURE,
    *_COLLOQUIAL,
    GrammarKind.AUXILIARY,
    GrammarKind.LONE_TARI,
}
# These lie in a few characters, so a heading or a fragment may have them.
_LOCAL = {*_OF_FORM, GrammarKind.MISMATCHED, GrammarKind.VERBAL_OBJECT}
_EXACT = {*_LOCAL, *_OF_STRUCTURE, GrammarKind.LONE_TARI}
_NAMES_ITS_MISTAKE = {
    *_LOCAL,
    GrammarKind.SECOND_OBJECT,
    GrammarKind.INTRANSITIVE,
    GrammarKind.CASE,
}


def _is_formal(document: Prose, span: ProseSpan) -> bool:
    if is_quoted(document.masked, span.start):
        return False
    number = bisect_left(document.sentences, span)
    around = document.sentences[max(number - NEIGHBOURS, 0) : number + NEIGHBOURS + 1]
    return sum(is_casual(fold(each.prose)) for each in around) < CASUAL_SHARE * len(around)


def _is_paired(document: Prose, span: ProseSpan, offset: int) -> bool:
    if (bracket := fold(span.prose)[offset]) not in _CUT_THROUGH:
        return False
    before = fold(document.masked[max(span.start - BRACKET_REACH, 0) : span.start])
    after = fold(document.masked[span.end : span.end + BRACKET_REACH])
    return has_partner_outside(bracket, before, after)


def suits(document: Prose, span: ProseSpan, hint: GrammarFinding) -> bool:
    """Tell whether a hint still holds, given the text around its sentence."""
    if (span.loose_start or span.loose_end) and hint.kind not in _LOCAL:
        return False
    if hint.kind in (GrammarKind.UNCLOSED, GrammarKind.UNOPENED):
        return not _is_paired(document, span, hint.start)
    return hint.kind not in _ONLY_IN_FORMAL_PROSE or _is_formal(document, span)


def is_same_mistake(hint: GrammarFinding, alternatives: Alternatives) -> bool:
    """Tell whether a hint and a typo are about the same mistake.

    A hint with an exact span matches only a typo in its own words. Any other hint marks where a
    parse failed, which is explained by a typo near by, or by one whose fix makes the sentence
    parse.
    """
    edit = alternatives[0].edit
    if has_exact_span(hint):
        is_within = hint.start < edit.end and edit.start <= hint.end
        return is_within or any(are_near(edit, fix, 0) for fix in hint.fixes[:1])
    is_near = are_near(edit, Edit(hint.start, hint.end, ""), HINT_REACH)
    return is_near or Origin.GRAMMAR in alternatives[0].origin


def has_exact_span(hint: GrammarFinding) -> bool:
    return hint.kind in _EXACT


def outranks_unsure_typos(hint: GrammarFinding) -> bool:
    """Tell whether a hint is shown in place of an unsure typo. A warning always goes first."""
    return hint.kind in _NAMES_ITS_MISTAKE


def _sharing_first_place(alternatives: Alternatives, edit: Edit) -> Alternatives:
    """Put the edit first. It splits the best candidate's chance, so that the confidence stays."""
    best, *others = alternatives
    if is_mark(best):  # There is no fix to share the chance with.
        return (ScoredCandidate(edit, Origin.CONTEXT, best.log_odds), *others)
    log_odds = log(sqrt(1 + exp(best.log_odds)) - 1)
    return (
        ScoredCandidate(edit, Origin.CONTEXT, log_odds),
        best._replace(log_odds=log_odds),
        *others,
    )


def with_rule_first(alternatives: Alternatives, hints: Sequence[GrammarFinding]) -> Alternatives:
    """Where a rule knows the right form, put that form before the models' guesses."""
    if chance_of(alternatives[0]) >= NO_GUESS and not is_mark(alternatives[0]):
        return alternatives
    known = {hint.fixes[0] for hint in hints if hint.kind in _LOCAL}
    if known.isdisjoint(each.edit for each in alternatives if not is_mark(each)):
        for hint in hints:
            if hint.kind in _OF_FORM and are_near(alternatives[0].edit, Edit(*hint[:2], ""), -1):
                return _sharing_first_place(alternatives, hint.fixes[0])
    return tuple(sorted(alternatives, key=lambda each: is_mark(each) or each.edit not in known))


def fixes_of(
    hint: GrammarFinding, candidates: Sequence[ScoredCandidate]
) -> list[tuple[Edit, float]]:
    """Return a hint's fixes: the grammar's own, and the candidates that make the sentence parse."""
    own = dict.fromkeys(hint.fixes, hint.confidence)
    if has_exact_span(hint):
        return list(own.items())
    ranked = {
        each.edit: chance_of(each)
        for each in sorted(candidates, key=chance_of, reverse=True)
        if Origin.GRAMMAR in each.origin and chance_of(each) >= WORTH_OFFERING
    }
    first, then = (own, ranked) if hint.kind in _NAMES_ITS_MISTAKE else (ranked, own)
    return [*first.items(), *(item for item in then.items() if item[0] not in first)]
