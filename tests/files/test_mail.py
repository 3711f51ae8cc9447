"""Mail, as Python's own library and mail programs write it."""

import base64
import quopri
from email.message import EmailMessage

import pytest
from office_files import check, labels, read
from support import FIXED, TYPO, write

from seigo.files.documents.causes import Unread

TEXT = f"おはようございます。\n\n{TYPO}\n"
SEPARATOR = b"From a@example.com Mon Jan  5 09:00:00 2026\n"


def mail(text=TEXT, html=None, subject="Key", **options):
    message = EmailMessage()
    message["From"], message["Subject"] = "a@example.com", subject
    message.set_content(text, **options)
    if html:
        message.add_alternative(html, subtype="html", cte="quoted-printable")
    return message


def raw(body, subject=b"Key", media_type=b"text/plain"):
    return b"Subject: %s\r\nContent-Type: %s\r\n\r\n%s\r\n" % (subject, media_type, body)


@pytest.mark.parametrize("charset", ["utf-8", "iso-2022-jp", "shift_jis", "euc-jp"])
@pytest.mark.parametrize("transfer", ["8bit", "base64", "quoted-printable"])
def test_the_subject_and_the_body_are_read_in_any_encoding(cli, folder, charset, transfer):
    write(
        folder / "a.eml", mail(subject=FIXED * 3 + TYPO, charset=charset, cte=transfer).as_bytes()
    )
    outcome = check(cli, ".")
    assert labels(outcome) == ["subject", "body, line 3"] and "not read" not in outcome.err


def encoded_words(data, size):
    parts = (data[start : start + size] for start in range(0, len(data), size))
    return b"\r\n ".join(b"=?UTF-8?B?%s?=" % base64.b64encode(each) for each in parts)


@pytest.mark.parametrize(
    "subject",
    [
        encoded_words(TYPO.encode(), 10),
        *(TYPO.encode(each) for each in ("utf-8", "cp932", "iso2022_jp")),
    ],
)
def test_a_subject_may_be_raw_or_cut_inside_a_character(subject):
    assert read(raw(b"", subject), "a.eml").text == f"{TYPO}\n"


@pytest.mark.parametrize(
    ("body", "charset", "text"),
    [
        (b"\x1b$B-!$N\x1b(I6\x1b(B!", b"ISO-2022-JP", "①のｶ!"),
        ("①の髙さ".encode("cp932"), b"Shift_JIS", "①の髙さ"),
        ("会議".encode("euc_jp"), b"EUC-JP", "会議"),
        (TYPO.encode(), b"us-ascii", TYPO),
        (TYPO.encode("cp932"), b"x-unknown", TYPO),
    ],
)
def test_a_charset_may_be_mislabelled(body, charset, text):
    file = read(raw(body, media_type=b"text/plain; charset=" + charset), "a.eml")
    assert (file.text, file.unread) == (f"Key\n{text}\n", [])


def test_invalid_bytes_are_told():
    file = read(raw(TYPO.encode() + b"\xff", media_type=b"text/plain; charset=utf-8"), "a.eml")
    assert TYPO in file.text and file.unread == [Unread.UNDECODED.value]


@pytest.mark.parametrize("kind", [b"format=flowed", b"format=flowed; delsp=yes"])
def test_flowed_lines_are_joined(kind):
    body = "> 鍵を \r\n> を机に\r\n窓を \r\nを閉めます".encode()
    text = read(raw(body, media_type=b"text/plain; " + kind), "a.eml").text
    assert text == "Key\n> 鍵をを机に↵窓をを閉めます\n"


@pytest.mark.parametrize(
    ("plain", "html", "expected"),
    [
        (TYPO, f"<p>朝です。</p><p>{TYPO}</p>", ["body, paragraph 2"]),
        (
            "*鍵*を\nを机 <https://example.com/> の上に置きました。",
            f"<div>{TYPO}</div>",
            ["body, paragraph 1"],
        ),
        (f"昨日は{TYPO}", f"<p>今朝は{TYPO}</p>", ["body, paragraph 1"]),
        (FIXED, f"<p>{TYPO}</p>", ["body, paragraph 1"]),
        (f"朝です。\n\n{TYPO}", "<p>朝です。</p>", ["plain-text body, line 3"]),
        (f"{TYPO}\n{TYPO}", f"<p>{TYPO}<p>{TYPO}", ["body, paragraph 1", "body, paragraph 2"]),
    ],
)
def test_a_typo_in_both_versions_is_reported_once(cli, folder, plain, html, expected):
    write(folder / "a.eml", mail(plain, html).as_bytes())
    assert labels(check(cli, "a.eml")) == expected


def test_attachments_are_named_as_not_read(cli, folder):
    message = mail(html=f"<p>{TYPO}</p>")
    message.add_attachment("窓をを閉めます。", filename="a.txt")
    outcome = check(cli, write(folder / "a.eml", message.as_bytes()))
    assert len(labels(outcome)) == 1 and "a.eml: not read: attachments\n" in outcome.err


MHTML = (
    b'MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\tboundary="b"\r\n\r\n--b\r\n'
    b"Content-Type: text/html\r\nContent-Transfer-Encoding: Quoted-Printable\r\n\r\n"
    + quopri.encodestring(f"<![if !vml]><![odd]><p>{TYPO}</p>".encode())
    + b"\r\n--b--\r\n"
)
ENCODED = mail(cte="base64").as_bytes()


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.txt", ENCODED, ["body, line 3"]),
        ("a.txt", ENCODED.decode().encode("utf-16"), ["body, line 3"]),
        ("a.eml", mail(cte="8bit").as_bytes().decode().encode("utf-8-sig"), ["body, line 3"]),
        ("a.emlx", b"%d  \n%s<plist/>" % (len(ENCODED), ENCODED), ["body, line 3"]),
        ("a.eml", ENCODED.replace(b"\n", b" \n"), ["body, line 3"]),
        ("a.mht", MHTML, ["body, paragraph 1"]),
        (
            "a.mbox",
            (SEPARATOR + ENCODED + b"\n") * 2,
            [f"message {n}, body, line 3" for n in (1, 2)],
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_mail_is_read_as_programs_save_it(cli, folder, name, content, expected):
    assert labels(check(cli, write(folder / name, content))) == expected
