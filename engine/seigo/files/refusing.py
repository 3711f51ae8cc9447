"""Recognise files whose bytes decode to text, but not to what their writer wrote.

They would pass as clean, so they are known by their content, whatever their names, and refused.
"""

import re

from seigo.errors import SeigoError
from seigo.files.encoded import ESCAPES, MOJIBAKE, REFERENCES, encoded_japanese
from seigo.text.formats import choose_format, is_program
from seigo.wording.phrase import AT, Phrase

# If less than this share of a text is encoded, the rest is read, and a notice tells of it.
LEAST_ENCODED = 0.05
LFS_START = "version https://git-lfs"

NOT_READ = Phrase("読んでいません。{}", "not read: {}")
CANNOT_WRITE = Phrase(
    "この形式には書き込めません。指摘を見て、元の文書を直してください",
    "Seigo cannot write this format; correct the document by hand",
)
_LFS = Phrase(
    "Git LFS のポインターです。git lfs pull で中身を取得してください",
    "a pointer of Git LFS; get its content with git lfs pull",
)
_ENCODED = Phrase("{}です。普通の文字に戻してください", "{}; convert it to ordinary characters")

# The formats whose readers undo an encoding.
_READ_IN = {
    ESCAPES: ("text", "notebook", "po"),
    REFERENCES: ("text", "notebook", "po", "html", "svelte", "markdown", "mdx", "subtitles"),
}
_KANA = re.compile("[ぁ-ゖァ-ヺ]")  # not the half-width ones, in which mojibake is rich


class UnreadFileError(SeigoError):
    """Seigo cannot get at the document's words. In a folder, that is no error."""

    def __init__(self, name: str, cause: Phrase, data: bytes = b"") -> None:
        super().__init__(AT.format(name, NOT_READ.format(cause)))
        self.cause, self.data = cause, data


def refusal_of_text(text: str, name: str) -> Phrase | None:
    """Say why the text cannot be read: it is a pointer, or most of its Japanese is in a form that
    its reader does not undo. In a program, every such form but mojibake is data, and does no harm.
    """
    if text.startswith(LFS_START):
        return _LFS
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
            return _ENCODED.format(kind)
    return None
