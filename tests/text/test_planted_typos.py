"""Every typo planted in prose is read, at its own place, and none planted anywhere else."""

import pytest
from generated import GRAMMARS, PLANTED, documents, every_template
from hypothesis import given, settings
from hypothesis import strategies as st
from references import REFERENCES

from seigo import SeigoError
from seigo.text.edits import Edit
from seigo.text.formats import choose_format
from seigo.text.mask import MARKS
from seigo.text.prose import Placement, Prose


def numbers_read(text, grammar):
    """Also checks that the fix of each typo changes that typo alone."""
    prose = Prose(text, choose_format(grammar.file, strings=grammar.strings), grammar.strings)
    numbers = set()
    for span in prose.sentences:
        for typo in PLANTED.finditer(span.prose):
            numbers.add(int(typo[1]))
            extra = span.prose.index("をを", typo.start())
            start, end, _ = Placement(prose, span).edit(Edit(extra, extra + 1, ""))
            fixed = text[: prose.to_source(start)] + text[prose.to_source(end) :]
            assert fixed == text.replace(typo[0], typo[0].replace("をを", "を"))
    return numbers


@pytest.mark.parametrize("name", GRAMMARS)
def test_each_kind_of_place(name):
    for document in every_template(GRAMMARS[name]):
        assert numbers_read(document.text, GRAMMARS[name]) == document.prose


@pytest.mark.parametrize("name", GRAMMARS)
@settings(max_examples=30)
@given(data=st.data())
def test_the_places_in_any_order_and_nesting(name, data):
    text, prose = data.draw(documents(GRAMMARS[name], extended=True))
    line_end = data.draw(st.sampled_from(["\n", "\r\n"]))
    assert numbers_read(text.replace("\n", line_end), GRAMMARS[name]) == prose


@pytest.mark.parametrize("name", REFERENCES)
@settings(max_examples=30)
@given(data=st.data())
def test_a_reference_parser_finds_the_same_prose(name, data):
    text, _ = data.draw(documents(GRAMMARS[name], extended=False))
    expected = {int(n) for words in REFERENCES[name](text) for n in PLANTED.findall(words)}
    assert numbers_read(text, GRAMMARS[name]) == expected


@pytest.mark.parametrize("name", GRAMMARS)
@settings(max_examples=25)
@given(data=st.data())
def test_a_document_cut_up_and_shuffled_keeps_its_words_in_place(name, data):
    grammar = GRAMMARS[name]
    whole = every_template(grammar)[-1].text
    cuts = st.tuples(st.integers(0, len(whole)), st.integers(1, 60))
    text = "".join(whole[at : at + n] for at, n in data.draw(st.lists(cuts, max_size=20)))
    try:
        prose = Prose(text, choose_format(grammar.file, strings=grammar.strings), grammar.strings)
    except SeigoError as error:
        assert name == "notebook" and "notebook" in str(error)
        return
    assert all(
        read == written
        for read, written in zip(prose.masked, text, strict=True)
        if read in "案をす"
    )
    assert not any(set(span.prose) & set(MARKS) for span in prose.sentences)
