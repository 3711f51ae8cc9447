"""Find the words of a fix where they serve as a name: in a link, a reference or a key."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain, count
from pathlib import Path
from urllib.parse import unquote

from seigo.config.settings import SETTINGS_FILE
from seigo.config.trust import repositories
from seigo.errors import SeigoError
from seigo.files.reading import read_document
from seigo.fixing.harm import LINKED_FROM, TOO_MANY_FOLDERS
from seigo.text.edits import Edit
from seigo.text.formats import PARAGRAPHS, known_format
from seigo.text.mask import passage_around
from seigo.text.prose import Prose

CONTEXT = 4  # letters on either side of a typo by which its name is known

_NOT_LETTERS = re.compile(r"[\W_]+")


def _letters(text: str) -> str:
    """Tools keep the letters and digits of a name when they make an anchor, and little else."""
    return _NOT_LETTERS.sub("", unquote(text)).lower()


def words_at(document: Prose, edit: Edit) -> str:
    """Return the letters of the edit and a few around it, by which a name that holds it is
    known."""
    masked = document.masked
    first, last = passage_around(masked, edit.start, edit.end)
    before, after = _letters(masked[first : edit.start]), _letters(masked[edit.end : last])
    return before[-CONTEXT:] + _letters(masked[edit.start : edit.end]) + after[:CONTEXT]


def is_used_as_name(document: Prose, words: str) -> bool:
    """Tell whether the words stand anywhere outside the document's prose."""
    return _letters(document.text).count(words) > _letters(document.masked).count(words)


def project_folder(path: str, named_folder: str) -> Path:
    """Return a file's repository, or else the folder of its settings, or the folder being fixed."""
    folders = Path(os.path.abspath(path)).parents
    with_settings = (folder for folder in folders if (folder / SETTINGS_FILE).exists())
    marked = chain(repositories(folders[0]), with_settings)
    return next(marked, Path(os.path.abspath(named_folder)) if named_folder else folders[0])


class LinkingFiles:
    """Searches the files of a project for a link to a heading in one of them."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._is_cut_short = folder, False

    def _read(self) -> Iterator[tuple[Path, str]]:
        from seigo.files.walking import MOST_FOLDERS, walk  # slow to import

        def is_wanted(entry: os.DirEntry[str]) -> bool:
            is_text = known_format(entry.name, strings=True) not in (None, PARAGRAPHS)
            return is_text and entry.is_file(follow_symlinks=False)

        def enters(_: str) -> bool:
            self._is_cut_short = next(folders) >= MOST_FOLDERS
            return not self._is_cut_short

        folders = count()
        for name, _ in walk(str(self._folder), is_wanted, enters):
            with suppress(SeigoError):
                yield Path(name), _letters(read_document(Path(name), name, None).text)

    @cached_property
    def _letters_by_file(self) -> dict[Path, str]:
        return dict(self._read())

    def objection(self, words: str, path: str, language: str) -> str:
        """Say why the heading with these words must stay in this file, or return nothing."""
        if linking := self._first_with(words, but_for=path):
            return LINKED_FROM.say(language, os.path.relpath(linking))
        return TOO_MANY_FOLDERS.say(language) if self._is_cut_short else ""

    def _first_with(self, words: str, but_for: str) -> Path | None:
        """Return a file other than `but_for` that uses the words as a name."""
        for path, letters in self._letters_by_file.items():
            if words in letters and not os.path.samefile(path, but_for):
                with suppress(SeigoError):
                    text = read_document(path, str(path), None).text
                    if not is_used_as_name(Prose(text, _format_of(path)), words):
                        continue
                return path
        return None


def _format_of(path: Path) -> str:
    """JSON is read as data, and so none of it is prose."""
    return known_format(path.name, strings=True) or "text"
