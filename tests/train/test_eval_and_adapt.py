"""Adaptation, and the papers' measures."""

import json

from support import FIXED, TYPO, write

from seigo import Finding, Fix
from seigo.models.overlay import Overlay
from seigo_train.evaluation.measures import measure
from seigo_train.pairs import Pair

PLAIN = "この問題について説明します。"


def test_the_measures_by_hand():
    def finding(start, end, text):
        fix = Fix(start=start, end=end, text=text, confidence=1, before="", after="")
        blank = dict.fromkeys(("code", "severity", "message", "reason", "word", "fingerprint"), "")
        return Finding(
            start=start, end=end, line=1, column=1, confidence=1, fixes=(fix,), sure=True, **blank
        )

    pairs = [
        Pair("あかうえお", "あいうえお"),
        Pair("さしすせと", "さしすせそ"),
        Pair("たちつてと", "たちつてと"),
        Pair("なにねの", "なにぬねの"),
    ]
    scores = measure(
        pairs, [[finding(1, 2, "い")], [finding(4, 5, "ん")], [finding(0, 1, "ん")], []]
    )
    shares = {
        "detection_precision": 0.6667,
        "detection_recall": 0.6667,
        "correction_precision": 0.3333,
        "correction_recall": 0.3333,
    }
    assert scores["by_error"] == scores["by_character"] == shares
    assert scores["accuracy"] == {
        "before": 0.85,
        "after": 0.85,
        "improved": 0.3333,
        "harmed": 0.0588,
        "errors_removed": 0,
    }


def test_eval_on_pairs_and_on_seeded_errors(cli, folder):
    write(folder / "pairs.jsonl", json.dumps({"wrong": TYPO, "right": FIXED}))
    assert (
        cli("eval", "--format", "json", "pairs.jsonl").json["all"]["by_error"]["correction_recall"]
        == 1
    )
    write(folder / "clean.txt", f"{PLAIN}\n{FIXED}\n明日の朝までに資料を送ります。\n")
    runs = [
        cli(
            "eval",
            "--format",
            "json",
            "--inject",
            "extra",
            "--length",
            "2",
            "--seed",
            "7",
            "clean.txt",
        ).json
        for _ in range(2)
    ]
    assert runs[0] == runs[1] and (
        runs[0]["all"]["sentences"],
        runs[0]["all"]["accuracy"]["before"],
    ) == (3, 0.8537)
    write(folder / "pairs.jsonl", '\n{"wrong": 1, "right": ""}')
    assert "pairs.jsonl:2: expected" in cli("eval", "pairs.jsonl").err


def test_adapting_learns_recurring_terms_but_not_stray_errors(cli, folder):
    for number, verb in enumerate(
        ["始めます", "止めます", "続けます", "試します", "見直します", "記録します"]
    ):
        write(folder / f"notes/{number}.md", f"来月のスケジュルで、雲母波動炉の運転を{verb}。\n")
    write(folder / "notes/6.md", "資料をダウンロドします。")
    text = "来月のスケジュルを決めてから、資料をダウンロドします。"
    assert len(cli("check", "--format", "json", "-", stdin=text.encode()).json) == 2
    assert cli("adapt", "notes").status == 0
    write(folder / "seigo.toml", 'overlay = "seigo-overlay"')
    [left] = cli("check", "--format", "json", "-", stdin=text.encode()).json
    assert "ダウンロード" in left["message"]
    assert "雲母波動炉" in Overlay(folder / "seigo-overlay").words
    assert (
        cli(
            "fix",
            "--all",
            "--method",
            "takeuchi",
            "-",
            stdin="雲母波鯨炉の運転を始めます。".encode(),
        ).out
        == "雲母波動炉の運転を始めます。"
    )


def test_adapt_never_writes_over_other_files(cli, folder):
    write(folder / "notes/a.md", FIXED)
    outcome = cli("adapt", "notes", "--output", "notes")
    assert outcome.status == 2 and "is no Seigo overlay" in outcome.err
    assert [path.name for path in (folder / "notes").iterdir()] == ["a.md"]
