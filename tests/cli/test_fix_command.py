import os
import signal
import stat
import subprocess
import sys
from dataclasses import replace

import pytest
from support import DRAFT, DRAFT_FIXED, DRAFT_WORD, FIXED, TYPO, write

from seigo.checker import Checker
from seigo.cli.commands import fix
from seigo.cli.running.targets import Target
from seigo.files.decoding import decode

posix = pytest.mark.skipif(os.name != "posix", reason="needs modes and links")


@posix
def test_permissions_and_links_survive(cli, folder):
    real = write(folder / "real/a.txt", TYPO)
    real.chmod(0o640)
    (folder / "link.txt").symlink_to(real)
    assert cli("fix", "--quiet", "link.txt") == (0, "", "")
    assert (folder / "link.txt").is_symlink()
    assert (real.read_text(encoding="utf-8"), stat.S_IMODE(real.stat().st_mode)) == (FIXED, 0o640)
    assert list(real.parent.iterdir()) == [real]


@posix
def test_a_read_only_file_is_left_alone(cli, folder):
    path = write(folder / "a.txt", TYPO)
    path.chmod(0o444)
    outcome = cli("fix", "--language", "en", "a.txt")
    assert (outcome.status, path.read_text(encoding="utf-8")) == (2, TYPO)
    assert "not a writable file" in outcome.err


def test_diff_has_context_and_writes_nothing(cli, folder):
    path = write(folder / "a.md", f"一\n二\n:::note\n\n\n{TYPO}\r\n")
    assert cli("fix", "--diff", "--quiet", path) == (
        1,
        f"--- ./a.md\n+++ ./a.md\n@@ -3,4 +3,4 @@\n :::note\n \n \n-{TYPO}\r\n+{FIXED}\r\n",
        "",
    )
    assert TYPO in path.read_text(encoding="utf-8")


@posix
@pytest.mark.parametrize("place", [".", "docs"])
def test_git_applies_the_diff(cli, folder, monkeypatch, place):
    forms = {
        "a.txt": ("朝です。\n\n{0}\n" + "\n" * 9 + "{0}", "utf-8"),
        "深い/所 b.txt": ("{0}\r\n\t朝です。\r\n", "utf-8-sig"),
        'c"\n.txt': ("{0}\n", "utf-8"),
        "controls.txt": ("\x1b[2J\n::error::\n\n{0}\n", "utf-8"),
        "old-mac.txt": ("朝です。\r\r{0}\r", "utf-8"),
        "旧 式.txt": ("朝です。\n\n" * 9 + "{0}\n", "cp932"),
        "wide.txt": ("{0}\n", "utf-16"),
        "z.txt": ("{0}\n", "utf-8"),
    }
    for name, (text, encoding) in forms.items():
        write(folder / "docs" / name, text.format(TYPO).encode(encoding))
    subprocess.run(["git", "init", "--quiet"], check=True)
    monkeypatch.chdir(place)
    patch = cli("fix", "--diff", ".").out
    assert patch.count(f"+{FIXED}") >= 7 and "\x1b" not in patch
    for flags, sentence in (([], FIXED), (["--reverse"], TYPO)):
        subprocess.run(["git", "apply", *flags], input=patch.encode(), check=True)
        for name, (text, encoding) in forms.items():
            assert (folder / "docs" / name).read_bytes() == text.format(sentence).encode(encoding)


DATA_AND_CODE = {
    "a.json": '{{"{}": 1}}',
    "a.diff": "@@ -1 +1 @@\n-{}\n",
    "a.bas": 'Print "{}"',
    "a.csv": "1,{}",
    "a.xml": "<users><name>{}</name></users>",
    "CMakeLists.txt": "message({})",
    "Makefile": "all:\n\techo {}",
    "Jenkinsfile": "echo {}",
    "install": "#!/bin/sh\necho {}",
    ".env": "{}",
    "config": "TITLE={}",
}


@pytest.mark.parametrize("name", DATA_AND_CODE)
def test_data_and_code_are_checked_but_fixed_only_as_a_named_format(cli, folder, checker, name):
    text = DATA_AND_CODE[name].format(TYPO)
    path = write(folder / name, text)
    assert cli("check", name).status == 1
    assert [finding.sure for finding in checker.check(text, path=name)] == [False]
    for flags in ([], ["--all"], ["--diff"], ["--interactive"]):
        outcome = cli("fix", "--language", "en", *flags, name, stdin=b"y\n")
        assert (outcome.status, path.read_bytes().decode()) == (2, text)
        assert outcome.err.startswith(f"seigo: {name}: not fixed, as it may be data or code")
    assert cli("fix", "--stdin-name", name, "-", stdin=text.encode())[:2] == (2, text)
    assert cli("fix", "--all", "--input-format", "text", name).status == 0
    assert path.read_bytes().decode() == DATA_AND_CODE[name].format(FIXED)


def test_an_editors_language_without_a_reader_has_no_sure_fix(checker):
    sure = {each: checker.check(TYPO, language_id=each)[0].sure for each in ("vb", "plaintext")}
    assert sure == {"vb": False, "plaintext": True}


def test_a_folder_has_its_prose_fixed_and_its_scripts_left(cli, folder):
    prose = [write(folder / name, TYPO) for name in ("README", "議事録")]
    script = write(folder / "run", f"#!/bin/sh\necho {TYPO}")
    outcome = cli("fix", "--language", "en", ".", write(folder / "第1.2版", TYPO))
    assert (outcome.status, outcome.err.count("fixed 1")) == (1, 3)
    assert "seigo: run: not fixed" in outcome.err and TYPO in script.read_text(encoding="utf-8")
    assert [path.read_text(encoding="utf-8") for path in prose] == [FIXED, FIXED]


