"""`seigo baseline`, and what `check`, `fix` and the library then leave out."""

import shutil
import subprocess
import unicodedata
from dataclasses import replace
from pathlib import Path

import docx
import openpyxl
import pytest
from support import FIXED, HABIT, LAPSE, ROOT, TYPO, git, write

import seigo

FILE = "seigo.baseline"
OLD = "受付で社員証をを見せてから、奥の部屋に入ります。"
OTHER = "返却が遅れる場合は、早めに連絡してくだい。"
NEW = "庭の花がが咲きました。"
CALM = "今日はよく晴れています。"


def page(*paragraphs):
    return "\n\n".join(paragraphs) + "\n"


def entries(path=FILE):
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line[0] != "#" and line != "version 1"]


def documents(path=FILE):
    return sorted(line.split()[0] for line in entries(path))


@pytest.fixture
def record(cli):
    def run(*arguments):
        outcome = cli("baseline", "--language", "en", *(arguments or ["."]))
        assert outcome.status == 0, outcome.err
        return outcome.err

    return run


@pytest.fixture
def shown(cli):
    def run(*arguments):
        outcome = cli("check", "--format", "json", *(arguments or ["."]))
        assert outcome.status < 2, outcome.err
        return [(each["line"], each["column"]) for each in outcome.json]

    return run


def test_recorded_findings_are_hidden_and_counted(cli, folder, record, shown):
    write(folder / "docs/a.md", page(OLD, OTHER))
    assert f"{FILE}: 2 findings are recorded (2 added, 0 removed)" in record("docs")
    assert cli("check", "--language", "en", ".") == (
        0,
        "",
        "seigo: checked 1 file; 0 warnings, 2 hidden by the baseline\n",
    )
    assert "ベースラインで非表示 2 件" in cli("check", "docs/a.md").err
    assert shown("--no-baseline", "docs") == [(1, 8), (3, 19)]


@pytest.mark.parametrize(
    "text",
    [
        page("# 案内", CALM, OTHER, CALM, OLD),
        page(OLD, OTHER).replace("\n", "\r\n"),
        page(OLD, OTHER).encode("cp932"),
        unicodedata.normalize("NFD", page(OLD, OTHER)),
        page(OLD.replace("、", "、\n"), "- " + OTHER.replace("早めに", "**早めに**")),
        page(OLD + OTHER),
        page(OLD.replace("奥の部屋", "手前の会議室"), OTHER.replace("返却", "本の到着")),
        page("はじめに" + OLD.replace("見せて", "出して"), OTHER.replace("連絡", "電話")),
        page(OLD.replace("、奥の部屋に入ります", "。あとは係の案内を待ちましょう"), OTHER),
    ],
    ids=[
        "moved",
        "crlf",
        "cp932",
        "nfd",
        "markup",
        "joined",
        "edited",
        "edited-beside",
        "rewritten",
    ],
)
def test_they_stay_hidden_after_an_edit(folder, record, shown, text):
    write(folder / "a.md", page(OLD, OTHER))
    record()
    write(folder / "a.md", text)
    assert (shown(), len(shown("--no-baseline", "."))) == ([], 2)


@pytest.mark.parametrize(
    ("text", "new"),
    [
        (page(NEW, CALM, OLD, OTHER), (1, 5)),
        (page(OLD, NEW[:2] + "掃除を始めます。", CALM, OLD, OTHER), (1, 8)),
        (page(CALM, OLD, OTHER, OLD), (7, 8)),
        (page(CALM, "靴をを脱ぎ、" + OLD, OTHER), (3, 3)),
        (page(CALM, OLD.replace("に入ります", "をを使います"), OTHER), (3, 20)),
        (page(CALM, OLD.replace("をを", "がが"), OTHER), (3, 8)),
        (page(CALM, OLD.replace("をを", "を"), TYPO, OTHER), (5, 3)),
        (page(CALM, OLD, "分からない点は、係の人に聞いてくだい。"), (5, 17)),
    ],
    ids=[
        "another",
        "copy-above",
        "copy-below",
        "before-it",
        "after-it",
        "in-its-place",
        "elsewhere",
        "same-ending",
    ],
)
def test_a_new_mistake_is_shown_in_its_own_place(folder, record, shown, text, new):
    write(folder / "a.md", page(CALM, OLD, OTHER))
    record()
    write(folder / "a.md", text)
    assert shown() == [new]


