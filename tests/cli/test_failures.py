"""Errors are in the writer's language, and no failure ends in a traceback or exit status 1."""

import os
import subprocess
import sys

import pytest
from support import TYPO, write

from seigo.cli.commands import check

MISSING = {"ja": "ファイルやフォルダーが見つかりません", "en": "No such file or directory"}


@pytest.mark.parametrize("command", ["check", "fix", "variants", "baseline", "adapt"])
@pytest.mark.parametrize(
    ("setting", "flags", "language"),
    [
        ("", [], "ja"),
        ('language = "en"', [], "en"),
        ('language = "en"', ["--language", "ja"], "ja"),
        ("", ["--language=en"], "en"),
    ],
)
def test_an_error_follows_the_flag_and_then_the_setting(
    cli, folder, command, setting, flags, language
):
    write(folder / "docs/seigo.toml", setting)
    outcome = cli(command, *flags, "docs/none.md")
    assert outcome.status == 2 and outcome.err.endswith(f"docs/none.md: {MISSING[language]}\n")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ('language = "en"\nhints = ', "not valid TOML"),
        ('hnts = true\nlanguage = "en"', "unknown key"),
        ("hints = ", "TOML の書き方"),
        ('language = "english"', "使える値: ja, en"),
    ],
)
@pytest.mark.parametrize("arguments", [("check", "a.md"), ("rules",)])
def test_broken_settings_give_their_language_if_they_can(cli, folder, settings, cause, arguments):
    write(folder / "a.md", TYPO)
    write(folder / "seigo.toml", settings)
    outcome = cli(*arguments)
    assert outcome.status == 2 and cause in outcome.err


@pytest.mark.parametrize(
    ("arguments", "ja", "en"),
    [
        ("", "COMMAND を指定してください", "required: COMMAND"),
        ("chek", "'chek' は使えません", "invalid choice"),
        ("check", "PATH か、--since", "name a PATH"),
        ("baseline", "PATH か --prune", "name a PATH"),
        ("check --colour a", "--colour という引数はありません", "unrecognized arguments"),
        ("check --format xml a", "引数 --format: 'xml' は使えません", "invalid choice"),
        ("check --jobs many a", "0 から 256 までの数", "a number from 0 to 256"),
        ("check --input-format zzz a", "'zzz' という形式はありません", "no reader for"),
        ("check a --since", "値を一つ指定してください", "expected one argument"),
        ("fix --all --interactive a", "同時には使えません", "not allowed with"),
        ("fix --all=yes a", "付けられません", "ignored explicit argument"),
    ],
)
def test_errors_in_the_arguments(cli, folder, arguments, ja, en):
    outcome = cli(*arguments.split())
    assert (outcome.status, outcome.err.count("\n")) == (2, 1) and ja in outcome.err
    assert en in cli(*arguments.split(), "--language=en").err
    write(folder / "seigo.toml", 'language = "en"')
    assert en in cli(*arguments.split()).err


class Panic(BaseException):
    pass


@pytest.mark.parametrize("error", [KeyError(TYPO), OSError(TYPO), Panic(TYPO)], ids=repr)
def test_an_unexpected_error_is_one_line_without_the_text(cli, monkeypatch, error):
    def fail(_):
        raise error

    monkeypatch.setattr(check, "run", fail)
    outcome = cli("check", "--language", "en", "a.md")
    assert (outcome.status, outcome.err.count("\n")) == (2, 1) and outcome.err.isascii()
    assert f"internal error ({type(error).__name__} at test_failures.py:" in outcome.err


@pytest.mark.real_model
@pytest.mark.parametrize(
    "library", ["rapidfuzz", "platformdirs", "numpy", "fugashi", "onnxruntime"]
)
def test_a_library_that_cannot_be_loaded(folder, library):
    write(folder / f"broken/{library}.py", "raise ImportError('DLL load failed')")
    write(folder / "a.md", TYPO)
    paths = os.pathsep.join([str(folder / "broken"), os.environ.get("PYTHONPATH", "")])
    done = subprocess.run(
        [sys.executable, "-m", "seigo", "check", "--language", "en", "a.md"],
        env=os.environ | {"PYTHONPATH": paths},
        capture_output=True,
        text=True,
    )
    expected = "seigo: a library cannot be loaded (DLL load failed); install Seigo again\n"
    assert (done.returncode, done.stderr) == (2, expected)
