"""Read RTF as it would be with all tracked changes accepted.

striprtf supplies the tables of RTF's words and character sets. Its own conversion is not used, as
it drops notes, headers and text boxes, keeps deleted text, and fails on some characters of CP932.
"""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace

from striprtf.striprtf import charset_map, destinations, specialchars

from seigo.files.documents.causes import Unread, damaged, past_limit
from seigo.files.documents.located import (
    LocatedText,
    Stories,
    Transcript,
    joined_surrogates,
    ruby_of_field,
)
from seigo.files.documents.locations import Location, Story
from seigo.files.documents.names import FileKind
from seigo.text.symbols import CODE
from seigo.wording.phrase import Phrase

DEEPEST = 1000  # groups

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?[0-9]{1,10})? ?|(?P<hex>(?:\\'[0-9a-fA-F]{2})++)"
    rb"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]++)",
    re.DOTALL,
)
_STORIES = {
    **{f"header{side}": Story.HEADER for side in ("", "l", "r", "f")},
    **{f"footer{side}": Story.FOOTER for side in ("", "l", "r", "f")},
    "footnote": Story.FOOTNOTE,
    "annotation": Story.COMMENT,
    "shptxt": Story.TEXT_BOX,
    "dptxbxtext": Story.TEXT_BOX,
}
_PARAGRAPH_ENDS = ("par", "\n", "\r", "cell", "nestcell")
_SIGNS = specialchars | {"row": "", "-": "", "sect": "\n", "page": "\n"}
_UNSEEN = {"v": Unread.HIDDEN, "strike": Unread.STRUCK, "striked": Unread.STRUCK}
_OBJECTS = ("pict", "object", "mmath")
# These repeat other text, for programs that do not know shapes, or stand for a list's numbers.
_SKIPPED = destinations | {"nonshppict", "listtext"}
_WITH_STORIES = ("shp", "shpinst", "shpgrp", "do")  # Their own text is not prose.
_UNBALANCED = Phrase("途中で終わっています", "it is cut short")
_GROUPS = Phrase("グループの深さ {:,}", "{:,} nested groups")


@dataclass
class _Flow:
    location: Location
    texts: list[str] = field(default_factory=list)  # of the open paragraph


@dataclass
class _Group:
    """Holds what a group inherits from the one around it."""

    flow: _Flow
    destination: str = ""  # empty where the text is prose
    font: int | None = None
    fallback: int = 1  # how many characters repeat a \\u for older programs
    unseen: frozenset[str] = frozenset()  # the switches that hide or delete the text


class _RtfReader:
    def __init__(self) -> None:
        self.transcript, self.stories = Transcript(), Stories()
        self._groups = [_Group(_Flow(self.stories.begin(Story.BODY)))]
        self._encoding, self._default_font = "cp1252", 0
        self._font_encodings: dict[int | None, str] = {}
        self._bytes = bytearray()  # A character's two bytes may be written in different ways.
        self._to_skip, self._is_optional = 0, False
        self._instruction: list[str] = []  # of a field

    def read(self, data: bytes) -> None:
        place = data.index(b"{")
        while token := _TOKEN.search(data, place):
            place, word, symbol = token.end(), token["word"], token["symbol"]
            if token["hex"]:
                self._add_bytes(bytes.fromhex(token["hex"].replace(b"\\'", b"").decode()))
            elif token["text"] or symbol in (b"\\", b"{", b"}"):
                self._add_bytes(token["text"] or symbol)
            elif word == b"bin":
                place += max(int(token["number"] or 0), 0)
            else:
                self._flush()
                if token["brace"] == b"{":
                    self._open()
                elif token["brace"] and self._close():
                    return
                elif not token["brace"]:
                    self._control((word or symbol).decode("latin-1"), int(token["number"] or 1))
        raise damaged(FileKind.RTF, _UNBALANCED)

    def _open(self) -> None:
        if len(self._groups) > DEEPEST:
            raise past_limit(_GROUPS, DEEPEST)
        self._groups.append(replace(self._groups[-1]))

    def _close(self) -> bool:
        """End a group, and say whether that ends the document."""
        group, outer, is_last = self._groups.pop(), self._groups[-1], len(self._groups) == 1
        if (is_last or group.flow is not outer.flow) and any(group.flow.texts):
            self._end_paragraph(group.flow)
        if group.destination == "fldinst" != outer.destination:
            if ruby := ruby_of_field("".join(self._instruction)):
                self._add(ruby)
            self._instruction.clear()
        return is_last

    def _add_bytes(self, data: bytes) -> None:
        if self._groups[-1].destination in ("", "fldinst"):
            self._bytes += data[self._to_skip :]
        self._to_skip = max(self._to_skip - len(data), 0)

    def _flush(self) -> None:
        self._to_skip = 0
        if self._bytes:
            font = self._groups[-1].font
            font = self._default_font if font is None else font
            text = self._bytes.decode(self._font_encodings.get(font, self._encoding), "replace")
            if "\ufffd" in text:
                self.transcript.leave_unread(Unread.UNDECODED)
            self._bytes.clear()
            self._add(text)

    def _add(self, text: str) -> None:
        group = self._groups[-1]
        if group.destination == "fldinst":
            self._instruction.append(text)
        elif not (group.destination or group.unseen):
            group.flow.texts.append(text)
        elif not group.destination and "deleted" not in group.unseen:
            self.transcript.leave_unread(_UNSEEN[min(group.unseen)], text)

    def _end_paragraph(self, flow: _Flow) -> None:
        self.stories.add(joined_surrogates("".join(flow.texts)), flow.location)
        flow.texts.clear()

    def _control(self, word: str, number: int) -> None:
        group, is_optional = self._groups[-1], self._is_optional
        self._is_optional = word == "*"
        if word in _STORIES and group.destination in ("", *_WITH_STORIES):
            group.flow, group.destination = _Flow(self.stories.begin(_STORIES[word])), ""
            group.unseen &= {"deleted"}
        elif word in _SKIPPED or is_optional:
            self._skip(word)
        elif word == "u":
            self._add(chr(number % 0x10000))
            self._to_skip = group.fallback
        elif word in _PARAGRAPH_ENDS:
            if not group.destination and "deleted" not in group.unseen:
                self._end_paragraph(group.flow)
        elif word in _SIGNS:
            self._add(_SIGNS[word])
        else:
            self._set(word, number)

    def _skip(self, destination: str) -> None:
        group = self._groups[-1]
        if destination == "object":
            self.transcript.leave_unread(Unread.EMBEDDED)
        if destination in (*_OBJECTS, "shppict") and not group.destination:
            self._add(CODE)
        if group.destination in ("", *_WITH_STORIES):
            group.destination = destination

    def _set(self, word: str, number: int) -> None:
        group = self._groups[-1]
        if word in (*_UNSEEN, "deleted"):
            group.unseen = group.unseen | {word} if number else group.unseen - {word}
        elif word == "plain":
            group.font, group.unseen = None, frozenset()
        elif word == "f":
            group.font = number
        elif word == "deff":
            self._default_font = number
        elif word == "uc":
            group.fallback = max(number, 0)
        elif word == "ansicpg":
            with suppress(LookupError):
                self._encoding = codecs.lookup(f"cp{number}").name
        elif word == "fcharset" and number:  # A Latin font may still hold the file's Japanese.
            with suppress(LookupError):
                name = "cp932" if charset_map[number] == "mac_japanese" else charset_map[number]
                self._font_encodings[group.font] = codecs.lookup(name).name
        elif word == "ftnalt" and group.flow.location.story is Story.FOOTNOTE:
            group.flow.location = self.stories.begin(Story.ENDNOTE, instead_of=Story.FOOTNOTE)


def read_rtf(data: bytes) -> LocatedText:
    reader = _RtfReader()
    reader.read(data)
    reader.stories.write(reader.transcript)
    return reader.transcript.finish(FileKind.RTF)
