"""The chance that a hint is right. docs/grammar.md says which hints were read, and how."""

from seigo.pipeline.stages import HintKind

UNMEASURED = 0.5  # for a user's own grammar, and for the paper's method

# How many were right, and how many were read (model-labelled).
_READ = {
    **dict.fromkeys((HintKind.MISSING, HintKind.WRONG, HintKind.EXTRA), (4, 16)),
    **dict.fromkeys((HintKind.INTRANSITIVE, HintKind.CASE), (3, 9)),
    HintKind.SECOND_OBJECT: (2, 4),
    HintKind.VERBAL_OBJECT: (33, 33),
    HintKind.CONJUGATION: (2, 2),
    HintKind.AUXILIARY: (0, 0),
    HintKind.HEADLESS: (0, 0),
    HintKind.UNFINISHED: (0, 21),
    HintKind.NEGATIVE: (2, 7),
    HintKind.UNCLOSED: (13, 14),
    HintKind.UNOPENED: (21, 22),
    HintKind.MISMATCHED: (1, 1),
    HintKind.MISSING_RA: (23, 31),
    HintKind.EXTRA_SA: (25, 25),
    HintKind.EXTRA_RE: (1, 1),
    HintKind.LONE_TARI: (20, 21),
}


def confidence(kind: HintKind) -> float:
    """By Laplace's rule, which keeps a kind that was seldom seen near one half."""
    right, read = _READ[kind]
    return round((right + 1) / (read + 2), 2)
