"""One finding for each fault, where several checks see it."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate

from seigo.findings import Finding
from seigo.style.remarks import ODD_CHARACTER, RULE

GRAMMAR_REACH = 3  # characters within which a finding explains a failed parse
LONGEST_FAULT = 12  # a rule that rewrites more, such as a bracket and all in it, hides no typo


class Places:
    """Those of findings, each with `reach` characters on either side."""

    def __init__(self, findings: Iterable[Finding], reach: int = 0) -> None:
        spans = sorted((f.start - reach, f.end + reach) for f in findings if _hides_others(f))
        self._starts = [start for start, _ in spans]
        self._reaches = [-1, *accumulate((end for _, end in spans), max)]

    def meet(self, finding: Finding) -> bool:
        return self._reaches[bisect_left(self._starts, finding.end)] > finding.start


def _hides_others(finding: Finding) -> bool:
    """An invisible character, which has no word, is a fault of its own."""
    if finding.code == RULE:
        return bool(finding.fixes) and finding.end - finding.start <= LONGEST_FAULT
    return finding.code != ODD_CHARACTER or bool(finding.word)


def _best_edit(finding: Finding) -> tuple[int, int, str] | None:
    return next(((fix.start, fix.end, fix.text) for fix in finding.fixes), None)


def _confirmed(finding: Finding, twin: Finding | None) -> Finding:
    """What the models warn of too keeps their code, which programs may rely on."""
    if twin is None or twin.severity != "warning":
        return finding
    code = RULE if finding.code == RULE else twin.code
    confidence = max(finding.confidence, twin.confidence)
    return replace(finding, code=code, confidence=confidence, sure=finding.sure or twin.sure)


def joined(of_style: list[Finding], of_models: list[Finding]) -> list[Finding]:
    """A warning goes before a hint, and otherwise the finding that can say why."""
    if not of_style:
        return of_models
    warnings = [each for each in of_style if each.severity == "warning"]
    # The models read an odd character as a stray sign, and then doubt its neighbours.
    warned = Places(warnings), Places((each for each in warnings if each.code == ODD_CHARACTER), 1)
    explained, marked = Places(warnings, GRAMMAR_REACH), Places(of_style)
    kept = [
        each
        for each in of_models
        if not any(places.meet(each) for places in warned)
        and not (each.code == "grammar" and explained.meet(each))
        and not (each.severity == "hint" and marked.meet(each))
    ]
    overruled = Places(each for each in kept if each.severity == "warning")
    by_edit = {_best_edit(each): each for each in of_models if each.fixes}
    return [
        *kept,
        *(_confirmed(each, by_edit.get(_best_edit(each))) for each in warnings),
        *(each for each in of_style if each.severity == "hint" and not overruled.meet(each)),
    ]
