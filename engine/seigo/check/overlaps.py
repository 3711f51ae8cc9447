"""Keep one finding for each mistake that several checks see."""

from bisect import bisect_left
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import accumulate

from seigo.findings import Finding
from seigo.style.findings import LONGEST_WORD_RULE, ODD_CHARACTER, RULE
from seigo.text.edits import Edit

GRAMMAR_REACH = 3  # characters within which a finding explains a failed parse


class FindingSpans:
    """The spans of some findings, each widened by `reach` characters on either side."""

    def __init__(self, findings: Iterable[Finding], reach: int = 0) -> None:
        spans = sorted((f.start - reach, f.end + reach) for f in findings if _is_about_a_word(f))
        self._starts = [start for start, _ in spans]
        self._reaches = [-1, *accumulate((end for _, end in spans), max)]

    def meet(self, finding: Finding) -> bool:
        return self._reaches[bisect_left(self._starts, finding.end)] > finding.start


def _is_about_a_word(finding: Finding) -> bool:
    """An invisible character, which has no word, is a mistake of its own."""
    if finding.code == RULE:
        return bool(finding.fixes) and finding.end - finding.start <= LONGEST_WORD_RULE
    return finding.code != ODD_CHARACTER or bool(finding.word)


def _best_edit(finding: Finding, source: str) -> Edit | None:
    """Return the first fix in a form that is equal for all edits with the same result."""
    return next((Edit(f.start, f.end, f.text).trimmed(source) for f in finding.fixes), None)


def unclaimed(findings: Iterable[Finding], earlier: list[Finding], source: str) -> list[Finding]:
    """Keep the findings whose mistakes the earlier ones do not report.

    A team's rule says nothing of other mistakes in its match, so it hides only a finding with the
    very same fix.
    """
    spans = FindingSpans(each for each in earlier if each.code != RULE)
    edits = {_best_edit(each, source) for each in earlier if each.code == RULE and each.fixes}
    return [f for f in findings if not spans.meet(f) and _best_edit(f, source) not in edits]


def _confirmed(finding: Finding, twin: Finding | None) -> Finding:
    """If the models warn of the same fix, keep their code, which programs may rely on."""
    if twin is None or twin.severity != "warning":
        return finding
    code = RULE if finding.code == RULE else twin.code
    confidence = max(finding.confidence, twin.confidence)
    return replace(finding, code=code, confidence=confidence, sure=finding.sure or twin.sure)


def _beside_typos(finding: Finding, typos: list[Finding]) -> Finding:
    """Hold back a rule's fix until a typo that it touches has been mended.

    Of two fixes that overlap, only one is applied. But two that touch would both be, and could
    mend one mistake twice.
    """
    if finding.code != RULE or not finding.fixes:
        return finding
    own = finding.fixes[0]
    first = bisect_left(typos, finding.start, key=lambda typo: typo.fixes[0].start)
    last = bisect_left(typos, finding.end, key=lambda typo: typo.fixes[0].start)
    fixes = (typo.fixes[0] for typo in typos[first:last])
    touches = any(own.start == fix.end or own.end == fix.start for fix in fixes)
    return replace(finding, fixes=(), sure=False) if touches else finding


def joined(
    of_style: list[Finding], of_models: list[Finding], vague: Collection[Finding], source: str
) -> list[Finding]:
    """Merge the linters' findings with the models'.

    A warning is kept before a hint, and otherwise the linter's finding, which can say why. `vague`
    has the models' findings that only mark where a parse failed.
    """
    if not of_style:
        return of_models
    warnings = [each for each in of_style if each.severity == "warning"]
    # The models read an odd character as a stray sign, and then doubt its neighbours.
    beside_odd = FindingSpans((each for each in warnings if each.code == ODD_CHARACTER), 1)
    explained = FindingSpans((each for each in warnings if each.code != RULE), GRAMMAR_REACH)
    hinted = FindingSpans(each for each in of_style if each.severity == "hint")
    kept = [
        each
        for each in unclaimed(of_models, warnings, source)
        if not beside_odd.meet(each)
        and not (each in vague and explained.meet(each))
        and not (each.severity == "hint" and hinted.meet(each))
    ]
    overruled = FindingSpans(each for each in kept if each.severity == "warning")
    by_edit = {_best_edit(each, source): each for each in of_models if each.fixes}
    confirmed = [_confirmed(each, by_edit.get(_best_edit(each, source))) for each in warnings]
    typos = [f for f in kept + confirmed if f.severity == "warning" and f.fixes and f.code != RULE]
    typos.sort(key=lambda typo: typo.fixes[0].start)
    return [
        *kept,
        *(_beside_typos(each, typos) for each in confirmed),
        *(each for each in of_style if each.severity == "hint" and not overruled.meet(each)),
    ]
