"""Work out how much of each file's Japanese was read, and tell the user what was not."""

import re
from collections import Counter
from collections.abc import Callable
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from seigo.cli import messages
from seigo.cli.running.summary import Extent
from seigo.config.settings import Settings
from seigo.files.decoding import Decoded
from seigo.files.encoded import encoded_japanese
from seigo.text.formats import is_program
from seigo.text.mask import KANA, RUBY
from seigo.text.scripts import KANJI

if TYPE_CHECKING:
    from seigo.text.prose import Prose

_KANA, _KANJI, _RUBY = re.compile(f"[{KANA}]+"), re.compile(f"[{KANJI}]"), re.compile(f"{RUBY}+")


class Topic(Enum):
    """Sorts the notices. Only so many of each topic are printed, so findings stay in sight."""

    FILE = "file"  # the file was not read at all
    DOCUMENT = "document"
    PROGRAM = "program"


MOST_NAMED = {Topic.FILE: 20, Topic.DOCUMENT: 20, Topic.PROGRAM: 3}


class Coverage(NamedTuple):
    extent: Extent = Extent.WHOLE
    notice: str = ""


def _kana(text: str) -> int:
    return sum(map(len, _KANA.findall(text)))


def _is_mostly_skipped(document: "Prose") -> bool:
    """Say whether most kana were skipped, apart from ruby and what a comment switches off."""
    text = document.text
    ruby = "".join(text[slice(*each.span())] for each in _RUBY.finditer(document.masked))
    encoded = sum(each.kana for each in encoded_japanese(text).values())
    read = _kana("".join(span.prose for span in document.sentences))
    return 2 * read < _kana(text) - _kana(ruby) + encoded


def coverage_of(
    content: Decoded, document: "Prose", format_name: str, settings: Settings
) -> Coverage:
    language = settings.language
    # What is encoded in code or in an address has been masked, and so has what the reader decoded.
    if kinds := [*content.unread, *encoded_japanese(document.masked)]:
        return Coverage(Extent.PART, messages.not_read(kinds, language))
    if _is_mostly_skipped(document):
        has_strings = is_program(format_name) and not settings.strings
        notice = messages.MOSTLY_SKIPPED_CODE if has_strings else messages.MOSTLY_SKIPPED
        return Coverage(Extent.LITTLE, notice.say(language))
    if document.sentences:
        return Coverage()
    return Coverage(Extent.KANJI if _KANJI.search(document.text) else Extent.NO_JAPANESE)


class Gaps:
    """Collects the notices about text that was not read, and prints the first few."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        self._notify = notify
        self._counts: Counter[Topic] = Counter()
        self.notices: list[str] = []  # also those that were not printed

    def add(self, topic: Topic, name: str, notice: str) -> None:
        self.notices.append(f"{name}: {notice}")
        self._counts[topic] += 1
        if self._counts[topic] <= MOST_NAMED[topic]:
            self._notify(self.notices[-1])

    def close(self, language: str) -> None:
        if unnamed := (self._counts - Counter(MOST_NAMED)).total():
            self._notify(messages.MORE_GAPS.say(language, unnamed))
