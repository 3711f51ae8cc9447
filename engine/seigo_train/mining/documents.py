"""The prose of the files in a repository, at any of their versions."""

import io
import re
from collections.abc import Iterator
from functools import lru_cache

from seigo.errors import SeigoError
from seigo.files.decoding import BinaryFileError
from seigo.files.reading import read_document
from seigo.text.formats import is_program, known_format
from seigo.text.prose import Prose
from seigo.text.scripts import HIRAGANA
from seigo_train.mining.repository import Repository

HAS_HIRAGANA = re.compile(f"[{HIRAGANA}]").search


class Documents:
    def __init__(self, repository: Repository, code: bool = False) -> None:
        """With `code`, the comments and strings of programs and data are prose too."""
        self.repository, self.code = repository, code
        self.unread: dict[str, str] = {}  # for a path, why a version of it could not be read
        # The new version of one commit is the old one of the next.
        self.text = lru_cache(maxsize=32)(self._text)
        self._last: dict[str, Prose] = {}

    def format_of(self, path: str) -> str | None:
        """None for a file that is not mined."""
        name = known_format(path, self.code)
        return name if name and (self.code or not is_program(name)) else None

    def _text(self, path: str, blob: str) -> str:
        """Empty if it cannot be read."""
        try:
            data = self.repository.read(blob)
            return read_document(io.BytesIO(data), path, None).text
        except BinaryFileError:
            return ""
        except SeigoError as error:
            self.unread[path] = str(error).removeprefix(f"{path}: ").partition("; ")[0]
            return ""

    def sentences(self, path: str, text: str) -> list[str]:
        name = self.format_of(path)
        if not (name and HAS_HIRAGANA(text)):
            return []
        try:
            prose = Prose(text, name, self.code, old=self._last.get(path))
        except SeigoError as error:
            self.unread[path] = str(error)
            return []
        self._last = {path: prose}
        return [" ".join(span.prose.splitlines()).strip() for span in prose.sentences]

    def present(self) -> Iterator[list[str]]:
        """The sentences of each file of the last commit. A repeated one is given only once."""
        seen: set[str] = set()
        for path, blob in self.repository.files():
            sentences = self.sentences(path, self.text(path, blob)) if self.format_of(path) else []
            if new := [each for each in dict.fromkeys(sentences) if each not in seen]:
                seen.update(new)
                yield new
