"""From a file's bytes to its text, and edits back into those bytes."""

import codecs
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from seigo.errors import SeigoError
from seigo.text.edits import Edit, apply_edits
from seigo.text.phrase import Phrase

if TYPE_CHECKING:
    from seigo.text.word.terms import Paragraph

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_JIS_ESCAPE = re.compile(rb"\x1b\$[@B]")
_ANY_JIS_ESCAPE = re.compile(rb"\x1b(?:\$\(?|\()[@-Z]")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_KANA = re.compile("[ぁ-んァ-ヶー、。]")
_USUAL = re.compile("[\t\n\r -~、。「」ぁ-んァ-ヶー\uff01-\uff5e]")
# What the wrong choice between CP932 and EUC-JP yields: half-width kana and private characters.
_STRANGE = re.compile("[\x80-\x9f\ue000-\uf8ff\uff61-\uff9f]")
_WIDER = {"shift_jis": "cp932"}  # files called Shift_JIS usually hold Windows' additions


class BinaryFileError(SeigoError):
    """The bytes are not text."""


class EncodingError(SeigoError):
    """The encoding is wrong, or cannot be told. The caller adds what the user can do."""


class AmbiguousEncodingError(EncodingError):
    def __init__(self, encodings: Sequence[str]) -> None:
        super().__init__(f"the encoding is ambiguous (it could be {' or '.join(encodings)})")
        self.encodings = encodings


@dataclass(frozen=True)
class Decoded:
    """The text of a file. A Word file has a subclass."""

    format_name: ClassVar[str] = ""  # where the bytes allow only one

    text: str  # without the byte-order mark, line ends as saved
    encoding: str
    mark: bytes
    body: bytes

    @property
    def size(self) -> int:
        """The bytes that had to be read."""
        return len(self.body)

    @property
    def unread(self) -> list[Phrase]:
        """The kinds of text that the file has, and `text` has not."""
        return []

    def paragraph(self, line: int) -> "Paragraph | None":
        """Where a line of the text is, if the file itself has no lines."""
        return None

    def can_hold(self, text: str) -> bool:
        try:
            return text.encode(self.encoding).decode(self.encoding) == text
        except UnicodeError:
            return False

    def obstacle(self, edit: Edit) -> Phrase | None:
        """Why the file cannot take the edit. It completes "not fixed, as ..."."""
        if self.can_hold(edit.text):
            return None
        name, text = self.encoding, edit.text
        return Phrase(f"{name} では「{text}」を書けません", f"{name} cannot hold 「{text}」")

    def edited(self, edits: Sequence[Edit]) -> bytes:
        """The file's bytes with the edits made, and every other byte as it was."""
        edits = sorted(edits)
        offsets = self._byte_offsets(place for edit in edits for place in edit[:2])
        pieces, done = [], 0
        for start, end, text in edits:
            first, last = offsets[start], offsets[end]
            pieces += [self.body[done:first], self._encode_in_place(text, first, last)]
            done = last
        body = b"".join(pieces) + self.body[done:]
        if _try(body, self.encoding) != apply_edits(self.text, edits):
            raise SeigoError(f"the fixes cannot be written safely in {self.encoding}")
        return self.mark + body

    def _byte_offsets(self, places: Iterable[int]) -> dict[int, int]:
        """The offset just after the bytes of the characters before each place."""
        decoder = codecs.getincrementaldecoder(self.encoding)()
        offsets, characters, done = {}, 0, 0
        for place in places:
            while characters < place and done < len(self.body):
                step = max(place - characters - 1, 1)  # no character is shorter than a byte
                characters += len(decoder.decode(self.body[done : done + step]))
                done += step
            offsets[place] = done
        return offsets

    def _encode_in_place(self, text: str, first: int, last: int) -> bytes:
        encoded = text.encode(self.encoding)
        if not self.encoding.startswith("iso2022"):
            return encoded
        # Leave the shift state as the bytes after the edit expect it, with no needless escape.
        encoded, state = encoded.removesuffix(b"\x1b(B"), self._shift_at(first)
        escapes = _ANY_JIS_ESCAPE.findall(encoded)
        if text and not encoded.startswith(b"\x1b"):
            encoded, escapes = b"\x1b(B" + encoded, [b"\x1b(B", *escapes]
        encoded = encoded.removeprefix(state)
        state = escapes[-1] if escapes else state
        if state != self._shift_at(last) and not self.body.startswith(b"\x1b", last):
            encoded += self._shift_at(last)
        return encoded

    def _shift_at(self, offset: int) -> bytes:
        escape = _ANY_JIS_ESCAPE.match(
            self.body, max(self.body.rfind(b"\x1b", 0, offset), 0), offset
        )
        return escape.group() if escape else b"\x1b(B"


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return None


