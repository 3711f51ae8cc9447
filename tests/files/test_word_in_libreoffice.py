"""A Word file that LibreOffice wrote is checked and fixed, and LibreOffice opens the result."""

import shutil
from functools import partial
from xml.etree import ElementTree

import libreoffice
import pytest
from support import ROOT

pytestmark = libreoffice.needs_libreoffice
TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
COMMENT = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}annotation"
AUTHOR = "{http://purl.org/dc/elements/1.1/}creator"


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    return partial(libreoffice.convert, tmp_path_factory.mktemp("office"))


@pytest.fixture(scope="module")
def written(convert):
    return convert("docx", ROOT / "tests/word/report.fodt")[0]


@pytest.fixture
def report(written, folder):
    shutil.copy(written, folder)
    return folder / written.name


def test_each_finding_names_its_paragraph(cli, report):
    outcome = cli("check", "--language", "en", "--format", "json", ".")
    assert [each["paragraph"]["label"] for each in outcome.json] == [
        "paragraph 2",
        "paragraph 4",
        "paragraph 6, table 1, row 1, column 2",
        "paragraph 7",
        "paragraph 8",
        "paragraph 9",
        "text box 1, paragraph 1",
        "footnote 1, paragraph 1",
        "endnote 1, paragraph 1",
        "header 1, paragraph 1",
        "footer 1, paragraph 1",
    ]
    assert outcome.err.startswith(
        "seigo: report.docx: not read: comments, hidden text\nseigo: checked 1 file (1 only in part)"
    )


def comments_by_seigo(root):
    return [each for each in root.iter(COMMENT) if each.findtext(AUTHOR) == "Seigo"]


def as_opened(path):
    """Its text with Seigo's insertions rejected, and each tracked change with its author."""
    root = ElementTree.parse(path).getroot()
    for comment in comments_by_seigo(root):
        comment[:], comment.text = [], ""
    kinds = {
        span.get(f"{TEXT}id"): (span.findtext(f".//{AUTHOR}"), span[0].tag.removeprefix(TEXT))
        for span in root.iter(f"{TEXT}changed-region")
    }
    for kind, mark in (("change-start", "⟦{}⟧"), ("change-end", "⟦⟧")):
        for element in root.iter(TEXT + kind):
            element.text = mark.format(element.get(f"{TEXT}change-id"))
    inner = {each for p in root.iter(f"{TEXT}p") for each in p.iterfind(f".//{TEXT}p")}
    text = "\n".join("".join(p.itertext()) for p in root.iter(f"{TEXT}p") if p not in inner)
    changes = []
    for name, (author, kind) in kinds.items():
        before, _, rest = text.partition(f"⟦{name}⟧")
        words, _, after = rest.partition("⟦⟧")
        changes.append((author, kind, words))
        is_rejected = (author, kind) == ("Seigo", "insertion")
        text = before + words * (not is_rejected) + after
    return text, changes


def test_the_fixes_are_tracked_changes_that_can_be_rejected(cli, report, convert):
    before = report.read_bytes()
    outcome = cli("fix", "--all", "--language", "en", "report.docx")
    assert report.read_bytes() == before
    assert "report.docx:9:7: not fixed, as Word generates this text" in outcome.err
    assert outcome.status == 1 and outcome.out.startswith("report.seigo.docx:9:7: ")
    opened = convert("fodt", report, report.with_name("report.seigo.docx"))
    (old_text, _), (new_text, changes) = map(as_opened, opened)
    [comment] = comments_by_seigo(ElementTree.parse(opened[1]).getroot())
    assert "paragraph 9: Possibly extra characters" in "".join(comment.itertext())
    assert new_text == old_text and "ここをを見直して" in new_text
    assert sorted(changes) == [
        ("Editor", "deletion", "古い本をを捨てます。"),
        ("Editor", "insertion", "い。"),
        ("Editor", "insertion", "返却が遅れる場合は、早めに連絡してくだ"),
        *[("Seigo", "deletion", "を")] * 8,
        ("Seigo", "deletion", "意"),
        ("Seigo", "insertion", "さ"),
        ("Seigo", "insertion", "以"),
    ]
