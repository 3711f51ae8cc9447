"""What the default model's counts of joints and particles add to the grammar's rules."""

import pytest
from support import write

from seigo import Checker, Settings
from seigo.grammar.acceptor import Acceptor
from seigo.grammar.notation import read_grammar
from seigo.models.lexicon.analyser import analyse


@pytest.fixture(scope="module")
def failure(model):
    acceptor = Acceptor(model, read_grammar())
    return lambda sentence: acceptor.failures([analyse(sentence)])[0]


def test_a_joint_that_the_rules_allow_fails_by_its_weight(failure):
    found = failure("弟はまだ宿題の本を読みない。")
    assert found.weight < 0 and found.words[found.number].surface == "ない"
    assert failure("弟はまだ宿題の本を読まない。") is None


@pytest.mark.parametrize(
    ("sentence", "kind"),
    [
        ("母は野菜を包丁を切った。", "second_object"),
        ("来週から夏の講習を始まります。", "intransitive"),
        ("貴重なご意見がいただきました。", "case"),
    ],
)
def test_a_particle_that_no_predicate_takes_fails(failure, sentence, kind):
    assert failure(sentence).stray.kind == kind


@pytest.mark.parametrize(
    "sentence",
    [
        "電車で足を踏まれた。",
        "子どもを公園で遊ばせた。",
        "彼は英語を話せる。",
        "鳥が空を飛んでいる。",
        "資料を会議が始まる前に配る。",
        "吹雪の中を山を越えた。",
    ],
)
def test_voices_paths_and_later_predicates_take_their_object(failure, sentence):
    assert failure(sentence) is None


@pytest.mark.parametrize(
    ("sentence", "mended"),
    [
        ("部品の在庫を確認をします。", "部品の在庫を確認します。"),
        ("市は橋を補修を進めている。", "市は橋の補修を進めている。"),
        ("来週から夏の講習を始まります。", "来週から夏の講習が始まります。"),
        ("本を読みない人が増えている。", "本を読まない人が増えている。"),
        ("この本は高いでした。", "この本は高かったです。"),
    ],
)
def test_what_only_the_counts_reject_gets_its_fix(checker, sentence, mended):
    [finding] = checker.check(sentence)
    fix = finding.fixes[0]
    assert sentence[: fix.start] + fix.text + sentence[fix.end :] == mended


def test_a_second_object_is_marked_though_no_fix_is_clear(checker):
    sentence = "私は本を図書館を借りた。"
    [finding] = checker.check(sentence)
    assert sentence[finding.start : finding.end] == "を"


def test_no_count_overrules_an_extension(tmp_path):
    sentence = "来年は海外へ行きたいます。"
    extension = write(tmp_path / "more.grammar", "丁寧形[*] -> 形容詞句[終止] ます[*]\n")
    checkers = (Checker(), Checker(Settings(grammar_extensions=(extension,))))
    assert checkers[0].check(sentence)
    assert "grammar" not in [finding.code for finding in checkers[1].check(sentence)]