def normal_name(encoding: str) -> str:
    try:
        name = codecs.lookup({"windows-31j": "cp932"}.get(encoding.lower(), encoding)).name
        "a".encode(name)
    except (LookupError, ValueError):
        raise SeigoError(
            f"unknown encoding {encoding!r}; try utf-8, utf-16, cp932, euc-jp or iso-2022-jp"
        ) from None
    return _WIDER.get(name, name).removesuffix("-sig")


def _is_text(text: str) -> bool:
    return "\0" not in text and len(_CONTROLS.findall(text)) <= 2 + len(text) // 200


def _unmarked_utf16(data: bytes) -> str | None:
    for encoding in ("utf-16-le", "utf-16-be"):
        text = _try(data, encoding)
        if text and _is_text(text):
            sample = text[:4000]
            if len(_USUAL.findall(sample)) > 0.4 * len(sample):
                return encoding
    return None


def _looks_japanese(text: str) -> bool:
    return len(_KANA.findall(text)) > len(_STRANGE.findall(text))


def _legacy(data: bytes) -> str:
    """CP932 or EUC-JP, if only one of them fits."""
    if not _is_text(data.decode("latin-1")):
        raise BinaryFileError("a binary file, not text")
    # UTF-8 with a few damaged bytes often happens to be valid CP932.
    as_utf8 = data.decode("utf-8", "replace")
    if len(_KANA.findall(as_utf8)) > as_utf8.count("\ufffd"):
        line = as_utf8.count("\n", 0, as_utf8.index("\ufffd")) + 1
        raise EncodingError(f"line {line} is not valid UTF-8")
    euc = "euc_jp" if _try(data, "euc_jp") is not None else "euc_jis_2004"
    readings = {name: text for name in ("cp932", euc) if (text := _try(data, name)) is not None}
    fitting = [
        name for name, text in readings.items() if len(readings) == 1 or _looks_japanese(text)
    ]
    if len(fitting) == 1:
        return fitting[0]
    if readings:
        raise AmbiguousEncodingError(list(readings))
    raise EncodingError("the encoding is ambiguous or unknown")


def _guess(data: bytes) -> str:
    text = _try(data, "utf-8")
    if data.isascii() and _JIS_ESCAPE.search(data):
        for encoding in ("iso2022_jp", "iso2022_jp_ext", "iso2022_jp_3"):
            if _try(data, encoding) is not None:
                return encoding
        raise EncodingError("the file looks like ISO-2022-JP but is not valid")
    if text is not None and _is_text(text):
        return "utf-8"
    return _unmarked_utf16(data) or _legacy(data)


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """A byte-order mark decides, then the given encoding, then the content."""
    mark, marked = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", None))
    body = data[len(mark) :]
    name = marked or (normal_name(encoding) if encoding else _guess(body))
    if name in ("utf-16", "utf-32"):
        name = (name == "utf-16" and _unmarked_utf16(body)) or f"{name}-le"
    try:
        text = body.decode(name)
    except UnicodeError as error:
        place = (
            f" at byte {error.start + len(mark)}" if isinstance(error, UnicodeDecodeError) else ""
        )
        raise EncodingError(f"not valid {name}{place}") from None
    if "\0" in text:
        raise BinaryFileError("a binary file, not text")
    return Decoded(text, name, mark, body)
