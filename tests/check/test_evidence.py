"""The rest of a document as evidence."""

from support import GLOSSARY, MENDED, SLIP, fixed


def test_a_document_mends_a_slip_in_its_own_term(checker):
    assert fixed(checker, SLIP) == SLIP
    assert fixed(checker, GLOSSARY + SLIP) == GLOSSARY + MENDED


def test_a_phrase_elsewhere_speaks_for_the_fix_or_for_the_text(checker):
    def confidence_after(text):
        return checker.check(f"{text}会議の資料配りました。")[-1].confidence

    assert confidence_after("") == 0.5
    assert confidence_after("朝に資料配りをする。") < 0.5 < confidence_after("朝に資料を配ります。")
