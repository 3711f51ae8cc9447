"""A finding is described by its neighbours in the whole text, however little of that is cut."""

import random
from types import SimpleNamespace

from seigo.check.baseline import describing
from seigo.text.prose import Prose

PIECES = [
    "あれです",
    "これ",
    "。",
    "。。",
    "\n\n",
    "\n- ",
    "**a**",
    "\n\n```\n" + "a\n" * 40 + "```\n",
]


def test_the_sentences_around_a_finding_are_those_of_the_whole_text(monkeypatch):
    chance = random.Random(0)
    document = Prose("".join(chance.choices(PIECES, k=300)), "markdown")
    starts = chance.sample(range(len(document.text)), 300)
    findings = [SimpleNamespace(start=at, end=at + 1, text="あ", code="a") for at in starts]
    findings += sorted(findings, key=lambda each: each.start)
    described = list(describing.describe("a.md", document, findings))
    monkeypatch.setattr(describing, "passage_around", lambda masked, *_: (0, len(masked)))
    assert described == list(describing.describe("a.md", document, findings))
    assert len(set(described)) > 50
