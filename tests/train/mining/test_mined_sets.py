"""Which mined pairs go into the training set and the dev set."""

import csv

import pytest
from support import ROOT

from seigo.errors import SeigoError
from seigo_train.mining.records import draft_record
from seigo_train.mining.revisions import SentenceEdit
from seigo_train.mining.rules import MiningRule
from seigo_train.mining.sets import (
    MOST_DEV_PAIRS,
    dev_pairs,
    pair_digest,
    read_verdicts,
    training_pairs,
)
from seigo_train.mining.typos import Typo
from seigo_train.overlap import HeldOut


def typo(thing, is_sure=True, head=""):
    wrong, right = f"{head}朝から{thing}をを探した。", f"{head}朝から{thing}を探した。"
    revision = SentenceEdit(wrong, right, "", "", "a.md", 1, 1, ["雨だった。"], ["見つけた。"])
    return Typo(wrong, right, "repetition", MiningRule.DOUBLED, is_sure, True, revision)


def test_a_verdict_overrules_the_rules_and_the_dev_set_needs_one():
    sure, refuted, doubtful, confirmed = typos = [
        typo(thing, is_sure) for thing, is_sure in zip("傘鍵靴本", (1, 1, 0, 0), strict=True)
    ]
    verdicts = {pair_digest(refuted): False, pair_digest(confirmed): True}
    assert {each.wrong for each in training_pairs(typos, verdicts).values()} == {
        sure.wrong,
        confirmed.wrong,
    }
    assert list(dev_pairs(typos, verdicts).values()) == [confirmed]
    assert not training_pairs([doubtful], {})


def test_one_repository_gives_the_same_limited_sample_in_any_order():
    typos = [typo(chr(ord("傘") + n)) for n in range(MOST_DEV_PAIRS + 20)]
    verdicts = dict.fromkeys(map(pair_digest, typos), True)
    assert len(dev_pairs(typos, verdicts)) == MOST_DEV_PAIRS
    assert dev_pairs(typos, verdicts) == dev_pairs(typos[::-1], verdicts)


def test_copies_of_a_typo_count_once():
    typos = [typo("傘", head="新着記事："), typo("傘")]
    assert list(training_pairs(typos, {}).values()) == [typo("傘")]


def test_a_draft_says_which_line_had_the_typo():
    draft = draft_record(typo("傘"), "diary", "blog")
    [slip] = draft["typos"]
    assert draft["lines"] == ["雨だった。", "朝から傘を探した。", "見つけた。"]
    assert (slip["line"], slip["wrong"]) == (1, "朝から傘をを探した。")


def test_versions_of_held_out_text_are_known():
    held = HeldOut()
    held.add_sentence("明日は、晴れるそうです。")
    middle = "駅前の古い本屋で地図を{}買ってから山へ向かう"
    held.add_pair(f"まず{middle.format('を')}。", f"まず{middle.format('')}。")
    assert "明日は，晴れるそうです" in held
    assert f"その日は{middle.format('')}ことにした。" in held
    assert "明日は、晴れるそうですね。" not in held
    assert "駅前の古い本屋で雑誌を買ってから海へ向かう。" not in held


def test_a_bad_verdict_is_named(tmp_path):
    (path := tmp_path / "verdicts.tsv").write_text("# note\n0123456789ab\tmaybe\n")
    with pytest.raises(SeigoError, match=r"verdicts\.tsv:2"):
        read_verdicts(path)


def test_no_owner_is_on_both_sides_and_no_training_text_forbids_it():
    with (ROOT / "model/repositories.tsv").open(encoding="utf-8") as lines:
        rows = list(csv.DictReader(lines, delimiter="\t"))
    train, dev = ([row for row in rows if row["use"] == use] for use in ("train", "dev"))
    owners = [{row["repository"].lower().split("/")[0] for row in side} for side in (train, dev)]
    assert all(owners)
    assert not owners[0] & owners[1]
    assert not [row for row in train if {"NC", "ND"} & set(row["licence"].split("-"))]
