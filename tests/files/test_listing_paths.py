import pytest
from support import TYPO, write

from seigo import Project


def test_paths_lists_a_file_that_cannot_be_read_and_documents_says_why(folder):
    write(folder / "a.md", TYPO)
    write(folder / "b.md", b"\xff\xfe\x00\xd8")
    write(folder / "c.png", b"")
    project, errors = Project(folder), []
    assert list(project.paths(pytest.fail)) == [folder / "a.md", folder / "b.md"]
    assert list(project.documents(errors.append)) == [(folder / "a.md", TYPO)]
    assert len(errors) == 1 and "b.md" in errors[0]
