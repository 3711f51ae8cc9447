"""Turning a code off changes the settings file as little as a careful person would."""

import pytest
from support import write

import seigo

OFF = 'date = "off"'


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("# 設定\nhints = true\n", f"# 設定\nhints = true\n\n[severity]\n{OFF}\n"),
        ("# 設定\nhints = true", f"# 設定\nhints = true\n\n[severity]\n{OFF}\n"),
        (
            "[severity]\n  number = 'hint' # 仮\n\n# 下書き\n[[overrides]]\npaths = ['x']\n",
            f"[severity]\n  number = 'hint' # 仮\n  {OFF}\n\n# 下書き\n[[overrides]]\npaths = ['x']\n",
        ),
        ("\n[severity]", f"\n[severity]\n{OFF}"),
        (
            "# hint\n[severity]\ndate  = 'hint' # hint\n",
            "# hint\n[severity]\ndate  = 'off' # hint\n",
        ),
        ('severity = { number = "hint" }\n', f'severity = {{ number = "hint", {OFF} }}\n'),
        ("severity = {}\n", f"severity = {{{OFF}}}\n"),
        ('severity.number = "hint"\n', f'severity.number = "hint"\nseverity.{OFF}\n'),
        (
            'words = ["""\n[severity]\n"""]\n',
            f'words = ["""\n[severity]\n"""]\n\n[severity]\n{OFF}\n',
        ),
        (
            '[[overrides]]\npaths = ["a.md"]\nseverity = { date = "warning" }\n[[overrides]]\npaths = ["b.md"]\nseverity = { date = "hint" }\n',
            f'[[overrides]]\npaths = ["a.md"]\nseverity = {{ {OFF} }}\n[[overrides]]\npaths = ["b.md"]\nseverity = {{ date = "hint" }}\n\n[severity]\n{OFF}\n',
        ),
        (f"[severity]\n{OFF}\n", f"[severity]\n{OFF}\n"),
    ],
)
def test_only_the_one_value_changes(tmp_path, before, after, line_end):
    file = write(tmp_path / "seigo.toml", before.replace("\n", line_end))
    assert seigo.turn_off("date", tmp_path / "a.md", workspace=tmp_path) == file
    assert file.read_bytes() == after.replace("\n", line_end).encode()
    assert seigo.load_settings(tmp_path / "a.md").severity_of("date", "warning") == "off"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16"])
def test_the_encoding_stays(tmp_path, encoding):
    text = "# みんなで使う設定です。\n"
    file = write(tmp_path / "seigo.toml", text.encode(encoding))
    seigo.turn_off("date", tmp_path / "a.md", workspace=tmp_path)
    assert file.read_bytes() == f"{text}\n[severity]\n{OFF}\n".encode(encoding)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "[tool.seigo]\nhints = true\n\n[tool.other]\nx = 1\n",
            f"[tool.seigo]\nhints = true\nseverity.{OFF}\n\n[tool.other]\nx = 1\n",
        ),
        (
            "[tool]\nseigo = { hints = true }\n",
            f"[tool]\nseigo = {{ hints = true, severity.{OFF} }}\n",
        ),
    ],
)
def test_pyproject_is_changed_where_it_holds_the_settings(tmp_path, before, after):
    file = write(tmp_path / "pyproject.toml", before)
    (workspace := tmp_path / "docs").mkdir()
    assert seigo.turn_off("date", workspace / "a.md", workspace=workspace) == file
    assert file.read_text("utf-8") == after


def test_a_new_file_hides_no_dictionary(tmp_path):
    workspace = tmp_path / "本"
    write(tmp_path / "seigo-dictionary.txt", "スケジュル\n")
    write(workspace / "付録/seigo-dictionary.txt", "ダウンロド\n")
    other = write(workspace / "pyproject.toml", "[tool.other]\n")
    assert (
        seigo.turn_off("date", workspace / "a.md", workspace=workspace) == workspace / "seigo.toml"
    )
    assert other.read_text("utf-8") == "[tool.other]\n"
    text = "来月のスケジュルを決めます。\n\n資料をダウンロドします。"
    for name, words in (("a.md", ["ダウンロド"]), ("付録/b.md", [])):
        checker = seigo.Checker(seigo.load_settings(workspace / name))
        assert [each.word for each in checker.check(text)] == words


@pytest.mark.parametrize(
    ("content", "code", "cause"),
    [("[severity\n", "date", "not valid TOML"), ("", 'a = "b', "unknown code")],
)
def test_a_broken_file_or_code_changes_nothing(tmp_path, content, code, cause):
    file = write(tmp_path / "seigo.toml", content)
    with pytest.raises(seigo.SeigoError, match=cause):
        seigo.turn_off(code, tmp_path / "a.md", workspace=tmp_path)
    assert file.read_text("utf-8") == content


def test_nothing_is_written_through_a_link_that_leaves_the_project(tmp_path):
    outside = write(tmp_path / "shared.toml", "hints = true\n")
    (project := tmp_path / "project").mkdir()
    (project / "seigo.toml").symlink_to(outside)
    with pytest.raises(seigo.SeigoError, match="links out of the project"):
        seigo.turn_off("date", project / "a.md", workspace=project)
    assert outside.read_text("utf-8") == "hints = true\n"
