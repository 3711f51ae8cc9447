"""`seigo mine`, on small repositories that the tests build."""

import json
import lzma
import os
import subprocess
import sys

import pytest

from seigo_train.corpus import read_documents
from seigo_train.pairs import read_pairs

WRONG, RIGHT = "朝のうちに庭の草をを抜きました。", "朝のうちに庭の草を抜きました。"
FIRST, LAST = "今日はよく晴れています。", "午後は川まで歩くつもりです。"


class Clone:
    def __init__(self, path):
        self.path, self.time = path, 1_700_000_000
        path.mkdir()
        self.git("init", "-q", "-b", "main")

    def git(self, *arguments):
        who = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid")
        environment = os.environ | {
            "GIT_CONFIG_GLOBAL": os.devnull,
            "GIT_COMMITTER_DATE": f"{self.time} +0900",
        }
        self.time += 60
        done = subprocess.run(
            ["git", "-C", self.path, *who, *arguments],
            capture_output=True,
            check=True,
            text=True,
            env=environment,
        )
        return done.stdout.strip()

    def commit(self, *versions, name="diary.md", message="Update"):
        """One commit for each version of the file."""
        for content in versions:
            data = content if isinstance(content, bytes) else content.encode()
            (self.path / name).write_bytes(data)
            self.git("add", "-A")
            self.git("commit", "-qm", message)
        return self.git("rev-parse", "HEAD")


@pytest.fixture
def clone(folder):
    return Clone(folder / "diary")


@pytest.fixture
def mine(cli, clone):
    def run(*options):
        outcome = cli("mine", clone.path, *options)
        assert outcome.status == 0, outcome.err
        return [json.loads(line) for line in outcome.out.splitlines()]

    return run


def sides(pairs):
    return [(pair["wrong"], pair["right"]) for pair in pairs]


def test_a_correction_comes_with_its_place_and_its_neighbours(clone, mine):
    commit = clone.commit(
        *(f"{FIRST}{each}\n\n- {LAST}\n" for each in (WRONG, RIGHT)), name="日記 1.md"
    )
    assert mine() == [
        {
            "wrong": WRONG,
            "right": RIGHT,
            "category": "repetition",
            "source": "diary",
            "path": "日記 1.md",
            "commit": commit,
            "rule": "doubled",
            "sure": True,
            "before": [FIRST],
            "after": [LAST],
        }
    ]
    assert [(pair["before"], pair["after"]) for pair in mine("--context", "0")] == [([], [])]


def test_eval_and_train_can_read_the_files(clone, mine, folder):
    clone.commit(WRONG, f"{RIGHT}\n\n{LAST}\n")
    clone.commit(f"<p>{FIRST}</p><p>{LAST}</p>", name="page.html")
    assert mine("--output", "pairs.jsonl", "--corpus", "prose.txt.xz") == []
    assert read_pairs(folder / "pairs.jsonl") == [(WRONG, RIGHT, "repetition", "diary")]
    assert list(read_documents(folder / "prose.txt.xz")) == [[RIGHT, LAST], [FIRST]]
    mine("--corpus", "prose.txt")
    packed = (folder / "prose.txt.xz").read_bytes()
    assert (folder / "prose.txt").read_bytes() == lzma.decompress(packed)


def test_markup_is_left_out_and_code_is_not_mined(clone, mine):
    page = "**必ず**`make`を{}実行してください。\n\n```\n{}\n```\n"
    clone.commit(page.format("を", WRONG), page.format("", RIGHT))
    assert sides(mine()) == [("必ず￼をを実行してください。", "必ず￼を実行してください。")]


def test_programs_are_mined_on_request(clone, mine):
    clone.commit(f'print("{WRONG}")\n', f'print("{RIGHT}")\n', name="game.py")
    assert mine() == []
    assert sides(mine("--code")) == [(WRONG, RIGHT)]


@pytest.mark.parametrize("encoding", ["cp932", "euc-jp", "utf-16", "utf-8-sig"])
def test_any_encoding_and_line_end(clone, mine, encoding):
    clone.commit(f"{FIRST}\r\n\r\n{WRONG}\r\n".encode(encoding), f"{FIRST}\n\n{RIGHT}\n")
    assert sides(mine()) == [(WRONG, RIGHT)]


def test_a_long_file_gives_what_a_short_one_does(clone, mine):
    filler = "".join(f"これは{n}番目の段落で、特に意味はありません。\n\n" for n in range(900))
    code = "```\n" + "x = 1\n\n" * 200 + "```\n\n"
    clone.commit(*(f"{filler}{code}{FIRST}{each}{LAST}\n\n{filler}" for each in (WRONG, RIGHT)))
    [pair] = mine("--context", "1")
    assert (pair["before"], pair["wrong"], pair["after"]) == ([FIRST], WRONG, [LAST])


def test_two_typos_in_a_sentence_make_two_pairs(clone, mine):
    right = "雨天の場合は、体育館で式を行います。"
    clone.commit("雨天の場合はは、体育館で式をを行います。", right)
    assert sides(mine()) == [
        ("雨天の場合はは、体育館で式を行います。", right),
        ("雨天の場合は、体育館で式をを行います。", right),
    ]


def test_a_correction_that_was_taken_back_is_no_pair(clone, mine):
    clone.commit(*(f"来週の会議で方針を{each}する。" for each in ("決定", "訣定", "決定")))
    assert mine("--all") == []


