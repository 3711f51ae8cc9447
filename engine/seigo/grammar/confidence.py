"""Give the chance that a hint is right. docs/reference/grammar.md says how it was measured."""

from seigo.pipeline.grammar_findings import GrammarKind

UNMEASURED = 0.5  # for a user's own grammar, and for the paper's method

# For each kind, this gives how many hints were right and how many were read (model-labelled).
_READ = {
    # These were read in held-out documents.
    **dict.fromkeys((GrammarKind.INTRANSITIVE, GrammarKind.CASE), (3, 10)),
    GrammarKind.SECOND_OBJECT: (7, 10),
    GrammarKind.VERBAL_OBJECT: (49, 52),
    GrammarKind.MISSING_RA: (9, 12),
    # These are too rare there, so they were sought in the whole corpus.
    GrammarKind.EXTRA_SA: (20, 20),
    GrammarKind.LONE_TARI: (19, 19),
    GrammarKind.UNOPENED: (20, 20),
    GrammarKind.UNCLOSED: (2, 5),
    GrammarKind.NEGATIVE: (2, 3),
    GrammarKind.AUXILIARY: (1, 1),
    GrammarKind.CONCORD: (29, 40),
    GrammarKind.TWISTED: (3, 4),
    GrammarKind.NO_PREDICATE: (0, 2),
    GrammarKind.NO_NOUN: (1, 1),
    # These were sought too, but were never given.
    **dict.fromkeys(
        (
            GrammarKind.CONJUGATION,
            GrammarKind.EXTRA_RE,
            GrammarKind.HEADLESS,
            GrammarKind.MISMATCHED,
        ),
        (0, 0),
    ),
}


def confidence(kind: GrammarKind) -> float:
    """Estimate by Laplace's rule, which keeps a kind that was seldom seen near one half."""
    right, read = _READ[kind]
    return round((right + 1) / (read + 2), 2)
