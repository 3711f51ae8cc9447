import os
import stat
from dataclasses import replace

import pytest
from support import FIXED, TYPO, write

from seigo.checker import Checker
from seigo.cli import fix
from seigo.cli.targets import Target
from seigo.text.decoding import decode

posix = pytest.mark.skipif(os.name != "posix", reason="needs modes and links")


@posix
def test_permissions_and_links_survive(cli, folder):
    real = write(folder / "real/a.txt", TYPO)
    real.chmod(0o640)
    (folder / "link.txt").symlink_to(real)
    assert cli("fix", "link.txt") == (0, "", "seigo: link.txt: fixed 1\n")
    assert (folder / "link.txt").is_symlink()
    assert (real.read_text(encoding="utf-8"), stat.S_IMODE(real.stat().st_mode)) == (FIXED, 0o640)
    assert list(real.parent.iterdir()) == [real]


@posix
def test_a_read_only_file_is_left_alone(cli, folder):
    path = write(folder / "a.txt", TYPO)
    path.chmod(0o444)
    outcome = cli("fix", "a.txt")
    assert (outcome.status, path.read_text(encoding="utf-8")) == (2, TYPO)
    assert "not a writable file" in outcome.err


def test_diff_writes_nothing(cli, folder):
    path = write(folder / "a.txt", f"朝です。\r\n\r\n{TYPO}\r\n")
    outcome = cli("fix", "--diff", "a.txt")
    assert outcome.status == 1
    assert outcome.out.endswith(f"-{TYPO}\r\n+{FIXED}\r\n") and outcome.out.startswith(
        "--- a.txt\n+++ a.txt\n@@"
    )
    assert TYPO in path.read_text(encoding="utf-8")


def test_only_sure_fixes_are_applied_unless_all_are_asked_for(cli, folder, checker):
    doubtful = "会議の資料配りました。\n\n机の上の書類をに片付けます。\n\n新しい計画が説明します。\n\n駅の近くに店を開くます。"
    findings = [
        each for each in checker.check(doubtful) if each.severity == "warning" and not each.sure
    ]
    assert findings, "every warning here is sure; choose more doubtful sentences"
    path = write(folder / "a.txt", doubtful)
    outcome = cli("fix", "--format", "json", path)
    left = [each["message"] for each in outcome.json if each["severity"] == "warning"]
    assert (outcome.status, left) == (1, [each.message for each in findings])
    cli("fix", "--all", path)
    assert all(each.fixes[0].after in path.read_text(encoding="utf-8") for each in findings)


def test_standard_input_is_a_filter(cli):
    outcome = cli("fix", "-", stdin=TYPO.encode("cp932"))
    assert outcome.out.encode(errors="surrogateescape") == FIXED.encode("cp932")


def test_interactive(cli, folder):
    word = "来月のスケジュルを決めます。"
    path = write(folder / "a.txt", "\n\n".join([TYPO, TYPO, word, TYPO, TYPO]))
    cli("fix", "--interactive", path, stdin="n\nwhat\n１\na\nq\ny\n".encode())
    assert path.read_text(encoding="utf-8").split("\n\n") == [TYPO, FIXED, word, TYPO, TYPO]
    assert (folder / "seigo-dictionary.txt").read_text(encoding="utf-8") == "スケジュル\n"


def test_a_file_that_changed_meanwhile_is_left_alone(cli, folder, monkeypatch):
    path = write(folder / "a.txt", TYPO)
    begin = Checker.begin

    def begin_while_the_user_saves(*arguments, **options):
        write(path, "書き直しました。")
        return begin(*arguments, **options)

    monkeypatch.setattr(Checker, "begin", begin_while_the_user_saves)
    outcome = cli("fix", "a.txt")
    assert (outcome.status, path.read_text(encoding="utf-8")) == (2, "書き直しました。")
    assert "changed while being checked" in outcome.err


def test_a_fix_that_the_encoding_cannot_hold_is_skipped(checker, capsys):
    [found] = checker.check(TYPO)
    rare = replace(found, fixes=(replace(found.fixes[0], text="𠮟"),))
    fixer = fix.Fixer(takes_all=True, is_interactive=False)
    assert (
        fixer.edits(Target("a.txt", checker.settings), decode(TYPO.encode("cp932")), [rare]) == []
    )
    assert capsys.readouterr().err == "seigo: a.txt:1:3: not fixed, as cp932 cannot hold 「𠮟」\n"
