import subprocess
import sys

import pytest
from support import DRAFT, DRAFT_WORD, ROOT, TYPO, write

from seigo.checker import Checker
from seigo.pipeline.runner import PipelineRunner
from seigo.style.prh.rulebook import Rulebook

RULES = "version: 1\nrules:\n  - expected: {}\n    pattern: 机\n"


@pytest.fixture
def check(cli, monkeypatch):
    """Requires a run to say what one without the cache says. Gives that, and the files it began."""
    begun, begin = [], Checker.begin

    def spy(checker, text, **how):
        begun.append(how["path"].replace("\\", "/"))
        return begin(checker, text, **how)

    monkeypatch.setattr(Checker, "begin", spy)

    def run(*arguments):
        fresh = cli("check", "--no-cache", *arguments)
        begun.clear()
        assert cli("check", *arguments) == fresh
        return fresh, list(begun)

    return run


@pytest.mark.parametrize("name", ["text", "json", "sarif", "github", "html"])
def test_every_format_is_answered_from_the_cache(check, folder, name):
    for path in (ROOT / "tests/snapshots").iterdir():
        write(folder / "book" / path.name, path.read_bytes())
    write(folder / "book/code.md", f"```\n{DRAFT}\n```\n")  # It gets a notice.
    first, begun = check("--format", name, "book")
    assert first.status == 1 and "code.md" in first.err and begun
    assert check("--format", name, "book") == (first, [])


@pytest.mark.parametrize("path", ["book", "book/a.md"])
def test_such_a_run_imports_no_model(cli, folder, path):
    write(folder / "book/a.md", DRAFT)
    assert cli("baseline", "book").status == 0
    write(folder / "book/a.md", f"{DRAFT}\n窓がが開いた。\n")
    command = [sys.executable, "-X", "importtime", "-m", "seigo", "check", path]
    first, second = (subprocess.run(command, capture_output=True) for _ in range(2))
    assert first.stdout == second.stdout != b""
    for name in (b"numpy", b"fugashi", b"seigo.models"):
        assert name in first.stderr and name not in second.stderr
    assert b"onnxruntime" not in second.stderr


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", f"\n{DRAFT}\n{TYPO}\n"),
        ("words.txt", DRAFT_WORD),
        ("words.txt", None),
        ("seigo-dictionary.txt", DRAFT_WORD),
        ("inner.yml", RULES.format("卓")),
        ("inner.yml", "rules: ["),
        ("own.grammar", "?"),
        ("seigo.baseline", "?"),
    ],
)
def test_a_change_to_any_file_that_counts_shows_at_once(check, folder, name, content):
    settings = 'dictionaries = ["words.txt"]\nprh = ["outer.yml"]\n'
    write(folder / "seigo.toml", settings + 'grammar-extensions = ["own.grammar"]')
    write(folder / "own.grammar", (ROOT / "tests/released/1/slogan.grammar").read_bytes())
    write(folder / "outer.yml", "version: 1\nimports: [inner.yml]\n")
    write(folder / "inner.yml", RULES.format("台"))
    write(folder / "words.txt", "")
    write(folder / "a.md", f"{DRAFT}\n{TYPO}\n")
    before, _ = check("a.md")
    assert check("a.md") == (before, [])
    (folder / name).unlink() if content is None else write(folder / name, content)
    assert check("a.md")[0] != before


def test_a_model_that_is_damaged_later_is_reported(folder, model):
    (copy := folder / "model").mkdir()
    for path in model.bundle.folder.iterdir():
        (copy / path.name).symlink_to(path)
    write(folder / "a.md", TYPO)
    command = [sys.executable, "-m", "seigo", "check", "--model", "model", "a.md"]
    assert subprocess.run(command, capture_output=True).returncode == 1
    (copy / "tags.json").unlink()
    write(copy / "tags.json", "{}")
    assert subprocess.run(command, capture_output=True).returncode == 2


def test_the_other_documents_count_only_by_their_spellings(check, folder):
    write(folder / "book/a.md", "サーバを調べる。\n")
    write(folder / "book/b.md", "サーバを止める。\n")
    before, _ = check("book")
    write(folder / "book/b.md", "サーバを止める。\n\nそう思う。\n")
    assert "book/b.md" in check("book")[1]
    write(folder / "book/b.md", "サーバーを止める。\n\n" * 3)
    assert "a.md" not in before.out and "a.md" in check("book")[0].out
    assert "a.md" not in check("book/a.md")[0].out


def test_the_baseline_follows_a_renamed_file(check, cli, folder):
    write(folder / "old.md", DRAFT)
    cli("baseline", "old.md")
    write(folder / "new.md", DRAFT)
    assert check("new.md")[0].status == 1
    (folder / "old.md").unlink()
    outcome, begun = check("new.md")
    assert (outcome.status, begun) == (0, [])


def test_a_check_with_a_gap_is_not_kept(check, folder, monkeypatch):
    write(folder / "a.md", "誰も見ていない棚の奥をを探した。")
    with monkeypatch.context() as patch:
        patch.setattr(PipelineRunner, "_run", lambda *_: 1 / 0)
        assert [check("a.md")[1] for _ in range(2)] == [["a.md"]] * 2


def test_a_check_whose_rules_gave_a_notice_is_not_kept(check, folder):
    write(folder / "seigo.toml", 'prh = ["rules.yml"]')
    write(folder / "rules.yml", RULES.format("台") + "    patterms: 棚\n")
    assert Rulebook((folder / "rules.yml",)).notices()
    write(folder / "a.md", TYPO)
    assert [check("a.md")[1] for _ in range(2)] == [["a.md"]] * 2
