"""A document that cannot be read or written is refused in one line, and nothing is lost."""

import io
import subprocess
import sys
import zlib

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from libreoffice import convert, needs_libreoffice
from office_files import check, parts_of, read, with_replaced
from pdf_files import pdf
from support import FIXED, ROOT, TYPO, write
from word_files import archive, epub

from seigo.errors import SeigoError

COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
ENCRYPTED = COMPOUND + "EncryptedPackage".encode("utf-16-le")
ODT = {"mimetype": "application/vnd.oasis.opendocument.text"}
DRM = {"META-INF/encryption.xml": '<a><CipherReference URI="book/a.xhtml"/></a>'}


def workbook():
    book = openpyxl.Workbook()
    book.active["A1"] = TYPO
    book.save(stream := io.BytesIO())
    return stream.getvalue()


READ_ONLY = {
    "a.odt": archive(ODT | {"content.xml": f"<a><body><p>{TYPO}</p></body></a>"}),
    "a.epub": epub({"a.xhtml": f"<p>{TYPO}</p>"}),
    "a.rtf": rb"{\rtf1\ansicpg932 %s}" % TYPO.encode("cp932"),
    "a.pdf": pdf([(70, 700, TYPO)]),
    "a.eml": f"Subject: Key\n\n{TYPO}\n".encode(),
}
SHEET = "xl/worksheets/sheet1.xml"
REFUSED = [
    ("a.pptx", ENCRYPTED, "an encrypted PowerPoint file"),
    ("a.xlsx", ENCRYPTED, "an encrypted Excel file"),
    (
        "a.odt",
        archive(ODT | {"META-INF/manifest.xml": "<a><encryption-data/></a>"}),
        "an encrypted",
    ),
    ("a.epub", epub({"a.xhtml": ""}, DRM), "an encrypted EPUB book"),
    ("a.pdf", pdf([(70, 700, TYPO)], encrypt="secret"), "an encrypted PDF"),
    ("a.eml", b"Content-Type: application/pkcs7-mime\n\nAAAA", "an encrypted mail"),
    ("a.xlsx", COMPOUND, "an old .xls file; save it as .xlsx"),
    ("a.ppt", COMPOUND + "PowerPoint Document".encode("utf-16-le"), "save it as .pptx"),
    ("a.ods", archive({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "as .xlsx"),
    ("a.xlsx", workbook()[:-50], "a damaged Excel file (not a whole zip archive)"),
    (
        "a.xlsx",
        with_replaced(
            workbook(), SHEET, "</sheetData>", '<row><c t="s"><v>9</v></c></row></sheetData>'
        ),
        "cell A2",
    ),
    ("a.pptx", TYPO.encode(), "a damaged PowerPoint file"),
    ("a.odt", archive(ODT | {"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "DOCTYPE"),
    ("a.pdf", READ_ONLY["a.pdf"][:300], "a damaged PDF"),
    ("a.rtf", READ_ONLY["a.rtf"][:-1], "a damaged RTF file (it is cut short)"),
    ("a.rtf", rb"{\rtf1" + b"{" * 2000, "past the limit of 1,000 nested groups"),
    ("a.eml", b"Content-Type: multipart/mixed; boundary=b\n\ntext", "a damaged mail"),
    (
        "a.eml",
        b"".join(
            b"Content-Type: multipart/mixed; boundary=%d\n\n--%d\n" % (n, n) for n in range(2000)
        ),
        "a damaged mail",
    ),
    ("a.epub", epub({"a.xhtml": "<img/>"}), "it needs OCR first"),
    ("a.epub", epub({"a.xhtml": " " * 200_000}), "MB of XML"),
    ("a.xlsx", archive(parts_of(workbook()) | {"a": bytes(500_000)}), "MB when unpacked"),
    ("a.pdf", READ_ONLY["a.pdf"] + b"stream\n" + zlib.compress(bytes(200_000)), "MB when unpacked"),
    ("a.odt", archive(ODT | {"content.xml": f"<a>{'<p/>' * 6000}</a>"}), "XML elements"),
    ("a.pdf", pdf([], [], []), "past the limit of 2 pages"),
    ("a.pdf", READ_ONLY["a.pdf"] + bytes(300_000), "larger than the limit"),
    ("a.rtf", READ_ONLY["a.rtf"] + bytes(200_000), "larger than the limit"),
]


@pytest.mark.parametrize(("name", "content", "cause"), REFUSED, ids=[row[2] for row in REFUSED])
def test_a_bad_file_is_an_error_if_named_and_a_notice_in_a_folder(
    cli, folder, monkeypatch, name, content, cause
):
    limits = {
        "reading.LARGEST_FILE": 200_000,
        "reading.LARGEST_DOCUMENT": 300_000,
        "documents.archive.LARGEST_XML": 100_000,
        "documents.archive.LARGEST_UNPACKED": 400_000,
        "documents.archive.MOST_ELEMENTS": 5000,
        "documents.pdf.reading.LARGEST_STREAM": 100_000,
        "documents.pdf.reading.MOST_PAGES": 2,
    }
    for limit, value in limits.items():
        monkeypatch.setattr(f"seigo.files.{limit}", value)
    path = write(folder / name, content)
    status, _, err = cli("fix", "--language", "en", name)
    assert (status, err.count("\n"), list(folder.iterdir())) == (2, 1, [path])
    assert err.startswith(f"seigo: {name}: not read: ") and cause in err
    assert "読んでいません。" in cli("check", name).err
    write(folder / "b.md", FIXED)
    status, _, err = check(cli, ".")
    assert status == 0 and cause in err and "(1 not read)" in err


@needs_libreoffice
def test_the_old_formats_of_libreoffice_are_refused(cli, folder, tmp_path_factory):
    work = tmp_path_factory.mktemp("office")
    [sheet] = convert(work, "xls", write(folder / "a.xlsx", workbook()))
    [text] = convert(work, "doc", ROOT / "tests/word/report.fodt")
    for path, ending in ((sheet, ".xlsx"), (text, ".docx")):
        for outcome in (
            check(cli, path),
            cli("check", "--language", "en", "-", stdin=path.read_bytes()),
        ):
            assert outcome.status == 2 and outcome.err.endswith(f"save it as {ending}\n")


@pytest.mark.parametrize("name", READ_ONLY)
def test_fix_says_that_it_cannot_write(cli, folder, name):
    path = write(folder / name, READ_ONLY[name])
    for flags, status in (([name], 2), (["--diff", name], 2), (["--all", "."], 1)):
        outcome = cli("fix", "--language", "en", *flags)
        assert (
            outcome.status == status and f"{name}: not fixed, as Seigo cannot write" in outcome.err
        )
    assert (list(folder.iterdir()), path.read_bytes()) == ([path], READ_ONLY[name])
    assert "(seigo fix can repair 0)" in check(cli, name).err
    status, out, _ = cli("fix", "--stdin-name", name, "-", stdin=READ_ONLY[name])
    assert (status, out.encode(errors="surrogateescape")) == (2, READ_ONLY[name])


@pytest.mark.parametrize("name", ["a.odt", "a.epub", "a.rtf", "a.pdf"])
def test_the_content_decides_whatever_the_name(name):
    assert read(READ_ONLY[name], "a.doc").text == read(READ_ONLY[name], "a").text == f"{TYPO}\n"


SAMPLES = READ_ONLY | {"a.xlsx": workbook()}


@settings(max_examples=300)
@given(
    st.sampled_from(list(SAMPLES)),
    st.dictionaries(st.integers(0, 5000), st.integers(0, 255), max_size=4),
)
def test_damaged_bytes_never_crash_a_reader(name, damage):
    data = bytearray(SAMPLES[name])
    for place, value in damage.items():
        data[place % len(data)] = value
    try:
        file = read(bytes(data), name)
    except SeigoError as error:
        assert damage and str(error).startswith(name)
    else:
        assert damage or file.text.endswith(f"{TYPO}\n")


def test_plain_text_imports_no_reader(folder):
    write(folder / "a.md", TYPO)
    code = "import sys; from seigo.cli import main; main(['check', '.']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True).stdout.split()
    assert b"seigo.files.reading" in modules
    assert not {b"pypdfium2", b"striprtf", b"seigo.files.documents.opening"} & {*modules}
