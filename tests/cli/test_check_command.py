import json
import shutil

import pytest
from support import FIXED, ROOT, TYPO, write

from seigo.models.upgrade import DEFAULT_MODEL


def paths(outcome):
    return [finding["path"].replace("\\", "/") for finding in outcome.json]


def test_text_marks_the_place_at_its_width(cli, folder):
    write(folder / "a.txt", f"\n🔑 a {TYPO}\n")
    status, out, _ = cli("check", "a.txt")
    heading, line, marks = out.splitlines()
    assert status == 1
    assert (
        heading
        == "a.txt:2:7: warning[extra-char] 余分な文字の可能性があります: 「をを」→「を」 (99%)"
    )
    assert line == f"    2 | 🔑 a {TYPO}"
    assert marks == "      | " + " " * 9 + "^^"


def test_json_follows_the_contract(cli):
    [found] = cli("check", "--format", "json", "-", stdin=TYPO.encode()).json
    assert found == {
        "path": "-",
        "start": 2,
        "end": 3,
        "line": 1,
        "column": 3,
        "text": "を",
        "code": "extra-char",
        "severity": "warning",
        "confidence": 0.99,
        "sure": True,
        "message": "余分な文字の可能性があります: 「をを」→「を」",
        "fixes": [{"start": 2, "end": 3, "text": ""}],
    }


def test_json_lists_every_fix_with_the_best_first(cli):
    [found] = cli("check", "--format", "json", "-", stdin="地図がを見て歩く。".encode()).json
    assert found["fixes"] == [{"start": n, "end": n + 1, "text": ""} for n in (2, 3)]


def test_clean_text_and_hints_exit_0(cli):
    assert cli("check", "--format", "json", "-", stdin=FIXED.encode())[:2] == (0, "[]\n")
    outcome = cli("check", "-", stdin="彼は「また明日と言った。".encode())
    assert outcome.status == 0 and "hint[grammar]" in outcome.out


@pytest.mark.real_model
def test_the_sample_has_the_four_typos_that_the_readme_shows(cli):
    found = cli("check", "--format", "json", ROOT / "examples/sample.md").json
    assert [each["code"] for each in found] == [
        "extra-char",
        "missing-char",
        "wrong-kanji",
        "missing-char",
    ]


def test_sarif(cli, folder):
    write(folder / "あ b.txt", f"😀{TYPO}")
    [run] = cli("check", "--format", "sarif", "あ b.txt").json["runs"]
    [result] = run["results"]
    span = {"startLine": 1, "startColumn": 4, "endLine": 1, "endColumn": 5}
    assert run["columnKind"] == "unicodeCodePoints"
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "%E3%81%82%20b.txt"},
        "region": span,
    }
    assert result["fixes"][0]["artifactChanges"][0]["replacements"] == [
        {"deletedRegion": span, "insertedContent": {"text": ""}}
    ]


def test_a_file_name_cannot_forge_an_annotation(cli):
    out = cli(
        "check",
        "--format",
        "github",
        "--stdin-name",
        "a,b\n::error::%.txt",
        "-",
        stdin=TYPO.encode(),
    ).out
    assert out.startswith(
        "::warning file=a%2Cb%0A%3A%3Aerror%3A%3A%25.txt,line=1,col=3,endColumn=4,title=seigo extra-char::余分"
    )
    assert out.count("\n") == 1


@pytest.mark.parametrize(
    "command",
    [
        ["check"],
        ["check", "--show-prose"],
        ["fix", "--diff"],
        *(["check", "--format", name] for name in ("json", "sarif", "github", "html")),
    ],
)
def test_control_characters_never_reach_the_terminal(cli, command):
    text = f"\x1b[2J\x9b\u202e##[error]。{TYPO}\x07"
    out = cli(*command, "--stdin-name", "::error::\x1b]0;a.txt", "-", stdin=text.encode()).out
    assert "を" in out
    assert not set(out) & set("\x1b\x9b\u202e\x07")
    assert "##[" not in out and not any(line.startswith("::error") for line in out.splitlines())


