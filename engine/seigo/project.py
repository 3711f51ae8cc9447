"""The documents of a folder, whose usual spellings count in the check of each of them."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import cache, cached_property
from hashlib import blake2b
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from seigo.config.settings import WORKSPACE_DICTIONARY, Settings
from seigo.config.settings_files import find_settings
from seigo.errors import SeigoError
from seigo.files.documents.names import OFFICE, FileKind, is_fixed_copy, kind_by_name
from seigo.files.reading import Stamp, read_document, stamp
from seigo.style.spellings import Spelling, SpellingCounts, by_group
from seigo.text.formats import PARAGRAPHS, choose_format, is_program, known_format
from seigo.wording.phrase import AT, Phrase

if TYPE_CHECKING:
    from seigo.cache.disk import DiskCache

# These bound the time and the memory that a huge folder costs. They limit only the evidence.
MOST_CHARACTERS = 1_000_000  # of prose
MOST_BYTES = 20_000_000
LARGEST_DOCUMENT = 3_000_000  # bytes
LARGEST_XML = 10_000_000  # bytes, of an archive such as a Word file
# A PDF or a book repeats its source, perhaps as it once was, and much mail is by other people.
_WRITTEN_HERE = (*OFFICE, FileKind.ODT, FileKind.RTF)
_NO_FOLDER = Phrase("フォルダーではありません", "not a folder")


_Counts = tuple[int, list[tuple[Spelling, int]]]  # the characters of prose, and the spellings


class _Document(NamedTuple):
    stamp: Stamp
    characters: int  # of prose
    spellings: Counter[Spelling]
    size: int  # in bytes; for an archive, the size of its XML


def _is_document(entry: os.DirEntry[str]) -> bool:
    name = known_format(entry.name)
    is_prose = name is not None and not is_program(name) and entry.name != WORKSPACE_DICTIONARY
    is_prose |= kind_by_name(entry.name) in _WRITTEN_HERE
    return is_prose and entry.is_file(follow_symlinks=False) and not is_fixed_copy(entry.path)


def _open_cache(settings: Settings) -> "DiskCache[_Counts]":
    from seigo.cache.disk import DiskCache
    from seigo.cache.identity import bundle_stamps, identity

    return DiskCache(identity(("spellings", settings, bundle_stamps(settings.model))), _Counts)


def _count(text: str, format_name: str, settings: Settings, cache: bool) -> _Counts:
    # These are slow to import, and a run that the cache answers needs none of them.
    from seigo.models.model import open_model
    from seigo.style.proofreader import Proofreader
    from seigo.text.prose import Prose

    prose = Prose(text, format_name, cache=cache)
    spellings = Proofreader(open_model(settings.model), settings, cache).spellings(prose)
    return sum(len(span.prose) for span in prose.sentences), list(spellings.items())


def _read_document(
    path: str, now: Stamp, settings: Settings, disk_cache: "DiskCache[_Counts] | None"
) -> _Document:
    """A file that cannot be read gives an empty document. Checking that file says why."""
    try:
        content = read_document(Path(path), path, settings.encoding, LARGEST_XML)
        format_name = content.format_name or choose_format(path)
        key = f"{format_name}\n{content.text}"
        if not (disk_cache and (counts := disk_cache.get([key]).get(key))):
            counts = _count(content.text, format_name, settings, bool(disk_cache))
            if disk_cache:
                disk_cache.put({key: counts})
    except SeigoError:
        return _Document(now, 0, Counter(), now[1] if now else 0)
    return _Document(now, counts[0], Counter(dict(counts[1])), content.size)


class Project:
    """The spellings that a folder's documents used when this was made. Pass it to
    `Checker.check`, and they help to settle which spelling is the usual one.

    `defaults` are an editor's settings, as for `load_settings`. `cache` is as for `Checker`.
    """

    def __init__(
        self,
        folder: str | os.PathLike[str],
        *,
        defaults: Mapping[str, Any] | None = None,
        cache: bool = False,
    ) -> None:
        self._folder, self._defaults, self._cache = os.path.abspath(folder), defaults, cache
        if not os.path.isdir(self._folder):
            raise SeigoError(AT.format(folder, _NO_FOLDER))
        self._begin_reading()

    def _begin_reading(self) -> None:
        self._finish_reading()

    def _finish_reading(self) -> dict[str, _Document]:
        return self._documents

    @cached_property
    def _documents(self) -> dict[str, _Document]:
        return dict(self._read({}))

    def refreshed(self) -> "Project":
        """Read the folder again. If its spellings have not changed, return this same object."""
        new = dict(self._read(self._documents))
        if _spellings_of(new) == _spellings_of(self._documents):
            self._documents = new
            return self
        project = copy(self)
        project._documents = new
        for derived in ("_spellings", "_digest"):
            vars(project).pop(derived, None)
        return project

    def _settings(self, path: str) -> Settings | None:
        found = find_settings(path, self._defaults, self._folder)
        settings = found.settings()
        if found.faults:  # what could not be read may be what turns the cache off
            settings = replace(settings, cache=False)
        return None if settings.excludes(path) else settings

    def paths(
        self,
        on_error: Callable[[str], None],
        *,
        on_installed: Callable[[str], None] = lambda _path: None,
    ) -> Iterator[Path]:
        """Yield the path of each file of a known format that holds plain text, without reading it.

        Excluded and ignored files are left out. `on_error` is told of each folder that cannot be
        listed, and `on_installed` of each path that is skipped as installed or vendored code.
        """
        return (Path(path) for path, _ in self._text_files(self._teller(on_error), on_installed))

    def documents(
        self,
        on_error: Callable[[str], None],
        *,
        on_installed: Callable[[str], None] = lambda _path: None,
    ) -> Iterator[tuple[Path, str]]:
        """Yield each of the `paths` with its text. `on_error` is also told of unreadable files."""
        tell = self._teller(on_error)
        for path, settings in self._text_files(tell, on_installed):
            try:
                yield Path(path), read_document(Path(path), path, settings.encoding).text
            except SeigoError as error:
                tell(error.phrase)

    def _teller(self, on_error: Callable[[str], None]) -> Callable[[Phrase], None]:
        language = find_settings(self._folder, self._defaults, self._folder).settings().language
        return lambda error: on_error(error.say(language))

    def _text_files(
        self, tell: Callable[[Phrase], None], on_installed: Callable[[str], None]
    ) -> Iterator[tuple[str, Settings]]:
        from seigo.files.walking import walk  # slow to import

        def is_wanted(entry: os.DirEntry[str]) -> bool:
            return entry.name != WORKSPACE_DICTIONARY and entry.is_file(follow_symlinks=False)

        def enters(path: str) -> bool:
            return self._settings(path) is not None

        files = walk(self._folder, is_wanted, enters, tell, on_installed=on_installed)
        for path, _ in files:
            settings = self._settings(path) if known_format(path, True) else None
            if settings and known_format(path, settings.strings) not in (None, PARAGRAPHS):
                yield path, settings

    def _read(self, known: Mapping[str, _Document]) -> Iterator[tuple[str, _Document]]:
        from seigo.files.walking import MOST_FOLDERS, walk  # slow to import

        folders, characters, size = count(), 0, 0
        open_cache = cache(_open_cache)

        def enters(path: str) -> bool:
            return next(folders) < MOST_FOLDERS and self._settings(path) is not None

        for path, _ in walk(self._folder, _is_document, enters):
            now = stamp(Path(path))
            if not (now and now[1] <= LARGEST_DOCUMENT and (settings := self._settings(path))):
                continue
            document = known.get(key := os.path.normcase(path))
            if not document or document.stamp != now:
                disk_cache = open_cache(settings) if self._cache and settings.cache else None
                document = _read_document(path, now, settings, disk_cache)
            yield key, document
            characters += document.characters
            size += document.size
            if characters > MOST_CHARACTERS or size > MOST_BYTES:
                return

    @cached_property
    def _spellings(self) -> dict[str, Counter[str]]:
        total: Counter[Spelling] = Counter()
        for document in self._documents.values():
            total.update(document.spellings)
        return by_group(total)

    @cached_property
    def _digest(self) -> bytes:
        counts = [(group, *forms.items()) for group, forms in self._spellings.items()]
        return blake2b(ascii(counts).encode()).digest()

    def _own(self, key: str) -> Counter[Spelling]:
        return document.spellings if (document := self._documents.get(key)) else Counter()

    def _digest_beside(self, path: str) -> bytes:
        """Digest all that `_spellings_beside` can tell."""
        return blake2b(ascii(self._own(_key(path))).encode(), key=self._digest).digest()

    def _spellings_beside(self, path: str) -> SpellingCounts:
        """Count the spellings of all the documents but this one."""
        key = _key(path)

        def spellings(group: str) -> Counter[str]:
            forms, own = self._spellings.get(group, Counter()), self._own(key)
            return +Counter({form: n - own[Spelling(group, form)] for form, n in forms.items()})

        return spellings


class LateProject(Project):
    """Reads its documents when they are first needed, so that workers can begin before that."""

    def _begin_reading(self) -> None:
        pass


def _key(path: str) -> str:
    return os.path.normcase(os.path.abspath(path)) if path else ""


def _spellings_of(documents: Mapping[str, _Document]) -> dict[str, Counter[Spelling]]:
    return {path: each.spellings for path, each in documents.items() if each.spellings}
