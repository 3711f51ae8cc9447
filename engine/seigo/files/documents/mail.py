"""Read the subject and the body of a mail, of each mail in a mailbox, or of an MHTML page."""

import codecs
import re
from contextlib import suppress
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import decode_header
from email.message import Message
from itertools import pairwise

from seigo.errors import SeigoError
from seigo.files.decoding import decode, normal_name
from seigo.files.documents.causes import Unread, damaged, encrypted
from seigo.files.documents.located import LocatedText, Transcript
from seigo.files.documents.locations import Location, Story
from seigo.files.documents.names import FileKind
from seigo.files.documents.signatures import split_mailbox
from seigo.files.documents.webpage import page_paragraphs
from seigo.text.formats.paragraphs import LINE_BREAK
from seigo.text.lines import split_lines
from seigo.text.mask import has_kana
from seigo.text.scripts import JAPANESE
from seigo.wording.phrase import Phrase

_APPLE_LENGTH = re.compile(rb"\A[0-9]++ *+\n")  # An .emlx file begins with its message's length.
_JIS_RUN = re.compile(rb"\x1b(\$\(?[@BOQ]|\([BIJ])([^\x1b\n]*+)|[^\x1b]++|\x1b")
_HIGH_BIT = bytes(byte | 0x80 if 0x20 < byte < 0x7F else byte for byte in range(256))
_TRANSFER = "Content-Transfer-Encoding"
_BLANK_LINE = re.compile(rb"^[ \t]++(?=\r?$)", re.MULTILINE)  # It would not end the headers.
_FOLD = re.compile(r"\r?\n(?=[ \t])")
_QUOTE = re.compile(r"(?:> ?)*+")
_NOT_JAPANESE = re.compile(f"[^{JAPANESE}]+")
_READING = re.compile("《[^《》]*》")
_SENTENCE_END = re.compile("(?<=[。！？])")
_SIGNATURES = (
    "application/pkcs7-signature",
    "application/x-pkcs7-signature",
    "application/pgp-signature",
)
_ENCRYPTED = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")
_TOO_DEEP = Phrase("パートの入れ子が深すぎます", "its parts nest too deeply")
_NO_PARTS = Phrase("パートの区切りがありません", "the boundary of its parts is missing")


def _from_jis(data: bytes) -> str:
    """Decode ISO-2022-JP as mail programs write it, with ① and half-width kana.

    None of Python's codecs takes both.
    """
    texts = []
    for run in _JIS_RUN.finditer(data):
        if run[1] in (None, b"(B", b"(J"):
            texts.append((run[2] if run[1] else run[0]).decode("ascii", "replace"))
        else:
            encoding = "cp932" if run[1] == b"(I" else "euc_jis_2004"
            texts.append(run[2].translate(_HIGH_BIT).decode(encoding, "replace"))
    return "".join(texts)


def _decoded(data: bytes, charset: str | None) -> str:
    """Decode a text whose label may be missing or wrong."""
    if data.isascii() and (b"\x1b$" in data or b"\x1b(I" in data):
        return _from_jis(data)
    labelled = None
    with suppress(SeigoError):
        labelled = normal_name(charset) if charset else None
    with suppress(SeigoError):
        if has_kana(text := decode(data).text):
            return text
    return data.decode(labelled or "utf-8", "replace")


def _unflowed(text: str, deletes_space: bool) -> str:
    """Undo `format=flowed`, in which a space at the end of a line says that it was wrapped."""
    texts, open_depth = [], None
    for line in split_lines(text):
        quote = found[0] if (found := _QUOTE.match(line)) else ""
        words = line[len(quote) :] if quote else line.removeprefix(" ")
        if open_depth != quote.count(">"):
            texts.append(f"\n{quote}")
        is_wrapped = words.endswith(" ") and words != "-- "
        is_no_space = deletes_space or not words[-2:].isascii()
        texts.append(words[:-1] if is_wrapped and is_no_space else words)
        open_depth = quote.count(">") if is_wrapped else None
    return "".join(texts)[1:]


def _letters(text: str) -> str:
    """Keep what two versions of a sentence share, whatever their links and line breaks."""
    return _NOT_JAPANESE.sub("", _READING.sub("", text))


