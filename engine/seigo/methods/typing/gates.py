"""The gates say how suspicious a span must be for each stage to look at it.

A ranker is sound only behind the gates that it was trained behind, so a model stores its own, under
the names of these fields.
"""

from typing import NamedTuple


class Gates(NamedTuple):
    """The defaults are those that training uses.

    Wider gates bring the ranker more of the right fixes, but nearly all of those are too faint to
    be shown, and they cost much time.
    """

    # A span is suspect from this probability of any kind of typo, by the tagger.
    site: float = 0.06
    # The tagger's probability of one kind of typo decides which edits of that kind are tried.
    possible: float = 0.015  # From here, the cheap edits are tried.
    likely: float = 0.15  # From here, the costly edits are tried too.
    probable: float = 0.8  # From here, strings of two characters are tried.
    glaring: float = 0.5  # From here, no effort is spared.
    # The decoder tries slips from this probability of a wrong conversion, by the tagger.
    reconvert: float = 0.3
    # A near word must gain this much log probability, after the cost of its slip.
    rival: float = 0.0
    # The n-grams' gain plus the tagger's weighted log probability must pass this in `Scorer.quick`.
    sift: float = -4.0
    # The best candidate of a group needs these quick log odds.
    shortlist: float = -3.0
    # The network reads so many symbols again on either side of an edit.
    reread: int = 8
