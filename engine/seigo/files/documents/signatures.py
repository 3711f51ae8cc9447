"""Know a document by how its content begins, whatever its name."""

import re

from seigo.files.documents.names import FileKind

COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # how an encrypted Office file begins, and one of Office 97
ZIP_ARCHIVE = b"PK\3\4"
PDF_START = b"%PDF-"

_MAIL_START = re.compile(
    rb"(?:From .*+\n)?(?:[\w-]++:.*+\n|[ \t].*+\n)*?"
    rb"(?i:From|Content-Transfer-Encoding|MIME-Version):"
)
# In a mailbox, this line comes before each message. A line of a body may begin with "From " too.
_SEPARATOR = re.compile(rb"\n(?=From \S++ .*\d:\d\d.*+\n[!-9;-~]++:)")


def split_mailbox(data: bytes) -> list[bytes]:
    return _SEPARATOR.split(data) if data.startswith(b"From ") else [data]


def _has_encoded_body(data: bytes) -> bool:
    from email import message_from_bytes  # slow to import

    try:
        return any(
            str(part["Content-Transfer-Encoding"]).strip().lower() in ("base64", "quoted-printable")
            for message in map(message_from_bytes, split_mailbox(data))
            for part in message.walk()
            if part.get_content_maintype() == "text"
            and (part is message or part.get_content_disposition() != "attachment")
        )
    except RecursionError:
        return True


def kind_by_signature(data: bytes) -> FileKind | None:
    """Recognise a PDF, RTF, or mail that cannot be read as plain text."""
    data = data.lstrip()
    has_preamble = PDF_START in data[:1024] and data.rstrip().endswith(b"%%EOF")
    if data.startswith(PDF_START) or has_preamble:
        return FileKind.PDF
    if data.startswith(b"{\\rtf"):
        return FileKind.RTF
    return FileKind.MAIL if _MAIL_START.match(data) and _has_encoded_body(data) else None