def test_the_same_finding_is_recorded_as_often_as_it_is_made(folder, record, shown):
    write(folder / "a.md", page(*[OLD] * 5))
    record()
    assert (len(set(entries())), shown()) == (5, [])
    write(folder / "a.md", page(*[OLD] * 6))
    assert len(shown()) == 1


@pytest.mark.parametrize(("span", "count"), [("6-8", 0), ("6-7", 0), ("3-8", 0), ("12-13", 1)])
def test_another_model_may_mark_the_mistake_differently(folder, record, shown, span, count):
    write(folder / "a.md", OLD)
    record()
    [line] = entries()
    name, _, _, hashes = line.split()
    write(folder / FILE, f"{name} wrong-char {span} {hashes}")
    assert len(shown()) == count


def test_a_renamed_file_keeps_its_entries_but_a_copy_has_none(folder, record, shown):
    write(folder / "a.md", page(OLD, OTHER))
    record()
    write(folder / "guide/b.md", page(OLD, OTHER.replace("返却", "提出"), NEW))
    assert len(shown()) == 3
    (folder / "a.md").unlink()
    assert shown() == [(5, 5)]
    record("--prune", "guide")
    assert documents() == ["guide/b.md"] * 2


@pytest.mark.parametrize("name", ["ガイド 1/ば.md", "#1 100%.md", "=======.md", "version 2"])
def test_any_name_is_known_composed_or_not(folder, record, shown, name):
    decomposed = write(folder / unicodedata.normalize("NFD", name), OLD)
    record()
    record("--prune", ".")
    assert len(entries()) == 1 and unicodedata.is_normalized("NFC", entries()[0])
    write(folder / "copy.md", OLD)
    assert (shown(decomposed), shown("copy.md")) == ([], [(1, 8)])
    decomposed.unlink()
    assert shown(write(folder / name, OLD)) == []


def test_names_are_relative_to_the_project_wherever_the_command_runs(
    folder, record, shown, monkeypatch, tmp_path_factory
):
    git("init", "-q")
    write(folder / "docs/guide/a.md", OLD)
    monkeypatch.chdir(folder / "docs")
    record(Path("guide", "a.md"))
    assert documents(folder / FILE) == ["docs/guide/a.md"]
    assert shown(".") == shown(Path("..", "docs")) == []
    clone = shutil.copytree(folder, tmp_path_factory.mktemp("elsewhere") / "clone")
    assert shown(clone) == shown("--input-format", "text", clone) == []


def test_a_new_baseline_lies_beside_the_settings_and_in_the_repository(folder, record, shown):
    write(folder / FILE, "")
    git("init", "-q", "repository")
    for name in ("repository/a.md", "repository/book/b.md"):
        write(folder / name, OLD)
    write(folder / "repository/book/seigo.toml", "")
    record("repository")
    homes = (folder, folder / "repository", folder / "repository/book")
    assert [documents(each / FILE) for each in homes] == [[], ["a.md"], ["b.md"]]
    assert shown("repository") == []


def test_recording_some_paths_keeps_the_others(folder, record):
    for name in ("docs/a.md", "docs/gone.md", "docs2/b.md", "docs2/gone.md"):
        write(folder / name, TYPO if "gone" in name else OLD)
    record()
    for path in folder.glob("*/gone.md"):
        path.unlink()
    for name in ("docs/a.md", "docs2/b.md"):
        write(folder / name, page(OTHER, NEW))
    assert "4 findings are recorded (2 added, 2 removed)" in record("docs")
    assert documents() == ["docs/a.md", "docs/a.md", "docs2/b.md", "docs2/gone.md"]


def test_pruning_removes_and_never_adds(folder, record, shown):
    write(folder / "a.md", page(OLD, OTHER))
    write(folder / "gone.md", TYPO)
    write(folder / "archive/old.md", NEW)
    record()
    write(folder / "a.md", page(NEW.replace("庭の花", "森の木々"), OLD))
    (folder / "gone.md").unlink()
    write(folder / "seigo.toml", 'exclude = ["archive/"]')
    before = entries()
    assert "1 finding is recorded (0 added, 3 removed)" in record("--prune")
    assert documents() == ["a.md"] and set(entries()) < set(before)
    assert shown() == [(1, 6)]


def test_pruning_needs_a_baseline(cli, folder):
    write(folder / "a.md", OLD)
    outcome = cli("baseline", "--prune", "--language", "en", ".")
    assert outcome.status == 2 and "no baseline" in outcome.err and not (folder / FILE).exists()


