"""A document that is read again after an edit has the prose of a fresh reading."""

import random

import pytest
from generated import GRAMMARS, every_template
from hypothesis import given
from hypothesis import strategies as st
from random_edits import EDITS, FILLER, PIECES, SAMPLES, SIGNS, edited

from seigo.text import masking
from seigo.text.changed_span import changed_span
from seigo.text.formats import choose_format
from seigo.text.prose import Prose


@given(*[st.text("ab", max_size=6)] * 3, st.sampled_from([0, 127, 9000]))
def test_the_changed_span_is_the_least(old, new, tail, padding):
    old, new = ("a" * padding + each + tail + "b" * padding for each in (old, new))
    start, old_end, new_end = changed_span(old, new)
    assert old[:start] + new[start:new_end] + old[old_end:] == new
    if start < min(old_end, new_end):
        assert old[start] != new[start] and old[old_end - 1] != new[new_end - 1]


@pytest.mark.parametrize("name", [*masking.IN_PARAGRAPHS, "text"])
def test_an_edited_document_is_read_as_a_fresh_one(name, monkeypatch):
    monkeypatch.setattr(masking, "MARGINS", (200, 600))  # so that a short text has windows
    chance = random.Random(name)
    grammars = [each for each in GRAMMARS.values() if choose_format(each.file) == name]
    parts = [every_template(each)[0].text for each in grammars] + SAMPLES
    text = "\n\n".join(chance.choice(parts) + "\n\n" + FILLER[:310] for _ in range(10))
    document = Prose(text, name)
    for _ in range(EDITS):
        text = edited(chance, text, PIECES * 6 + SIGNS)
        document, fresh = Prose(text, name, old=document), Prose(text, name)
        assert (document.masked, document.sentences) == (fresh.masked, fresh.sentences)


def test_only_the_paragraphs_around_typed_words_are_read(monkeypatch):
    text = f"{FILLER * 5}**強調**の後です。\n\n{FILLER * 5}"
    document, lengths = Prose(text, "markdown"), []
    read = masking.reader("markdown")
    monkeypatch.setattr(masking, "reader", lambda *_: lambda t: lengths.append(len(t)) or read(t))
    typed = Prose(text.replace("の後", "のすぐ後"), "markdown", old=document)
    assert "強調のすぐ後です。" in [span.prose for span in typed.sentences]
    assert sum(lengths) < 6000
