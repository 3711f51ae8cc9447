"""The chance that a hint is right, as measured. docs/grammar.md gives the method."""

from seigo.pipeline.stages import HintKind

UNMEASURED = 0.5  # for a user's own grammar, and for the paper's method

# The share that was right, for the kinds of fault that the network was never taught.
_SHARES = {
    HintKind.CONJUGATION: 0.5,
    HintKind.HEADLESS: 0.5,
    HintKind.UNFINISHED: 0.3,
    HintKind.NEGATIVE: 0.5,
    HintKind.UNCLOSED: 0.5,
    HintKind.UNOPENED: 0.5,
    HintKind.MISMATCHED: 0.5,
    HintKind.MISSING_RA: 0.5,
    HintKind.EXTRA_SA: 0.5,
    HintKind.EXTRA_RE: 0.5,
    HintKind.LONE_TARI: 0.5,
}


def confidence(kind: HintKind, suspicion: float = 0.5) -> float:
    return _SHARES.get(kind, suspicion)