def _without(text: str, known: str) -> str:
    """Blank the sentences whose letters are in `known`. The lines keep their numbers."""
    return "".join(
        "\n" * sentence.count("\n") if _letters(sentence) in known else sentence
        for paragraph in re.split("(?<=\n\n)", text)
        for sentence in _SENTENCE_END.split(paragraph)
    )


def _children(part: Message) -> list[Message]:
    payload = part.get_payload()
    return [each for each in payload if isinstance(each, Message)]


class _MailReader:
    def __init__(self) -> None:
        self.transcript = Transcript()

    def _text(self, data: bytes, charset: str | None) -> str:
        text = _decoded(data, charset).replace("\r\n", "\n")
        if "\ufffd" in text:
            self.transcript.leave_unread(Unread.UNDECODED)
        return text

    def read(self, message: Message, location: Location) -> None:
        try:
            subject = message["Subject"] or ""
            words = decode_header(_FOLD.sub("", subject) if isinstance(subject, str) else subject)
        except HeaderParseError:
            self.transcript.leave_unread(Unread.UNDECODED)
            words = []
        texts = (self._text(w.encode() if isinstance(w, str) else w, label) for w, label in words)
        if subject := _FOLD.sub("", "".join(texts)):
            self.transcript.add(subject, location._replace(story=Story.SUBJECT))
        self._read_part(message, location._replace(story=Story.MESSAGE), "")

    def _read_part(self, part: Message, location: Location, known: str) -> str:
        """Read the sentences that are not `known` from another version, and return all the text."""
        media_type = part.get_content_type()
        if media_type in _ENCRYPTED:
            raise encrypted(FileKind.MAIL)
        if part.get_content_maintype() == "multipart":
            if not part.is_multipart():
                raise damaged(FileKind.MAIL, _NO_PARTS)
            if media_type == "multipart/alternative":
                return self._read_versions(_children(part), location, known)
            return "".join([self._read_part(each, location, known) for each in _children(part)])
        is_attached = part.get_content_disposition() == "attachment"
        if media_type in ("text/plain", "text/html") and not is_attached:
            return self._read_text(part, location, known)
        is_of_page = part.get_content_maintype() == "image" or media_type == "text/css"
        if media_type not in _SIGNATURES and (is_attached or not is_of_page):
            self.transcript.leave_unread(Unread.ATTACHMENTS)
        return ""

    def _read_versions(self, versions: list[Message], location: Location, known: str) -> str:
        """Read first the version that a mail program shows, which is the last."""
        text = ""
        for version in reversed(versions):
            at = location._replace(story=Story.PLAIN_VERSION) if text else location
            text += self._read_part(version, at, known + _letters(text))
        return text

    def _read_text(self, part: Message, location: Location, known: str) -> str:
        if transfer := part[_TRANSFER]:  # The library leaves "base64 " undecoded.
            part.replace_header(_TRANSFER, str(transfer).strip())
        payload = part.get_payload(decode=True)
        text = self._text(
            payload if isinstance(payload, bytes) else b"", part.get_content_charset()
        )
        if part.get_content_subtype() == "html":
            paragraphs = page_paragraphs(text, self.transcript, reads_preformatted=True)
            for number, (paragraph, _) in enumerate(paragraphs, 1):
                new = _without(paragraph, known) if known else paragraph
                self.transcript.add(new, location._replace(paragraph=number))
            return "".join(paragraph for paragraph, _ in paragraphs)
        if str(part.get_param("format")).lower() == "flowed":
            text = _unflowed(text, str(part.get_param("delsp")).lower() == "yes")
        lines = split_lines(_without(text, known) if known else text)
        for number, (line, following) in enumerate(pairwise((*lines, "")), 1):
            if line.strip():
                end = LINE_BREAK if following.strip() else "\n"
                self.transcript.add(line, location._replace(line=number), end)
        return text


def read_mail(data: bytes) -> LocatedText:
    is_saved_anew = data.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    content = (decode(data).text.encode() if is_saved_anew else data).lstrip()
    if length := _APPLE_LENGTH.match(content):
        content = content[length.end() :][: int(length[0][:12])]
    reader, messages = _MailReader(), split_mailbox(_BLANK_LINE.sub(b"", content))
    try:
        for number, message in enumerate(messages, 1):
            reader.read(message_from_bytes(message), Location(mail=number * (len(messages) > 1)))
    except RecursionError:
        raise damaged(FileKind.MAIL, _TOO_DEEP) from None
    return reader.transcript.finish(FileKind.MAIL)
