"""How suspicious a place must be for each stage to look at it.

A ranker is sound only behind the gates that it was trained behind, so a model carries its own.
"""

from typing import NamedTuple

from seigo.models.model import Model


class Gates(NamedTuple):
    """The defaults are those of a model of format 1."""

    site: float = 0.04  # the tagger's probability of any fault
    possible: float = 0.015  # of one kind of fault, from which its cheap edits are tried,
    likely: float = 0.15  # the costly ones too,
    probable: float = 0.5  # and strings of two characters
    shortlist: float = -2.4  # the quick log odds that the best fix of a fault needs
    # Log probability that a word's rival must gain, less the cost of the slip. None: nothing is
    # proposed through the word head, or because it recurs.
    rival: float | None = None
    glaring: float = 1.0  # the probability of one kind of fault from which no effort is spared
    sift: float | None = None  # the n-grams' gain with the tagger's log probability; see sift.py
    reconvert: float = 0.04  # the probability of a wrong word from which it is converted again
    reread: int = 15  # symbols on either side of an edit that the network reads again
    reserve: float | None = None  # the quick log odds from which the document may still use a fix


FORMAT_1 = Gates()
# On held-out typos, halving `possible` brings the ranker under half a point more of the good fixes.
# A wider `reconvert` or a longer `reread` fixes no more of them.
WITH_WORD_HEAD = Gates(
    possible=0.02,
    probable=0.8,
    shortlist=-2.8,
    rival=0.0,
    glaring=0.5,
    sift=-4.0,
    reconvert=0.12,
    reread=8,
    reserve=-5.0,
)


def gates_of(model: Model) -> Gates:
    return Gates(**model.forest("ranker").about.get("gates", {}))


def gates_to_train_behind(model: Model) -> Gates:
    return WITH_WORD_HEAD if model.network.word_head else FORMAT_1
