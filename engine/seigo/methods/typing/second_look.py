"""The grammar stops at a sentence's first fault, and backs no fix that leaves another. So a
sentence that fails is examined once more, with its known faults mended."""

from collections.abc import Sequence

from seigo.pipeline.candidates import ScoredCandidate, chance_of
from seigo.pipeline.grammar_findings import GrammarFinding
from seigo.pipeline.ranking import are_near, rank
from seigo.pipeline.sentence import Sentence
from seigo.pipeline.stages import RunStages
from seigo.text.edits import Edit, apply_edits
from seigo.text.symbols import to_symbols

LIKELY = 0.5  # the chance from which a fix is taken as made


def _mends(sentence: Sentence, candidates: Sequence[ScoredCandidate]) -> list[Edit]:
    """The likely fixes of its typos, and the first fix of each hint elsewhere."""
    edits = [fault[0].edit for fault in rank(candidates) if chance_of(fault[0]) >= LIKELY]
    for fix in (hint.fixes[0] for hint in sentence.hints if hint.fixes):
        if not any(are_near(fix, edit) for edit in edits):
            edits.append(fix)
    return sorted(edits)


def _as_typed(span: Edit, mends: Sequence[Edit]) -> Edit | None:
    """From the mended sentence back to the typed one; None if the span meets a mend."""
    start, end, text = span
    for mend in mends:
        if end <= mend.start:
            break
        if start < mend.start + len(mend.text):
            return None
        growth = len(mend.text) - (mend.end - mend.start)
        start, end = start - growth, end - growth
    return Edit(start, end, text)


def _moved(hint: GrammarFinding, mends: Sequence[Edit]) -> GrammarFinding | None:
    span = _as_typed(Edit(hint.start, hint.end, ""), mends)
    fixes = tuple(filter(None, (_as_typed(fix, mends) for fix in hint.fixes)))
    if span is None or len(fixes) < len(hint.fixes):
        return None
    return hint._replace(start=span.start, end=span.end, fixes=fixes)


def _twin(sentence: Sentence, mends: Sequence[Edit]) -> Sentence | None:
    """The mended sentence, if its other symbols stay as they are."""
    symbols = sentence.symbols
    in_source = [Edit(*symbols.source_span(start, end), text) for start, end, text in mends]
    twin = Sentence(to_symbols(apply_edits(symbols.source, in_source)))
    return twin if twin.text and twin.text == apply_edits(sentence.text, mends) else None


def _with_hidden(
    candidates: list[ScoredCandidate], of_twin: list[ScoredCandidate], mends: Sequence[Edit]
) -> list[ScoredCandidate]:
    """Away from the mends, each edit gets the better of its two scores."""
    by_edit = {each.edit: each for each in candidates}
    for each in of_twin:
        edit = _as_typed(each.edit, mends)
        is_apart = edit and not any(are_near(edit, mend) for mend in mends)
        if edit and is_apart and (edit not in by_edit or by_edit[edit].log_odds < each.log_odds):
            by_edit[edit] = each._replace(edit=edit)
    return list(by_edit.values())


def look_twice(run: RunStages, sentences: Sequence[Sentence]) -> list[list[ScoredCandidate]]:
    """As `run`, with the proposals and the hints that other faults hide."""
    found = dict(zip(sentences, run(sentences), strict=True))
    mended: dict[Sentence, tuple[Sentence, list[Edit]]] = {}
    for sentence, candidates in found.items():
        mends = _mends(sentence, candidates) if sentence.is_ungrammatical else []
        if mends and (twin := _twin(sentence, mends)):
            mended[twin] = sentence, mends
    for twin, candidates in zip(mended, run(list(mended)) if mended else (), strict=True):
        sentence, mends = mended[twin]
        found[sentence] = _with_hidden(found[sentence], candidates, mends)
        known = [Edit(hint.start, hint.end, "") for hint in sentence.hints]
        for hint in filter(None, (_moved(each, mends) for each in twin.hints)):
            if not any(are_near(Edit(hint.start, hint.end, ""), each, 0) for each in known):
                sentence.hints.append(hint)
    return list(found.values())
