"""Examine a sentence that fails the grammar once more, with its known mistakes fixed.

The grammar stops at a sentence's first mistake and backs no fix that leaves another, so one mistake
can hide the next.
"""

from collections.abc import Sequence

from seigo.pipeline.candidates import ScoredCandidate, chance_of
from seigo.pipeline.grammar_findings import GrammarFinding
from seigo.pipeline.ranking import are_near, rank
from seigo.pipeline.sentence import Sentence
from seigo.pipeline.stages import RunStages
from seigo.text.edits import Edit, apply_edits
from seigo.text.symbols import to_symbols

LIKELY = 0.5  # A fix with this chance is taken as made.


def _likely_fixes(sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> list[Edit]:
    """Return the likely fixes of a sentence's typos, and the first fix of each hint elsewhere."""
    edits = [group[0].edit for group in rank(candidates) if chance_of(group[0]) >= LIKELY]
    for fix in (hint.fixes[0] for hint in sentence.hints if hint.fixes):
        if not any(are_near(fix, edit) for edit in edits):
            edits.append(fix)
    return sorted(edits)


def _as_typed(span: Edit, fixes: Sequence[Edit]) -> Edit | None:
    """Map a span of the mended sentence back to the typed one. Return None if it meets a fix."""
    start, end, text = span
    for fix in fixes:
        if end <= fix.start:
            break
        if start < fix.start + len(fix.text):
            return None
        growth = len(fix.text) - (fix.end - fix.start)
        start, end = start - growth, end - growth
    return Edit(start, end, text)


def _moved(hint: GrammarFinding, fixes: Sequence[Edit]) -> GrammarFinding | None:
    span = _as_typed(Edit(hint.start, hint.end, ""), fixes)
    own = tuple(filter(None, (_as_typed(fix, fixes) for fix in hint.fixes)))
    if span is None or len(own) < len(hint.fixes):
        return None
    return hint._replace(start=span.start, end=span.end, fixes=own)


def _mended(sentence: Sentence, fixes: Sequence[Edit]) -> Sentence | None:
    """Apply the fixes to a sentence. Return None if that would change its other symbols."""
    symbols = sentence.symbols
    in_source = [Edit(*symbols.source_span(start, end), text) for start, end, text in fixes]
    mended = Sentence(to_symbols(apply_edits(symbols.source, in_source)))
    return mended if mended.text and mended.text == apply_edits(sentence.text, fixes) else None


def _with_hidden(
    candidates: list[ScoredCandidate], of_mended: list[ScoredCandidate], fixes: Sequence[Edit]
) -> list[ScoredCandidate]:
    """Add the candidates that lie away from the fixes. An edit keeps the better of its scores."""
    by_edit = {each.edit: each for each in candidates}
    for each in of_mended:
        edit = _as_typed(each.edit, fixes)
        is_apart = edit and not any(are_near(edit, fix) for fix in fixes)
        if edit and is_apart and (edit not in by_edit or by_edit[edit].log_odds < each.log_odds):
            by_edit[edit] = each._replace(edit=edit)
    return list(by_edit.values())


def look_twice(run: RunStages, sentences: Sequence[Sentence]) -> list[list[ScoredCandidate]]:
    """Run the stages, and add the candidates and the hints that other mistakes had hidden."""
    found = dict(zip(sentences, run(sentences), strict=True))
    originals: dict[Sentence, tuple[Sentence, list[Edit]]] = {}
    for sentence, candidates in found.items():
        fixes = _likely_fixes(sentence, candidates) if sentence.is_ungrammatical else []
        if fixes and (mended := _mended(sentence, fixes)):
            originals[mended] = sentence, fixes
    again = run(list(originals)) if originals else []
    for mended, candidates in zip(originals, again, strict=True):
        sentence, fixes = originals[mended]
        found[sentence] = _with_hidden(found[sentence], candidates, fixes)
        known = [Edit(hint.start, hint.end, "") for hint in sentence.hints]
        for hint in filter(None, (_moved(each, fixes) for each in mended.hints)):
            if not any(are_near(Edit(hint.start, hint.end, ""), each, 0) for each in known):
                sentence.hints.append(hint)
    return list(found.values())
