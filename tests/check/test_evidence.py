"""The rest of a document as evidence."""

from support import GLOSSARY, MENDED, SLIP, fixed


def test_a_document_mends_a_slip_in_its_own_term(checker):
    assert fixed(checker, SLIP) != MENDED
    assert fixed(checker, GLOSSARY + SLIP) == GLOSSARY + MENDED
