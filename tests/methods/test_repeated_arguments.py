"""What a rewrite leaves behind."""

import pytest

from seigo.methods.typing.leftovers import repeats_an_argument
from seigo.pipeline.candidates import Candidate
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.symbols import to_symbols


@pytest.mark.parametrize(
    ("before", "phrase", "after", "is_repeated"),
    [
        ("荷物を倉庫へ", "荷物を", "運んだ。", True),
        ("", "荷物を", "倉庫へ荷物を運んだ。", True),
        ("荷物を包んでから", "荷物を", "運んだ。", False),
        ("朝は晴れ、", "朝は", "寒かった。", False),
        ("兄の本と", "兄の", "鞄がある。", False),
        ("倉庫へ", "荷物を", "運んだ。", False),
    ],
)
def test_an_argument_is_repeated_only_within_its_clause(before, phrase, after, is_repeated):
    edit = Edit(len(before), len(before + phrase), "")
    candidate = Candidate(Sentence(to_symbols(before + phrase + after)), edit)
    assert repeats_an_argument(candidate) == is_repeated
