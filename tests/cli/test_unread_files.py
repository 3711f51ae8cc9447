"""No file passes as clean unread."""

import base64
import json
import quopri
import random
import shutil
from email.message import EmailMessage
from urllib.parse import quote

import pytest
from support import DRAFT, FIXED, ROOT, TYPO, slashed, write

from seigo import Project
from seigo.files.encoded import encoded_japanese

TEXT = f"おはようございます。{TYPO}\n"
ESCAPED = json.dumps(TYPO)


def mail(transfer, charset="utf-8", subject="Key", attachment=None):
    message = EmailMessage()
    message["From"], message["Subject"] = "a@example.com", subject
    message.set_content(TEXT, charset=charset, cte=transfer)
    if attachment:
        message.add_attachment(attachment, maintype="text", subtype="csv", filename="a.csv")
    return message.as_bytes()


LFS_POINTER = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n"
UNREAD = [
    ("PDF", b"%PDF-1.4\n1 0 obj\n<< /Length 24 >>\nstream\nBT <937530923092> Tj ET\nendstream\n"),
    ("PDF", b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n\0\1\2\3"),
    ("PDF", b"HTTP/1.1 200 OK\n\n%PDF-1.4\n1 0 obj\n<< >>\nendobj\n%%EOF\n"),
    ("LFS", LFS_POINTER),
    ("base64", base64.encodebytes(TEXT.encode() * 3)),
    ("base64", base64.b64encode(TEXT.encode("cp932"))),
    ("quoted-printable", quopri.encodestring(TEXT.encode())),
    ("percent", quote(TEXT)),
    ("percent", quote(TEXT, encoding="cp932")),
    ("escaped bytes", repr(TEXT.encode())),
    *(
        ("mojibake", TEXT.encode(right).decode(wrong, "replace"))
        for right, wrong in [
            ("utf-8", "latin-1"),
            ("utf-8", "cp1252"),
            ("utf-8", "cp932"),
            ("utf-8", "mac_roman"),
            ("cp932", "cp1252"),
            ("cp932", "utf-8"),
            ("euc_jp", "latin-1"),
            ("euc_jp", "cp932"),
        ]
    ),
]


@pytest.fixture(autouse=True)
def english(folder):
    write(folder / "seigo.toml", 'language = "en"')


@pytest.mark.parametrize(("cause", "content"), UNREAD, ids=[cause for cause, _ in UNREAD])
def test_a_file_that_cannot_be_read_is_refused_whatever_its_name(cli, folder, cause, content):
    names = ["d/a", "d/b.md", "d/c.txt"]
    for name in names:
        write(folder / name, content)
        status, out, err = cli("check", "--quiet", name)
        assert (status, out) == (2, "") and err.startswith(f"seigo: {name}: not read: ")
        assert cause in err
    write(folder / "d/e.md", FIXED)
    status, _, err = cli("check", "d")
    assert status == 0 and "skipped 3 files (3 not read)" in err
    assert all(f"{name}: not read: " in slashed(err) for name in names)
    errors = []
    assert [path.name for path, _ in Project("d").documents(errors.append)] == ["e.md"]
    assert len(errors) == 2


def test_a_folder_names_its_unread_documents_and_they_alone_are_no_pass(cli, folder):
    for name in ("a.PDF", "b.xls", "c.msg", "ignored.pdf"):
        write(folder / "d" / name, "x")
    write(folder / "d/.gitignore", "ignored.pdf")
    status, _, err = cli("check", "d")
    assert status == 2 and "3 not read" in err and "ignored.pdf" not in err
    assert "d/a.PDF: not read: a damaged PDF" in slashed(err)
    write(folder / "d/e.md", FIXED)
    assert (cli("check", "d").status, cli("check", "d", "d/a.PDF").status) == (0, 2)


def test_a_filter_passes_on_what_it_cannot_read(cli):
    assert cli("fix", "-", stdin=LFS_POINTER)[:2] == (2, LFS_POINTER.decode())


@pytest.mark.parametrize(
    "content",
    [
        mail("8bit"),
        mail("7bit", "iso-2022-jp"),
        mail("8bit", attachment=b"1,2\n"),
        f"{TYPO}\n\nContent-Transfer-Encoding: base64\n\n%PDF-1.4\n",
        f"{TYPO}\nhttps://example.com/{quote(TEXT * 5)}\n",
    ],
)
def test_text_that_only_resembles_them_is_read(cli, folder, content):
    status, _, err = cli("check", write(folder / "a.txt", content))
    assert status == 1 and err.startswith("seigo: checked 1 file;")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (mail("8bit", subject="かぎのおしらせ"), "Japanese in base64"),
        (DRAFT + TEXT.encode().decode("latin-1"), "garbled Japanese"),
    ],
)
def test_an_encoded_part_is_told(cli, folder, content, cause):
    status, _, err = cli("check", write(folder / "a.txt", content))
    assert status == 1 and f"a.txt: not read: {cause}" in err and "(1 only in part)" in err


