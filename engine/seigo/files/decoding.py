"""Decode a file's bytes into text, and write edits back into those bytes."""

import codecs
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar, Self

from seigo.errors import SeigoError
from seigo.text.edits import Edit, apply_edits
from seigo.wording.phrase import Phrase

if TYPE_CHECKING:
    from seigo.files.documents.locations import Location
    from seigo.files.documents.names import FileKind

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UTF16 = ["utf-16-le", "utf-16-be"]
_LEGACY = ["cp932", "euc_jp", "euc_jis_2004", "iso2022_jp", "iso2022_jp_ext", "iso2022_jp_3"]
_JIS_ESCAPE = re.compile(rb"\x1b(?:\$\(?|\()[@-Z]")
_JIS_SHIFT = re.compile(r"\x1b(?:\$\(?[@-Q]|\(I)")  # an escape into a Japanese character set
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_KANA = re.compile("[ぁ-んァ-ヶー、。]")
_LEAST_KANA = 0.1  # The share of kana, among the characters outside ASCII, that confirms a guess.
_WIDER = {"shift_jis": "cp932"}  # files called Shift_JIS usually hold Windows' additions

_AMBIGUOUS = Phrase(
    "文字コードを決められません（{} のどれかです）", "the encoding is ambiguous (it could be {})"
)
_UNSAFE = Phrase("{} では修正を安全に書き込めません", "the fixes cannot be written safely in {}")
_UNKNOWN_NAME = Phrase(
    "{!r} という文字コードはありません。utf-8、cp932、euc-jp などを指定してください",
    "unknown encoding {!r}; try utf-8, utf-16, cp932, euc-jp or iso-2022-jp",
)
_INVALID_LINE = Phrase("{} 行目が {} として正しくありません", "line {} is not valid {}")
_INVALID = Phrase("{} として正しくありません", "not valid {}")
_INVALID_BYTE = Phrase("{1} バイト目が {0} として正しくありません", "not valid {} at byte {}")
_BINARY = Phrase("テキストではなく、バイナリ ファイルです", "a binary file, not text")
_UNKNOWN = Phrase("文字コードが分かりません", "the encoding is ambiguous or unknown")


class BinaryFileError(SeigoError):
    """The bytes are not text."""


class EncodingError(SeigoError):
    """The encoding is wrong, or cannot be told. The caller adds what the user can do."""


class AmbiguousEncodingError(EncodingError):
    def __init__(self, encodings: Sequence[str]) -> None:
        super().__init__(_AMBIGUOUS.format(Phrase("、".join(encodings), " or ".join(encodings))))
        self.encodings = encodings


@dataclass(frozen=True)
class Decoded:
    """A file's text, kept with the bytes that it came from. Documents have a subclass."""

    format_name: ClassVar[str] = ""  # set if the bytes allow only one format
    is_writable: ClassVar[bool] = True

    text: str  # without the byte-order mark, line ends as saved
    encoding: str
    mark: bytes
    body: bytes
    kind: "FileKind | None" = field(default=None, kw_only=True)  # None for a plain file

    @property
    def size(self) -> int:
        """Return the number of bytes that had to be read."""
        return len(self.body)

    @property
    def unread(self) -> list[Phrase]:
        """List the kinds of text that the file has but `text` leaves out."""
        return []

    def location(self, offset: int) -> "Location | None":
        """Say where a person would look for an offset of the text, if not by its line."""
        return None

    def can_hold(self, text: str) -> bool:
        try:
            return text.encode(self.encoding).decode(self.encoding) == text
        except UnicodeError:
            return False

    def obstacle(self, edit: Edit) -> Phrase | None:
        """Say why the file cannot take the edit. The answer completes "not fixed, as ..."."""
        if self.can_hold(edit.text):
            return None
        name, text = self.encoding, edit.text
        return Phrase(f"{name} では「{text}」を書けません", f"{name} cannot hold 「{text}」")

    def edited(self, edits: Sequence[Edit]) -> bytes:
        """Return the file's bytes with the edits made."""
        changed = self.with_edits(edits)
        return changed.mark + changed.body

    def with_edits(self, edits: Sequence[Edit]) -> Self:
        """Return the file with the edits made, and every other byte as it was."""
        edits = sorted(edits)
        offsets = self._byte_offsets(offset for edit in edits for offset in edit[:2])
        pieces, done = [], 0
        for start, end, text in edits:
            first, last = offsets[start], offsets[end]
            pieces += [self.body[done:first], self._encode_in_place(text, first, last)]
            done = last
        body = b"".join(pieces) + self.body[done:]
        if _try(body, self.encoding) != (text := apply_edits(self.text, edits)):
            raise SeigoError(_UNSAFE.format(self.encoding))
        return replace(self, text=text, body=body)

    def _byte_offsets(self, in_text: Iterable[int]) -> dict[int, int]:
        """Map ascending offsets in the text to offsets in the bytes."""
        decoder = codecs.getincrementaldecoder(self.encoding)()
        offsets, characters, done = {}, 0, 0
        for offset in in_text:
            while characters < offset and done < len(self.body):
                step = max(offset - characters - 1, 1)  # no character is shorter than a byte
                characters += len(decoder.decode(self.body[done : done + step]))
                done += step
            offsets[offset] = done
        return offsets

    def _encode_in_place(self, text: str, first: int, last: int) -> bytes:
        encoded = text.encode(self.encoding)
        if not self.encoding.startswith("iso2022"):
            return encoded
        # Leave the shift state as the bytes after the edit expect it, with no needless escape.
        encoded, state = encoded.removesuffix(b"\x1b(B"), self._shift_at(first)
        escapes = _JIS_ESCAPE.findall(encoded)
        if text and not encoded.startswith(b"\x1b"):
            encoded, escapes = b"\x1b(B" + encoded, [b"\x1b(B", *escapes]
        encoded = encoded.removeprefix(state)
        state = escapes[-1] if escapes else state
        if state != self._shift_at(last) and not self.body.startswith(b"\x1b", last):
            encoded += self._shift_at(last)
        return encoded

    def _shift_at(self, offset: int) -> bytes:
        escape = _JIS_ESCAPE.match(self.body, max(self.body.rfind(b"\x1b", 0, offset), 0), offset)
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
        raise SeigoError(_UNKNOWN_NAME.format(encoding)) from None
    return _WIDER.get(name, name).removesuffix("-sig")