def test_a_file_that_cannot_be_read_keeps_its_entries(cli, folder, record):
    write(folder / "a.md", OLD)
    record()
    write(folder / "a.md", b"\xff\xfe\x00")
    write(folder / "b.md", OTHER)
    assert (cli("baseline", ".").status, documents()) == (2, ["a.md", "b.md"])


def test_recording_again_changes_no_byte(folder, record):
    write(folder / "a.md", page(OLD, OLD, OTHER))
    record()
    saved = write(folder / FILE, (folder / FILE).read_bytes().replace(b"\n", b"\r\n")).read_bytes()
    write(folder / "a.md", page(CALM, OTHER, OLD, OLD))
    record()
    assert (folder / FILE).read_bytes() == saved


@pytest.mark.parametrize("path", [".", "b.md"])
def test_it_covers_a_file_both_alone_and_in_its_project(folder, record, shown, path):
    write(folder / "a.md", HABIT)
    write(folder / "b.md", LAPSE)
    assert (len(shown()), shown("b.md")) == (1, [])
    record(path)
    record("--prune", "b.md")
    assert shown() == []


def test_it_holds_none_of_the_text(folder, record):
    write(folder / "a.md", page(OLD, OTHER, "次に Pasword を入れます。", "<!-- seigo-hush -->"))
    record()
    content = (folder / FILE).read_bytes()
    assert len(entries()) == 4 and content.isascii()
    assert b"Pasword" not in content and b"hush" not in content


def test_fix_leaves_hidden_findings_alone_unless_asked(cli, folder, record):
    path = write(folder / "a.md", page(OLD))
    record()
    write(path, page(OLD, TYPO))
    outcome = cli("fix", "--all", "--language", "en", "a.md")
    assert outcome.err.endswith("fixed 1, 0 warnings left, 1 hidden by the baseline\n")
    assert path.read_text(encoding="utf-8") == page(OLD, FIXED)
    cli("fix", "--no-baseline", "a.md")
    assert path.read_text(encoding="utf-8") == page(OLD.replace("をを", "を"), FIXED)


def test_only_what_it_hides_on_changed_lines_is_counted(cli, folder, record):
    git("init", "-q")
    write(folder / "a.md", page(OLD, OTHER))
    record()
    git("add", "-A")
    git("commit", "-qm", "adopt")
    write(folder / "a.md", page(OLD.replace("奥", "右"), OTHER, NEW))
    outcome = cli("check", "--since", "HEAD", "--language", "en", "--format", "json")
    assert [each["line"] for each in outcome.json] == [5]
    assert outcome.err.endswith("1 hidden by the baseline\n")


def test_office_files_after_rows_and_paragraphs_are_added(cli, folder, record):
    def save(*texts):
        document, book = docx.Document(), openpyxl.Workbook()
        for text in texts:
            document.add_paragraph(text)
            book.active.append([text])
        document.save(folder / "a.docx")
        book.save(folder / "b.xlsx")

    save(OLD, OTHER)
    record()
    assert cli("fix", ".").status == 0 and not list(folder.glob("*.seigo.*"))
    save(CALM, OTHER, NEW, OLD)
    found = cli("check", "--format", "json", ".").json
    assert [(each["path"][-6:], each["text"]) for each in found] == [
        ("a.docx", "が"),
        ("b.xlsx", "が"),
    ]


def test_a_check_that_could_not_be_made_is_never_hidden(folder, record, shown):
    write(folder / "seigo.toml", 'prh = ["prh.yml"]')
    write(folder / "prh.yml", "version: 1\nrules:\n  - expected: x\n    pattern: /(あ|ああ)+$/\n")
    write(folder / "a.md", "あ" * 60 + "、と言いました。")
    before = shown("a.md")
    record("a.md")
    assert (1, 1) in before and shown("a.md") == [(1, 1)]


def test_standard_input_is_known_by_its_name(cli, folder, record):
    write(folder / "a.md", OLD)
    record()
    assert cli("check", "--stdin-name", "a.md", "-", stdin=OLD.encode()).status == 0
    assert cli("check", "-", stdin=OLD.encode()).status == 1
    assert cli("baseline", "-", stdin=OLD.encode()).status == 2


