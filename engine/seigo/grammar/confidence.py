"""The chance that a hint is right. docs/grammar.md says which hints were read, and how."""

from seigo.pipeline.stages import HintKind

UNMEASURED = 0.5  # for a user's own grammar, and for the paper's method

# How many were right, and how many were read (model-labelled).
_READ = {
    # In held-out documents.
    **dict.fromkeys((HintKind.MISSING, HintKind.WRONG, HintKind.EXTRA), (4, 16)),
    **dict.fromkeys((HintKind.INTRANSITIVE, HintKind.CASE), (3, 10)),
    HintKind.SECOND_OBJECT: (7, 10),
    HintKind.VERBAL_OBJECT: (49, 52),
    HintKind.MISSING_RA: (9, 12),
    # Too rare there, so sought in the whole corpus.
    HintKind.EXTRA_SA: (20, 20),
    HintKind.LONE_TARI: (19, 19),
    HintKind.UNOPENED: (20, 20),
    HintKind.UNCLOSED: (2, 5),
    HintKind.NEGATIVE: (2, 3),
    HintKind.AUXILIARY: (1, 1),
    HintKind.UNFINISHED: (0, 12),
    # Sought, and never given.
    **dict.fromkeys(
        (HintKind.CONJUGATION, HintKind.EXTRA_RE, HintKind.HEADLESS, HintKind.MISMATCHED), (0, 0)
    ),
}


def confidence(kind: HintKind) -> float:
    """By Laplace's rule, which keeps a kind that was seldom seen near one half."""
    right, read = _READ[kind]
    return round((right + 1) / (read + 2), 2)
