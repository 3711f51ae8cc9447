"""A document, and the other documents of its project, as evidence."""

import pytest
from support import GLOSSARY, MENDED, SLIP, fixed, write

import seigo


def test_a_document_mends_a_slip_in_its_own_term(checker):
    assert fixed(checker, SLIP) != MENDED
    assert fixed(checker, GLOSSARY + SLIP) == GLOSSARY + MENDED


def test_the_other_documents_of_a_project_mend_it_too(checker, tmp_path):
    write(tmp_path / "用語/a.md", GLOSSARY)
    project = seigo.Project(tmp_path)
    assert fixed(checker, SLIP, path=tmp_path / "b.md", project=project) == MENDED


def test_a_file_on_disk_does_not_vouch_for_its_own_text(checker, tmp_path):
    own = write(tmp_path / "a.md", GLOSSARY)
    write(tmp_path / "b.md", "今日はよく晴れている。")
    assert fixed(checker, SLIP, path=own, project=seigo.Project(tmp_path)) != MENDED


@pytest.mark.parametrize(
    "files",
    [
        {".gitignore": "old/", "old/a.md": GLOSSARY},
        {"seigo.toml": 'exclude = ["a.md"]', "a.md": GLOSSARY},
        {"a.md": f"```\n{GLOSSARY}```\n"},
        {"a.md": GLOSSARY.encode() + b"\0\0\xff"},
    ],
)
def test_what_is_not_the_projects_prose_is_no_evidence(checker, tmp_path, files):
    for name, content in files.items():
        write(tmp_path / name, content)
    assert fixed(checker, SLIP, project=seigo.Project(tmp_path)) != MENDED


def test_a_project_is_read_again_only_when_asked(checker, tmp_path):
    old = seigo.Project(tmp_path)
    assert old.refreshed() is old
    write(tmp_path / "a.md", GLOSSARY)
    new = old.refreshed()
    assert fixed(checker, SLIP, project=old) != MENDED
    assert fixed(checker, SLIP, project=new) == MENDED
    assert new.refreshed() is new


def test_a_project_must_be_a_folder(tmp_path):
    with pytest.raises(seigo.SeigoError, match="not a folder"):
        seigo.Project(tmp_path / "missing")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_is_judged_together_and_named_files_alone(cli, folder, jobs):
    write(folder / "book/a.md", GLOSSARY)
    slip = write(folder / "book/b.md", SLIP)
    cli("fix", "--all", "--jobs", jobs, "book/a.md", "book/b.md")
    assert slip.read_text() != MENDED
    write(slip, SLIP)
    cli("fix", "--all", "--jobs", jobs, "book")
    assert slip.read_text() == MENDED