def test_the_library_obeys_the_settings_of_a_path(folder, record):
    path = write(folder / "a.md", OLD)
    unaware = seigo.Checker(seigo.load_settings(path))
    record()
    assert unaware.is_outdated()
    settings = seigo.load_settings(path)
    check = seigo.Checker(settings).begin(page(OLD, NEW), path=path)
    while not check.done:
        check.step()
    assert [[each.line for each in some] for some in (check.findings(), check.baselined)] == [
        [3],
        [1],
    ]
    assert len(seigo.Checker(replace(settings, baseline=None)).check(OLD, path=path)) == 1


@pytest.mark.parametrize("command", ["check", "fix", "baseline"])
@pytest.mark.parametrize(
    ("content", "cause"),
    [("version 2\nwhatever", "a newer Seigo wrote it"), ("version 1\n\nsecret", ":3: not a line")],
)
def test_a_newer_or_damaged_baseline_is_refused_and_kept(cli, folder, command, content, cause):
    write(folder / "a.md", OLD)
    write(folder / FILE, content)
    outcome = cli(command, "--language", "en", ".")
    assert outcome.status == 2 and outcome.err.count(cause) == 1 and "secret" not in outcome.err
    assert (folder / FILE).read_text() == content
    checker, [fault] = seigo.lenient_checker("a.md")
    assert fault.path == folder / FILE and len(checker.check(OLD, path="a.md")) == 1


def test_nothing_is_written_through_a_link_out_of_the_project(cli, folder, tmp_path_factory):
    outside = write(tmp_path_factory.mktemp("outside") / "notes", "# mine\n")
    (folder / FILE).symlink_to(outside)
    write(folder / "a.md", OLD)
    assert (cli("baseline", ".").status, outside.read_text()) == (2, "# mine\n")


class TestMerging:
    @pytest.fixture
    def merge(self, folder, record):
        """Record two changes on branches of their own, merge them, and say if Git could."""

        def commit(files):
            for name, text in files.items():
                write(folder / name, text)
            record()
            git("add", "-A")
            git("commit", "-qm", "change")

        def run(base, ours, theirs):
            git("init", "-qb", "main")
            commit(base)
            git("checkout", "-qb", "topic")
            commit(theirs)
            git("checkout", "-q", "main")
            commit(ours)
            try:
                git("merge", "--no-edit", "topic")
            except subprocess.CalledProcessError:
                return False
            return True

        return run

    @pytest.mark.parametrize(
        ("ours", "theirs", "left"),
        [
            ({"c.md": NEW}, {"d.md": TYPO}, "abcd"),
            ({"a.md": CALM}, {"b.md": CALM}, ""),
            ({"a.md": page(OLD, NEW)}, {"b.md": page(TYPO, OTHER)}, "aabb"),
        ],
        ids=["both add a file", "both mend a file", "both add to a file"],
    )
    def test_branches_that_change_different_documents(self, merge, shown, ours, theirs, left):
        assert merge({"a.md": OLD, "b.md": OTHER}, ours, theirs)
        assert (documents(), shown()) == ([f"{name}.md" for name in left], [])

    @pytest.mark.parametrize("style", ["merge", "diff3"])
    def test_a_conflict_hides_both_sides_until_pruning_mends_it(
        self, folder, merge, record, shown, monkeypatch, style
    ):
        monkeypatch.setenv("GIT_CONFIG_PARAMETERS", f"'merge.conflictStyle={style}'")
        middle = [CALM] * 3
        base = {"a.md": page(CALM, *middle, CALM)}
        assert not merge(
            base, {"a.md": page(OLD, *middle, CALM)}, {"a.md": page(CALM, *middle, NEW)}
        )
        assert "<<<<<<<" in (folder / FILE).read_text()
        assert (shown(), len(shown("--no-baseline", "."))) == ([], 2)
        record("--prune", ".")
        assert documents() == ["a.md"] * 2

    def test_a_line_that_a_merge_doubles_hides_one_finding(self, folder, record, shown):
        write(folder / "a.md", OLD)
        record()
        write(folder / FILE, (folder / FILE).read_bytes() * 2)
        write(folder / "a.md", page(OLD, OLD))
        assert len(shown()) == 1


def test_a_baseline_of_format_1_still_hides_its_findings(folder, shown):
    shutil.copy(ROOT / "tests/released/baseline-1/seigo.baseline", folder)
    write(folder / "docs/案内.md", page(OLD, OTHER.replace("連絡", "電話"), NEW))
    assert shown() == [(5, 5)]
