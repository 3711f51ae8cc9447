from types import SimpleNamespace

import pytest
from support import write

from seigo import SeigoError
from seigo_train.pairs import Pair
from seigo_train.ranking.examples import Sample, examples
from seigo_train.ranking.judgements import Judgements, digest

TYPO, RIGHT, DOUBTFUL = "傘をを忘れた。", "系の温度を測る。", "客足の鈍る季節だ。"
KEY = digest(TYPO)
LINES = [
    "# a comment",
    f"{digest(TYPO)}\ttypo\t2\t3",
    f"{digest(RIGHT)}\tright\t0\t1",
    f"{digest(DOUBTFUL)}\tunsure\t2\t3",
]
NO_TYPIST = SimpleNamespace(typo=lambda _: None)


@pytest.fixture
def judgements(folder):
    write(folder / "judgements.tsv", "\r\n".join(LINES))
    return Judgements(folder / "judgements.tsv")


def test_a_typo_in_the_corpus_is_learned_as_one(judgements):
    documents = [("blog", [TYPO, RIGHT, DOUBTFUL])]
    found = examples(documents, [], NO_TYPIST, judgements, Sample(1000, 0))
    assert [each[:3] for each in found] == [
        (TYPO, "傘を忘れた。", "found"),
        ("傘を忘れた。", "傘を忘れた。", "corrected"),
        (RIGHT, RIGHT, "clean"),
    ]


def test_a_pair_whose_right_side_has_a_typo_is_left_out(judgements):
    pairs = [Pair("傘をを忘れたた。", TYPO, ""), Pair("系の温度をを測る。", RIGHT, "")]
    found = examples([], pairs, NO_TYPIST, judgements, Sample(0, 0))
    assert [(each.kind, each.right) for each in found] == [("real", RIGHT), ("corrected", RIGHT)]


def test_a_sample_stands_for_the_sentences_left_out(judgements):
    others = [f"{chr(0x4E00 + number)}という字を書く。" for number in range(4000)]
    found = list(examples([("blog", [RIGHT, *others])], [], NO_TYPIST, judgements, Sample(9000, 0)))
    assert (found[0].wrong, found[0].stands_for) == (RIGHT, 1)
    assert len(found) == pytest.approx(1000, rel=0.1)
    assert sum(each.stands_for for each in found) == pytest.approx(4000, rel=0.1)


@pytest.mark.parametrize(
    "line",
    [KEY, f"{KEY}\twrong\t1\t2", f"{KEY}\ttypo\t3\t2", f"{KEY}\ttypo\tx\t2", "傘\ttypo\t1\t2"],
)
def test_a_bad_line_is_named(folder, line):
    write(folder / "bad.tsv", f"{LINES[1]}\n{line}\n")
    with pytest.raises(SeigoError, match=r"bad\.tsv:2: expected a digest"):
        Judgements(folder / "bad.tsv")


def test_a_missing_file_stops_training_at_once(cli, folder):
    outcome = cli("train", write(folder / "a.txt", RIGHT), "--output", "m", "--judgements", "none")
    assert outcome.status == 2 and "none: cannot read the judgements" in outcome.err