def _is_binary(text: str) -> bool:
    return "\0" in text or len(_CONTROLS.findall(text)) > 2 + len(text) // 200


def _is_text(text: str) -> bool:
    return not (_is_binary(text) or (text.isascii() and _JIS_SHIFT.search(text)))


def _detect(data: bytes, encodings: list[str]) -> dict[str, bool]:
    """Return the encodings that fit, likeliest first, and whether kana confirm each of them.

    The library's own scores cannot replace the kana. Its threshold rejects good sentences, and its
    first choice reads some short texts in the wrong encoding.
    """
    from charset_normalizer import from_bytes  # UTF-8 does not pay for this import

    # A charset that the text declares may be out of date.
    found = from_bytes(data, cp_isolation=encodings, threshold=math.inf, preemptive_behaviour=False)
    fitting = {}
    for text in filter(_is_text, map(str, found)):
        # The narrowest name keeps a fix from using an extension that the file does not use.
        name = next(each for each in encodings if _try(data, each) == text)
        outside_ascii = len(text) - len(text.encode("ascii", "ignore"))
        fitting[name] = _KANA.subn("", text)[1] >= _LEAST_KANA * outside_ascii
    return fitting


def _refuse_damaged(data: bytes) -> None:
    """Refuse UTF-8 or EUC-JP with a few damaged bytes, which often happens to be valid CP932."""
    for encoding, label in (("utf-8", "UTF-8"), ("euc_jis_2004", "EUC-JP")):
        text = data.decode(encoding, "replace")
        if 0 < text.count("\ufffd") < _KANA.subn("", text)[1] and not _is_binary(text):
            line = text.count("\n", 0, text.index("\ufffd")) + 1
            raise EncodingError(_INVALID_LINE.format(line, label))


def _encoding_of(data: bytes) -> str:
    """Take UTF-8 as it is, and ask the detector about the rest. A doubtful answer is refused."""
    text = _try(data, "utf-8")
    if text is not None and (_KANA.search(text) or _is_text(text)):
        return "utf-8"
    _refuse_damaged(data)
    fitting = _detect(data, _LEGACY + _UTF16)
    if confirmed := next(filter(fitting.get, fitting), None):
        return confirmed
    if _is_binary(data.decode("latin-1")):
        raise BinaryFileError(_BINARY)
    legacy = [name for name in _LEGACY if name in fitting]  # nearly any bytes fit UTF-16
    if len(legacy) > 1:
        raise AmbiguousEncodingError(legacy)
    if not legacy:
        raise EncodingError(_UNKNOWN)
    return legacy[0]


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """Decode a file. A byte-order mark decides, then the given encoding, then the content."""
    mark, marked = next((pair for pair in _MARKS if data.startswith(pair[0])), (b"", None))
    body = data[len(mark) :]
    name = marked or (normal_name(encoding) if encoding else _encoding_of(body))
    if name in ("utf-16", "utf-32"):  # the name leaves the byte order open
        orders = _detect(body, _UTF16) if name == "utf-16" and body else {}
        name = next(filter(orders.get, orders), f"{name}-le")
    try:
        text = body.decode(name)
    except UnicodeDecodeError as error:
        raise EncodingError(_INVALID_BYTE.format(name, error.start + len(mark))) from None
    except UnicodeError:
        raise EncodingError(_INVALID.format(name)) from None
    if "\0" in text:
        raise BinaryFileError(_BINARY)
    return Decoded(text, name, mark, body)