def test_a_pair_whose_right_side_had_another_typo_is_dropped(clone, mine):
    last = "雨天の場合は、体育館で式をを行います。", "雨天の場合は、体育館で式を行います。"
    clone.commit("雨天の場合はは、体育館で式をを行います。", *last)
    assert sides(mine()) == [last]


def test_a_term_that_changes_everywhere_is_doubtful(clone, mine):
    text = "".join(f"{who}は先週の問題に{{0}}しました。\n\n" for who in "兄姉父母妹")
    clone.commit(text.format("回答"), text.format("解答"))
    assert mine() == []
    assert [pair["sure"] for pair in mine("--all")] == [False] * 3


def test_a_doubtful_pair_needs_all_or_a_message_that_names_a_typo(clone, mine):
    unsure = "駅前で友達を会いました。", "駅前で友達に会いました。"
    named = "帰りに本屋が寄りました。", "帰りに本屋に寄りました。"
    clone.commit(*unsure)
    clone.commit(*named, name="other.md", message="誤字を修正")
    assert sides(mine()) == [named]
    assert [(pair["wrong"], pair["sure"]) for pair in mine("--all")] == [
        (unsure[0], False),
        (named[0], True),
    ]


def test_bare_repositories_and_revisions(cli, clone, mine):
    first = clone.commit(WRONG)
    clone.commit(RIGHT)
    clone.git("clone", "-q", "--bare", ".", "../copy.git")
    assert cli("mine", "copy.git").json["source"] == "copy"
    assert cli("mine", "diary", "copy.git").json["source"] == "diary"  # and only once
    assert mine("--revision", first) == []


def test_a_branch_that_was_squashed_keeps_its_corrections(clone, mine):
    clone.commit(FIRST)
    clone.git("switch", "-qc", "draft")
    clone.commit(WRONG, RIGHT)
    clone.git("switch", "-q", "main")
    clone.commit(RIGHT)
    assert sides(mine()) == [(WRONG, RIGHT)]


def test_a_missing_blob_is_named_and_the_rest_is_mined(cli, clone):
    clone.commit(FIRST, LAST, name="big.md")
    clone.commit(WRONG, RIGHT)
    blob = clone.git("rev-parse", "HEAD:big.md")
    (lost := clone.path / ".git/objects" / blob[:2] / blob[2:]).chmod(0o600)
    lost.unlink()
    outcome = cli("mine", "diary")
    assert outcome.json["wrong"] == WRONG
    assert "big.md" in outcome.err


def test_a_partial_clone_fetches_nothing(cli, clone, folder):
    clone.commit(WRONG, RIGHT)
    clone.git("config", "uploadpack.allowFilter", "true")
    clone.git("clone", "-q", "--bare", "--filter=blob:none", clone.path.as_uri(), "../thin.git")
    objects = sorted((folder / "thin.git/objects").rglob("*"))
    outcome = cli("mine", "thin.git")
    assert (outcome.status, outcome.out) == (0, "")
    assert "diary.md" in outcome.err
    assert sorted((folder / "thin.git/objects").rglob("*")) == objects


def test_a_shallow_clone_is_pointed_out(cli, clone):
    clone.commit(WRONG, RIGHT)
    clone.git("clone", "-q", "--depth=1", clone.path.as_uri(), "../recent")
    assert "git fetch --unshallow" in cli("mine", "recent").err


@pytest.mark.skipif(sys.platform == "win32", reason="the trap is a shell script")
def test_the_repository_cannot_start_a_program(clone, mine, folder):
    clone.commit("*.md diff=own filter=own\n", name=".gitattributes")
    clone.commit(WRONG, RIGHT)
    (trap := folder / "trap").write_text(f"#!/bin/sh\ntouch '{folder}/sprung'\n")
    trap.chmod(0o755)
    settings = "core.fsmonitor core.pager diff.external diff.own.command diff.own.textconv"
    for name in (*settings.split(), "filter.own.smudge", "filter.own.clean"):
        clone.git("config", name, str(trap))
    assert sides(mine("--corpus", "prose.txt")) == [(WRONG, RIGHT)]
    assert not (folder / "sprung").exists()
    clone.git("diff", "HEAD^")
    assert (folder / "sprung").exists()


def test_text_cannot_steer_the_terminal(cli, clone):
    clone.commit(WRONG, RIGHT, name="a\u202eb.md")
    outcome = cli("mine", "diary")
    assert "\u202e" not in outcome.out
    assert outcome.json["path"] == "a\u202eb.md"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nowhere"], "nowhere: no such folder"),
        (["diary/notes"], "neither the top of a Git work tree nor a bare repository"),
        (["diary", "--revision=--all"], "it has no commit --all"),
        (["diary", "--output", "out/pairs.jsonl"], "out: no such folder"),
        (["diary", "--output", "diary"], "diary: a folder"),
        (["diary", "--output", "a.txt", "--corpus", "./a.txt"], "must be different files"),
    ],
)
def test_bad_input_is_named(cli, clone, arguments, cause):
    clone.commit(WRONG, RIGHT)
    (clone.path / "notes").mkdir()
    outcome = cli("mine", "--language", "en", *arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err


def test_help_in_japanese(cli, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    monkeypatch.delenv("LANGUAGE", raising=False)
    assert "履歴" in cli("mine", "--help").out
