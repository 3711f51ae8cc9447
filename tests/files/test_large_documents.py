"""A document with many pictures is read, and they stay on the disk until a copy needs them."""

import io
import random
import tracemalloc

import openpyxl
import pytest
from office_files import changed_parts, check, labels, parts_of, read
from pdf_files import pdf
from support import FIXED, TYPO, write
from word_files import archive

from seigo.errors import SeigoError
from seigo.files.reading import read_document
from seigo.text.edits import Edit

PICTURE = random.Random(1).randbytes(8_000_000)


def workbook(text=TYPO):
    book = openpyxl.Workbook()
    book.active["A1"] = text
    book.save(stream := io.BytesIO())
    return archive(parts_of(stream.getvalue()) | {"xl/media/a.png": PICTURE})


def pages():
    data = pdf(*([(70, 700, f"{number}番の{TYPO}")] for number in range(5)))
    picture = b"99 0 obj<</Subtype/Image>>stream\n%s\nendstream endobj\n" % PICTURE
    return data.replace(b"startxref", picture + b"startxref")


@pytest.fixture(autouse=True)
def low_limit(monkeypatch):
    monkeypatch.setattr("seigo.files.reading.LARGEST_FILE", 1_000_000)
    monkeypatch.setattr("seigo.files.documents.pdf.reading.PER_OPENING", 2_000_000)


@pytest.mark.parametrize(("name", "make"), [("a.xlsx", workbook), ("a.pdf", pages)])
def test_pictures_are_not_held_in_memory(folder, name, make):
    path = write(folder / name, data := make())
    text = read(data, name).text  # This imports the reader too.
    tracemalloc.start()
    try:
        assert TYPO in read_document(path, name, None).text == text
        assert tracemalloc.get_traced_memory()[1] < len(PICTURE) / 2
    finally:
        tracemalloc.stop()


def test_each_page_of_a_large_pdf_is_read_once(cli, folder):
    outcome = check(cli, write(folder / "a.pdf", pages()))
    assert labels(outcome) == [f"page {number}" for number in range(1, 6)]


def test_a_large_file_is_copied_with_its_pictures_and_only_once(cli, folder):
    original = write(folder / "a.xlsx", workbook())
    assert [cli("fix", original).status for _ in range(2)] == [0, 0]
    [copy] = set(folder.iterdir()) - {original}
    assert read(copy.read_bytes(), "a.xlsx").text == f"{FIXED}\n"
    assert len(changed_parts(original.read_bytes(), copy.read_bytes())) == 1


def test_a_file_that_changed_after_it_was_read_is_not_fixed(folder):
    content = read_document(write(folder / "a.xlsx", workbook()), "a.xlsx", None)
    write(folder / "a.xlsx", workbook("短い"))
    with pytest.raises(SeigoError, match="changed after it was read"):
        content.with_edits([Edit(5, 6, "")])
