"""Recognise files whose bytes decode to text, but not to what their writer wrote.

They would pass as clean, so they are known by their content, whatever their names, and refused.
"""

import re

from seigo.errors import SeigoError
from seigo.files.encoded import ESCAPES, MOJIBAKE, REFERENCES, encoded_japanese
from seigo.text.formats import choose_format, is_program
from seigo.wording.phrase import Phrase

# If less than this share of a text is encoded, the rest is read, and a notice tells of it.
LEAST_ENCODED = 0.05

NOT_READ = Phrase("読んでいません。{}", "not read: {}")
_PDF = Phrase("PDF は読めません。元の原稿をチェックしてください", "a PDF; check its source instead")
_RTF = Phrase(
    "RTF は読めません。.docx かテキストで保存してください", "RTF; save it as .docx or as text"
)
_MAIL = Phrase(
    "メールや MHTML は読めません。本文をテキストで保存してください",
    "mail or MHTML; save its body as text",
)
_LFS = Phrase(
    "Git LFS のポインターです。git lfs pull で中身を取得してください",
    "a pointer of Git LFS; get its content with git lfs pull",
)
_ENCODED = Phrase("{}です。普通の文字に戻してください", "{}; convert it to ordinary characters")

# The documents that a folder check names as not read, without opening them.
UNREAD_ENDINGS = {
    ".pdf": _PDF,
    ".rtf": _RTF,
    **dict.fromkeys((".eml", ".emlx", ".msg", ".mbox", ".mht", ".mhtml"), _MAIL),
}
_BEGINNINGS = {"%PDF-": _PDF, "{\\rtf": _RTF, "version https://git-lfs": _LFS}
# The formats whose readers undo an encoding.
_READ_IN = {
    ESCAPES: ("text", "notebook", "po"),
    REFERENCES: ("text", "notebook", "po", "html", "svelte", "markdown", "mdx", "subtitles"),
}
_MAIL_START = re.compile(
    r"(?:From .*+\n)?(?:[\w-]++:.*+\n|[ \t].*+\n)*?"
    r"(?i:From|Content-Transfer-Encoding|MIME-Version):"
)
_KANA = re.compile("[ぁ-ゖァ-ヺ]")  # not the half-width ones, in which mojibake is rich


class UnreadFileError(SeigoError):
    """Seigo has no reader for the document."""

    def __init__(self, name: str, cause: Phrase, data: bytes = b"") -> None:
        super().__init__(f"{name}: {NOT_READ.say('en', cause.en)}")
        self.cause, self.data = cause, data


def _has_encoded_body(mail: str) -> bool:
    from email import message_from_string  # slow to import

    messages = map(message_from_string, re.split("\n(?=From )", mail))  # a mailbox has many
    try:
        return any(
            str(part["Content-Transfer-Encoding"]).strip().lower() in ("base64", "quoted-printable")
            for message in messages
            for part in message.walk()
            if part.get_content_maintype() == "text"
            and (part is message or part.get_content_disposition() != "attachment")
        )
    except RecursionError:
        return True


def refusal_of_container(text: str) -> Phrase | None:
    """Say why the text cannot be read, if it is a PDF, RTF, encoded mail or the like."""
    text = text.lstrip()
    if _MAIL_START.match(text) and _has_encoded_body(text):
        return _MAIL
    if "%PDF-" in text[:1024] and text.rstrip().endswith("%%EOF"):  # viewers allow a preamble
        return _PDF
    return next((cause for start, cause in _BEGINNINGS.items() if text.startswith(start)), None)


def refusal_of_encoded_text(text: str, name: str) -> Phrase | None:
    """Say why the text cannot be read, if most of its Japanese is in a form that its reader does
    not undo. In a program, every such form but mojibake is data, and does no harm."""
    format_name = choose_format(name)
    for kind, (kana, length) in encoded_japanese(text).items():
        is_harmless = format_name in _READ_IN.get(kind, ()) or (
            is_program(format_name) and kind != MOJIBAKE
        )
        if (
            not is_harmless
            and length >= LEAST_ENCODED * len(text)
            and kana > _KANA.subn("", text)[1]
        ):
            return Phrase(*map(str.format, _ENCODED, kind))
    return None
