"""How suspicious a place must be for each stage to look at it.

A ranker is sound only behind the gates that it was trained behind, so a model carries its own.
"""

from typing import NamedTuple


class Gates(NamedTuple):
    """The defaults are those that training uses.

    On held-out typos, halving `possible` brings the ranker under half a point more of the good
    fixes. A wider `reconvert` or a longer `reread` fixes no more of them.
    """

    site: float = 0.04  # the tagger's probability of any fault
    possible: float = 0.02  # its probability of one kind, from which the cheap edits are tried
    likely: float = 0.15  # the same, for the costly edits
    probable: float = 0.8  # the same, for strings of two characters
    glaring: float = 0.5  # the same, from which no effort is spared
    reconvert: float = 0.12  # its probability of a wrong word, from which that is converted again
    rival: float = 0.0  # the log probability that another word must gain, less the cost of its slip
    sift: float = -4.0  # the n-grams' gain with the tagger's log probability; see sift.py
    shortlist: float = -2.8  # the quick log odds that the best candidate at a place needs
    reread: int = 8  # symbols on either side of an edit that the network reads again
