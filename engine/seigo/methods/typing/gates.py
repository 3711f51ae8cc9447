"""The gates say how suspicious a span must be for each stage to look at it.

A ranker is sound only behind the gates that it was trained behind, so a model stores its own, under
the names of these fields.
"""

from typing import NamedTuple


class Gates(NamedTuple):
    """The defaults are those that training uses.

    On held-out typos, halving `possible` brings the ranker under half a point more of the good
    fixes. A wider `reconvert` or a longer `reread` fixes no more of them.
    """

    # A span is suspect from this probability of any kind of typo, by the tagger.
    site: float = 0.04
    # The tagger's probability of one kind of typo decides which edits of that kind are tried.
    possible: float = 0.02  # From here, the cheap edits are tried.
    likely: float = 0.15  # From here, the costly edits are tried too.
    probable: float = 0.8  # From here, strings of two characters are tried.
    glaring: float = 0.5  # From here, no effort is spared.
    # A word is converted again from this probability that it is wrong, by the tagger.
    reconvert: float = 0.12
    # A near word must gain this much log probability, after the cost of its slip.
    rival: float = 0.0
    # The n-grams' gain plus the tagger's weighted log probability must pass this in `Scorer.quick`.
    sift: float = -4.0
    # The best candidate of a group needs these quick log odds.
    shortlist: float = -2.8
    # The network reads so many symbols again on either side of an edit.
    reread: int = 8
