"""The counts of joints and of particles, learned from a small corpus."""

from itertools import product

import pytest

from seigo.grammar.cases import strays
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.clauses import clauses
from seigo.models.lexicon.frames import Frames, column
from seigo.models.lexicon.joints import Joints
from seigo_train.bundle_writer import BundleWriter
from seigo_train.counting.grammar import write_grammar_tables

THINGS = ["会議", "授業", "工事", "試合"]
ENDS = ["が始まる。", "を先に始めた。", "を先に見た。", "を始まらせた。", "が始まった。"]


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    writer = BundleWriter(tmp_path_factory.mktemp("tables"))
    write_grammar_tables(writer, [analyse(a + b) for a, b in product(THINGS, ENDS)] * 300)
    return writer.open()


def test_a_predicate_is_known_by_its_dictionary_form_and_voice():
    words = analyse("案を部長に検討させられたが、私には読めない。")
    found = [([words[n].surface for n in c.particles], *c[3:]) for c in clauses(words)]
    assert found == [(["を", "に"], "検討する", "せるれる"), (["に", "は"], "読める", "")]


def test_each_voice_has_its_own_particles(tables):
    plain, causative = (Frames(tables).of("始まる", voice) for voice in ("", "せる"))
    assert plain.uses == pytest.approx(2400, rel=0.04)
    assert plain.shares[column("を", True)] < 0.002
    assert causative.shares[column("を", True)] > 0.95


@pytest.mark.parametrize(
    ("sentence", "kinds"),
    [
        ("式を始まる。", ["intransitive"]),
        ("式で始まる。", ["case"]),
        ("式を準備を始めた。", ["second_object"]),
        ("式を始まらせた。", []),
        ("式を始まる前に見た。", []),
        ("式を旗を見た人が始めた。", []),
        ("式を駅前を中心に始めた。", []),
        ("式を規模を広げて続ける。", []),
        ("雨の中を坂を下る。", []),
        ("馬を川を渡らせる。", []),
        ("馬を水を飲ませる。", ["second_object"]),
        ("式を旗を目印として始めた。", []),
        ("式を祝う。", []),
    ],
)
def test_a_particle_is_stray_only_if_no_predicate_can_take_it(tables, sentence, kinds):
    assert [stray.kind for stray in strays(Frames(tables), analyse(sentence))] == kinds


def test_a_joint_that_the_corpus_avoids_weighs_least(tables):
    good, bad = Joints(tables).weights([analyse("試合が始まる。"), analyse("試合をが始まる。")])
    assert good.min() > 0
    assert bad.argmin() == 2 and bad.min() < -3