def test_folders_honour_gitignore_and_exclude(cli, folder):
    for name in (
        "a.md",
        "b.log.md",
        "build/c.md",
        "docs/d.md",
        "docs/e.log.md",
        "docs/old/f.md",
        "g.png",
        ".git/h",
    ):
        write(folder / name, TYPO)
    write(folder / "program", b"\x7fELF\0\0")
    write(folder / ".gitignore", "build/\n*.log.md\n")
    write(folder / "docs/.gitignore", "!e.log.md\n")
    write(folder / "seigo.toml", 'exclude = ["old/"]')
    expected = ["a.md", "docs/d.md", "docs/e.log.md"]
    outcome = cli("check", "--format", "json", ".", "a.md")
    assert (outcome.status, paths(outcome)) == (1, expected)
    assert paths(cli("check", "--format", "json", "--jobs", "2", ".")) == expected
    assert paths(cli("check", "--format", "json", "docs/old/f.md", "build/c.md")) == ["build/c.md"]


def test_show_prose_prints_what_is_read_and_needs_no_model(cli, folder):
    text = (
        "# 鍵の話\r\n\r\n**鍵**は`key`です。机に\r\nあります。\r\n\r\n```\r\nここは読まない。\r\n```\r\n\r\n"
        "<!-- seigo-disable-next-line -->\r\nここも読まない。\r\n\r\nEnglish only.\r\n"
    )
    write(folder / "a.md", text)
    assert cli("check", "--show-prose", "--model", "none", "a.md") == (
        0,
        "a.md:1:3: 鍵の話\na.md:3:3: 鍵は\ufffcです。\na.md:3:15: 机にあります。\n",
        "",
    )
    outcome = cli(
        "check", "--language", "en", "--show-prose", "--format", "json", "missing.md", "a.md"
    )
    assert (outcome.status, outcome.err) == (2, "seigo: missing.md: No such file or directory\n")
    last = outcome.json[-1]
    assert text[last.pop("start") : last.pop("end")] == "机に\r\nあります。"
    assert last == {"path": "a.md", "line": 3, "column": 15, "text": "机にあります。"}


def test_one_unreadable_file_stops_no_other(cli, folder):
    write(folder / "a.txt", TYPO)
    write(folder / "b.txt", bytes(range(256)))
    outcome = cli(
        "check", "--language", "en", "--quiet", "--format", "json", "missing.txt", "b.txt", "a.txt"
    )
    assert (outcome.status, paths(outcome)) == (2, ["a.txt"])
    assert outcome.err.splitlines() == [
        "seigo: missing.txt: No such file or directory",
        "seigo: b.txt: a binary file, not text",
    ]


def test_a_file_past_the_limit_is_refused(cli, folder):
    with (folder / "a.txt").open("wb") as file:
        file.truncate(40_000_001)
    assert cli("check", "--language", "en", "a.txt") == (
        2,
        "",
        "seigo: a.txt: larger than the limit of 40 MB; split it\n",
    )


def newer(model):
    manifest = json.loads((model / "manifest.json").read_text())
    (model / "manifest.json").write_text(json.dumps(manifest | {"format_version": 99}))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (newer, "has format 99, and this release reads up to"),
        (
            lambda model: (model / "lexicon-surfaces.marisa").write_bytes(b"x"),
            "damaged (lexicon-surfaces.marisa",
        ),
        (lambda model: (model / "words.npy").unlink(), "damaged (words.npy"),
        (lambda model: (model / "manifest.json").write_text("["), "damaged (manifest.json"),
        (shutil.rmtree, "not a Seigo model"),
    ],
)
def test_a_bad_model_gives_one_line(cli, folder, damage, cause):
    damage(shutil.copytree(DEFAULT_MODEL, folder / "model"))
    outcome = cli(
        "check",
        "--language=en",
        "--model",
        "model",
        write(folder / "a.txt", TYPO),
        write(folder / "b.txt", TYPO),
    )
    assert outcome.status == 2
    assert cause in outcome.err and outcome.err.count("\n") == 1
    shutil.rmtree(folder / "model", ignore_errors=True)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--method", "magic"], "unknown method 'magic'; allowed: default, markov"),
        (["--method", "markov:order=9"], "order is '9'; allowed: a number from 1 to 4"),
        (["--jobs", "-1"], "a number from 0 to 256"),
    ],
)
def test_a_wrong_flag_says_what_is_allowed(cli, flags, cause):
    outcome = cli("check", "--language", "en", *flags, "-")
    assert outcome.status == 2
    assert cause in outcome.err and outcome.err.count("\n") == 1


def test_running_out_of_memory_gives_one_line(cli, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr("seigo.cli.running.run.read_target", exhausted)
    outcome = cli("check", "--language", "en", "-", stdin=TYPO.encode())
    assert (outcome.status, outcome.err.partition(";")[0]) == (2, "seigo: out of memory")
