"""The other documents of a project settle which spelling is the usual one."""

import pytest
from support import HABIT, LAPSE, write

import seigo


def lapses(checker, project, path=""):
    findings = checker.check(LAPSE, path=path, project=project)
    return [(each.code, each.fixes[0].after) for each in findings]


def test_the_other_documents_give_the_usual_spelling(checker, tmp_path):
    write(tmp_path / "用語/a.md", HABIT)
    project = seigo.Project(tmp_path)
    assert lapses(checker, project, tmp_path / "b.md") == [("variant", "プリンター")]


@pytest.mark.parametrize(
    "files",
    [
        {".gitignore": "old/", "old/a.md": HABIT},
        {"seigo.toml": 'exclude = ["a.md"]', "a.md": HABIT},
        {"a.md": f"```\n{HABIT}```\n"},
        {"a.md": HABIT.encode() + b"\0\0\xff"},
    ],
)
def test_what_is_not_the_projects_prose_does_not_count(checker, tmp_path, files):
    for name, content in files.items():
        write(tmp_path / name, content)
    assert lapses(checker, seigo.Project(tmp_path)) == []


def test_a_project_is_read_again_only_when_asked(checker, tmp_path):
    old = seigo.Project(tmp_path)
    assert old.refreshed() is old
    write(tmp_path / "a.md", HABIT)
    new = old.refreshed()
    assert lapses(checker, old) == []
    assert lapses(checker, new) == [("variant", "プリンター")]
    assert new.refreshed() is new


def test_a_project_must_be_a_folder(tmp_path):
    with pytest.raises(seigo.SeigoError, match="not a folder"):
        seigo.Project(tmp_path / "missing")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_is_judged_together_and_named_files_alone(cli, folder, jobs):
    write(folder / "book/a.md", HABIT)
    write(folder / "book/b.md", LAPSE)
    check = ("check", "--format", "json", "--jobs", jobs)
    assert cli(*check, "book/a.md", "book/b.md").json == []
    assert [each["code"] for each in cli(*check, "book").json] == ["variant"]
