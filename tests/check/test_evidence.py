"""A document, and the other documents of its project, as evidence."""

import pytest
from support import GLOSSARY, MENDED, SLIP, fixed, warnings, write

import seigo


def test_a_document_mends_a_slip_in_its_own_term(checker):
    assert fixed(checker, SLIP) != MENDED
    assert fixed(checker, GLOSSARY + SLIP) == GLOSSARY + MENDED


@pytest.mark.parametrize(
    ("first", "second"),
    [("マリアンナ", "マリアンヌ"), ("アントニオ", "アントニア"), ("健太郎", "謙太郎")],
)
def test_a_second_name_is_no_typo(checker, first, second):
    story = [
        f"{first}は朝早く家を出た。",
        f"駅に着くと、{first}は切符を買った。",
        f"窓の外を見ながら、{first}は昔のことを思い出していた。",
        f"{first}の鞄には手紙が入っている。",
        f"改札では{second}が待っていた。",
    ]
    assert warnings(checker.check("\n\n".join(story))) == []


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


def test_a_slip_that_is_made_twice_is_still_mended(checker):
    text = f"{GLOSSARY}{SLIP}\n\n明日はポルタミンオの研修がある。"
    assert fixed(checker, text) == text.replace("ミンオ", "ミオン")


STAKES = "畑に支柱を立てる。\n\n支柱は竹で作る。\n\n"
TOWN = "風で市中が傾いた。"


def test_a_document_calls_up_a_conversion_to_its_own_word(checker):
    assert not checker.check(TOWN)
    [finding] = checker.check(STAKES + TOWN)
    assert (finding.code, finding.fixes[0].after) == ("wrong-kanji", "支柱")


def test_a_wrong_conversion_casts_no_doubt_on_the_right_word(checker):
    right = "この曲は転調が多い。\n\n最初の転調は八小節目にある。\n\n"
    assert all(each.start >= len(right) for each in checker.check(right + "最後の店長は難しい。"))