def test_random_bytes_and_other_languages_hide_no_japanese():
    chance = random.Random(1)
    hashes = "\n".join(f"- {base64.b64encode(chance.randbytes(64)).decode()}" for _ in range(2000))
    image = base64.encodebytes(chance.randbytes(100_000)).decode()
    others = (
        "Er sagte ‚Ärger‘ und „Über“. São João não é ação. 糸が縺れる。繧繝縁。[\\u3041-\\u3096]\n"
        * 9
    )
    assert encoded_japanese(hashes) == encoded_japanese(image) == encoded_japanese(others) == {}


@pytest.mark.parametrize("strings", ["true", "false"])
@pytest.mark.parametrize("indent", [None, 2])
def test_json_with_escapes_has_the_findings_of_the_same_json_without(cli, folder, indent, strings):
    write(folder / "seigo.toml", f"strings = {strings}")
    data = {f"key{n}": line for n, line in enumerate(DRAFT.splitlines())}

    def found(ensure_ascii):
        path = write(folder / "a.json", json.dumps(data, ensure_ascii=ensure_ascii, indent=indent))
        findings = cli("check", "--format", "json", path).json
        return [(each["line"], each["message"], each["severity"]) for each in findings]

    assert found(True) == found(False) and len(found(True)) == 5


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.properties", f"key={ESCAPED[1:-1]}\n"),
        ("a.txt", TYPO.encode("ascii", "xmlcharrefreplace")),
        ("a.html", TYPO.encode("ascii", "xmlcharrefreplace")),
    ],
)
def test_escapes_and_references_are_read(cli, folder, name, content):
    status, out, err = cli("check", write(folder / name, content))
    assert status == 1 and "「をを」→「を」" in out and err.startswith("seigo: checked 1 file;")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.py", f'print("{TYPO}")  # 鍵です\n'),
        ("a.js", f"alert({ESCAPED});\n"),
        ("a.pot", f'msgid "{TYPO}"\nmsgstr ""\n'),
        ("a.md", f"朝です。\n\n```\ncode\n\n{FIXED}\n\n```\ncode\n```\n"),
    ],
)
def test_a_file_whose_japanese_is_mostly_skipped_is_told(cli, folder, name, content):
    write(folder / name, content)
    status, _, err = cli("check", name)
    notice, closing = err.splitlines()
    assert status == 0 and notice.startswith(f"seigo: {name}: most of its Japanese was not read")
    assert "--show-prose" in notice and "(1 with most of the Japanese not read)" in closing
    assert cli("check", "--quiet", "--format", "json", name) == (0, "[]\n", "")


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ("English only.", " (1 without Japanese)"),
        ("会議資料", " (1 with kanji but no sentence)"),
        ("｜掌《てのひら》に｜志《こころざし》", ""),
        (f"seigo-disable-file\n{TYPO}", ""),
    ],
)
def test_what_needs_no_notice(cli, folder, content, told):
    err = cli("check", write(folder / "a.txt", content)).err
    assert err.startswith(f"seigo: checked 1 file{told};")


def test_real_documents_need_no_notice(cli, folder):
    shutil.copytree(ROOT / "examples", folder / "d")
    assert "not read" not in cli("check", "d").err


def test_source_code_does_not_drown_the_output_and_reports_list_it_all(cli, folder):
    for number in range(30):
        write(folder / f"d/{number}.py", f'print("{TYPO}")\n')
    write(folder / "d/z.txt", LFS_POINTER)
    lines = cli("check", "d").err.splitlines()
    assert len(lines) == 6 and "z.txt: not read" in lines[3] and "and 27 more" in lines[4]
    assert "30 with most of the Japanese not read" in lines[5]
    page = cli("check", "--quiet", "--format", "html", "d").out
    assert page.count("most of its Japanese was not read") == 30 and "z.txt: not read" in page
    [run] = cli("check", "--quiet", "--format", "sarif", "d").json["runs"]
    assert len(run["invocations"][0]["toolExecutionNotifications"]) == 31


def test_a_fix_keeps_a_file_of_escapes_in_ascii(cli, folder):
    missing = "結果は自動的にダウンロドされます。"
    path = write(
        folder / "a.properties", f"a={TYPO}\nb={missing}\n".encode("ascii", "backslashreplace")
    )
    assert "ascii cannot hold 「ー」" in cli("fix", "--all", "--input-format", "text", path).err
    assert path.read_bytes().decode("unicode_escape") == f"a={FIXED}\nb={missing}\n"