@pytest.mark.parametrize(
    ("name", "input_format"), [("a.tmpl", "markdown"), ("a.tmpl", "md"), ("a.py", "markdown")]
)
def test_the_named_format_chooses_the_reader(cli, folder, name, input_format):
    path = write(folder / name, f"{TYPO}\n\n~~~\n{TYPO}\n~~~\n")
    assert cli("fix", "--input-format", input_format, name).status == 0
    assert path.read_text(encoding="utf-8") == f"{FIXED}\n\n~~~\n{TYPO}\n~~~\n"
    assert "'vb' という形式はありません" in cli("fix", "--input-format", "vb", name).err


def test_only_sure_fixes_are_applied_unless_all_are_asked_for(cli, folder):
    doubtful, hinted = "会議の資料配りました。", "彼は「また明日と言った。"
    path = write(folder / "a.txt", f"{TYPO}\n{doubtful}\n{hinted}")
    outcome = cli("fix", "--format", "json", path)
    left = [(each["line"], each["severity"]) for each in outcome.json]
    assert (outcome.status, left) == (1, [(2, "warning"), (3, "hint")])
    assert path.read_text(encoding="utf-8") == f"{FIXED}\n{doubtful}\n{hinted}"
    assert cli("fix", "--all", path).status == 0
    assert path.read_text(encoding="utf-8") == f"{FIXED}\n会議の資料を配りました。\n{hinted}"


@pytest.mark.real_model
def test_the_real_model_fixes_a_draft(cli, folder):
    path = write(folder / "a.md", DRAFT)
    assert cli("fix", "--all", path).status == 0
    assert path.read_text(encoding="utf-8") == DRAFT_FIXED.replace(DRAFT_WORD, "スケジュール")


def test_standard_input_is_a_filter(cli):
    outcome = cli("fix", "-", stdin=TYPO.encode("cp932"))
    assert outcome.out.encode(errors="surrogateescape") == FIXED.encode("cp932")


def test_interactive(cli, folder):
    word = "来月のスケジュルを決めます。"
    path = write(folder / "a.txt", "\n\n".join([TYPO, TYPO, word, TYPO, TYPO]))
    cli("fix", "--interactive", path, stdin="n\nwhat\n１\na\nq\ny\n".encode())
    assert path.read_text(encoding="utf-8").split("\n\n") == [TYPO, FIXED, word, TYPO, TYPO]
    assert (folder / "seigo-dictionary.txt").read_text(encoding="utf-8") == "スケジュル\n"


@posix
def test_ctrl_c_keeps_the_fixes_already_accepted(folder):
    first, second = (write(folder / name, f"{TYPO}\n\n{TYPO}") for name in ("a.txt", "b.txt"))
    with subprocess.Popen(
        [sys.executable, "-m", "seigo", "fix", "--interactive", "."],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(b"y\n")
        process.stdin.flush()
        shown = b""
        while shown.count(b" > ") < 2 and (more := process.stderr.read1()):
            shown += more
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert first.read_text(encoding="utf-8") == f"{FIXED}\n\n{TYPO}"
    assert second.read_text(encoding="utf-8") == f"{TYPO}\n\n{TYPO}"


def test_a_file_that_changed_meanwhile_is_left_alone(cli, folder, monkeypatch):
    path = write(folder / "a.txt", TYPO)
    begin = Checker.begin

    def begin_while_the_user_saves(*arguments, **options):
        write(path, "書き直しました。")
        return begin(*arguments, **options)

    monkeypatch.setattr(Checker, "begin", begin_while_the_user_saves)
    outcome = cli("fix", "--language", "en", "a.txt")
    assert (outcome.status, path.read_text(encoding="utf-8")) == (2, "書き直しました。")
    assert "changed while being checked" in outcome.err


def test_a_fix_that_the_encoding_cannot_hold_is_skipped(checker, capsys):
    [found] = checker.check(TYPO)
    rare = replace(found, fixes=(replace(found.fixes[0], text="𠮟"),))
    fixer = fix.Fixer(takes_all=True)
    assert fixer.edits(Target("a.txt", checker.settings), decode(TYPO.encode("cp932")), [rare]) == (
        [],
        0,
    )
    assert (
        capsys.readouterr().err
        == "seigo: a.txt:1:3: 修正していません。cp932 では「𠮟」を書けません\n"
    )


def test_xml_with_paragraphs_is_fixed(cli, folder):
    path = write(folder / "a.xml", f"<book><para>{TYPO}</para></book>")
    assert cli("fix", path).status == 0
    assert path.read_text(encoding="utf-8") == f"<book><para>{FIXED}</para></book>"


def test_strings_are_fixed_only_where_the_settings_ask(cli, folder):
    write(folder / "seigo.toml", '[[overrides]]\npaths = ["locale/"]\nstrings = true')
    forms = {"a.json": '{{"{0}": "{1}"}}', "a.yml": "{0}: {1}", "a.py": 'a["{0}"] = "{1}"'}
    for name, form in forms.items():
        for place in ("locale", "data"):
            write(folder / place / name, form.format(TYPO, TYPO))
    assert cli("fix", ".").status == 0
    for name, form in forms.items():
        assert (folder / "locale" / name).read_bytes().decode() == form.format(TYPO, FIXED)
        assert (folder / "data" / name).read_bytes().decode() == form.format(TYPO, TYPO)
