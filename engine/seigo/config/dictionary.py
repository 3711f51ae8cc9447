"""Read and change dictionaries, which list a word on each line. Seigo leaves those words alone."""

import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from pathlib import Path

import marisa_trie
import platformdirs

from seigo.config.dictionary_lines import words_on
from seigo.config.settings import WORKSPACE_DICTIONARY, user_dictionary
from seigo.config.trust import leaves_project, repositories
from seigo.errors import SeigoError
from seigo.files.decoding import AmbiguousEncodingError, Decoded, decode
from seigo.files.leftovers import clear_leftovers
from seigo.files.reading import Stamp, naming, read_bytes, stamp
from seigo.files.replacing import write_file
from seigo.text.composing import composed, composition
from seigo.text.edits import Edit
from seigo.text.lines import LINE_END, split_lines
from seigo.text.scripts import TERM, is_japanese
from seigo.text.symbols import fold, to_symbols
from seigo.wording.phrase import Phrase
from seigo.wording.system_errors import cause_of

LOCK_SECONDS = 10
REACH = 60  # characters on either side of an edit in which a word that holds it is sought
_LATIN = re.compile("[A-Za-z]+")
_LINE = re.compile(r"[^\r\n]+(?:\r\n|\r|\n)?")
# No word has these runs of half-width kana. They are kanji in EUC-JP that were read as CP932.
_MISREAD_KANJI = re.compile(
    "[｡｢｣､\ue000-\uf8ff]|(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｦ-ﾟ])[ｧ-ｰ]|(?<![ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬｭｮ]"
)

_LINKS_OUT = Phrase(
    "{}: プロジェクトの外へのリンクなので、変更しませんでした。"
    "リンク先のファイルを編集するか、ユーザー辞書を使ってください",
    "{}: it links out of the project, so it was left alone; "
    "edit the file that it links to, or use the user dictionary",
)
_CANNOT_HOLD = Phrase(
    "{}: このファイルの文字コード（{}）では、この語を書けません",
    "{}: its encoding, {}, cannot hold the word",
)
_CANNOT_ADD = Phrase("{}: 語を追加できません: {}", "{}: cannot add the word: {}")
_CANNOT_REMOVE = Phrase("{}: 語を削除できません: {}", "{}: cannot remove the word: {}")
_NO_WORD = Phrase(
    "辞書に追加できるのは、列に分かれておらず、# で始まらない 1 行の語です",
    "a dictionary word is one line of text, without columns or a # before it",
)


def _entries(text: str) -> Iterator[str]:
    return (word for line in split_lines(text) for word in words_on(line))


def _readings(path: Path) -> list[Decoded]:
    """Decode the file, in two ways if need be: kanji in EUC-JP may be half-width kana in CP932."""
    data = read_bytes(path)
    with naming(path):
        try:
            return [decode(data)]
        except AmbiguousEncodingError as error:
            return [decode(data, encoding) for encoding in error.encodings]


def _one_reading(path: Path) -> Decoded:
    readings = _readings(path)
    likely = [each for each in readings if not _MISREAD_KANJI.search(each.text)]
    with naming(path):
        if len(readings) > 1 and len(likely) != 1:
            raise AmbiguousEncodingError([each.encoding for each in readings])
    return (likely or readings)[0]


def _folded(words: set[str]) -> Iterator[str]:
    """Fold the words. Most have only plain kana and kanji, which stay as they are."""
    plain = {c for c in set("".join(words)) if is_japanese(c) and fold(c) == c}
    return (word if plain.issuperset(word) else fold(word) for word in words)


class Dictionary:
    def __init__(self, words: Iterable[str]) -> None:
        """The words must be in composed form."""
        self._as_written = set(words)
        self._lengths = set(map(len, self._as_written))
        self._trie = marisa_trie.Trie([w for w in _folded(self._as_written) if not w.isascii()])

    @cached_property
    def latin_words(self) -> dict[str, str]:
        """Map each Latin word of the entries, in lower case, to the word as it is written."""
        words = _LATIN.findall(" ".join(sorted(filter(_LATIN.search, self._as_written))))
        return {word.lower(): word for word in words}

    def holds(self, prose: str, start: int, end: int) -> bool:
        """Tell whether the span lies in one of the words, exactly as that is written."""
        passage = composition(prose)
        start, end = passage.offset(start), passage.offset(end - 1) + 1
        return any(
            passage.text[first : first + length] in self._as_written
            for length in self._lengths
            for first in range(max(end - length, 0), start + 1)
        )

    def protects_prose(self, prose: str, edit: Edit) -> bool:
        """Answer as `protects` does, for prose that is not folded yet.

        An edit that folding hides changes no word.
        """
        if not len(self._trie):
            return False
        offset = max(edit.start - REACH, 0)
        symbols = to_symbols(prose[offset : edit.end + REACH])
        first = sum(offset + place <= edit.start for place in symbols.ends)
        last = max(sum(offset + place < edit.end for place in symbols.starts), first)
        folded = Edit(first, last, fold(edit.text))
        is_seen = edit.text and folded.apply(symbols.text) != symbols.text
        is_deletion = not edit.text and prose[edit.start : edit.end].isprintable()
        return bool(is_seen or is_deletion) and self.protects(symbols.text, folded)

    def protects(self, text: str, edit: Edit) -> bool:
        """Tell whether the edit would change one of the words where it stands in the folded
        text."""
        if not len(self._trie):
            return False
        edited = edit.apply(text)
        for start in range(edit.end):
            for word in self._trie.prefixes(text[start:]):
                if edit.start < start + len(word) and not edited.startswith(word, start):
                    return True
        return self._lengthens(text, edit)

    def _lengthens(self, text: str, edit: Edit) -> bool:
        """Tell whether the edit would add to either end of a word, in the word's own script."""
        if edit.start < edit.end or not TERM.fullmatch(edit.text * 2):
            return False
        ending = (text[start : edit.start] for start in range(edit.start))
        return bool(self._trie.prefixes(text[edit.start :])) or any(w in self._trie for w in ending)


@lru_cache(maxsize=8)
def _load(files: tuple[tuple[Path, Stamp], ...], words: tuple[str, ...]) -> Dictionary:
    # The words of a wrong reading do no harm, as no text holds them.
    texts = [reading.text for path, _ in files for reading in _readings(path)]
    return Dictionary([*map(composed, words), *(word for text in texts for word in _entries(text))])


def load_dictionary(
    required: Iterable[Path], optional: Iterable[Path | None], words: tuple[str, ...]
) -> Dictionary:
    """Join the files and the words into one dictionary. An `optional` file may be missing."""
    paths = [*required, *(path for path in optional if path and stamp(path))]
    return _load(tuple((path, stamp(path)) for path in paths), words)


def _link_target(dictionary: Path) -> Path:
    """A link that came with a project may lead anywhere, so it is followed only within that."""
    dictionary = dictionary.absolute()
    folder = Path(os.path.abspath(dictionary.parent))
    is_of_project = dictionary.name == WORKSPACE_DICTIONARY or any(repositories(folder))
    if is_of_project and dictionary != user_dictionary() and leaves_project(dictionary, folder):
        raise SeigoError(_LINKS_OUT.format(dictionary))
    return Path(os.path.realpath(dictionary))


def _change(
    dictionary: str | os.PathLike[str], failure: Phrase, edits_of: Callable[[Decoded], list[Edit]]
) -> None:
    """Edit the file under a lock, so that programs which change it at once lose no word."""
    import filelock  # slow to import, and seldom needed

    path = _link_target(Path(dictionary))
    try:
        with filelock.FileLock(_lock_path(path), timeout=LOCK_SECONDS):
            clear_leftovers(path.parent, path)
            old = _one_reading(path) if path.exists() else decode(b"")
            if not (edits := edits_of(old)):
                return
            if not all(old.can_hold(edit.text) for edit in edits):
                raise SeigoError(_CANNOT_HOLD.format(path, old.encoding))
            path.parent.mkdir(parents=True, exist_ok=True)
            write_file(path, old.edited(edits))
    except OSError as error:
        raise SeigoError(failure.format(path, cause_of(error))) from None


def add_word(dictionary: str | os.PathLike[str], word: str) -> None:
    """Add a word to a dictionary file, which is made if need be."""
    word = composed(word.strip())
    if LINE_END.search(word) or word not in words_on(word):
        raise SeigoError(_NO_WORD)

    def appended(old: Decoded) -> list[Edit]:
        line_end = found.group() if (found := LINE_END.search(old.text)) else "\n"
        gap = line_end if old.text[-1:] not in ("", "\n", "\r") else ""
        edit = Edit(len(old.text), len(old.text), gap + word + line_end)
        return [] if word in _entries(old.text) else [edit]

    _change(dictionary, _CANNOT_ADD, appended)


def remove_word(dictionary: str | os.PathLike[str], word: str) -> None:
    """Take a word's line out of a dictionary file, if it is there."""
    unwanted = composed(word.strip())

    def removed(old: Decoded) -> list[Edit]:
        lines = _LINE.finditer(old.text)
        return [Edit(*each.span(), "") for each in lines if unwanted in words_on(each[0])]

    _change(dictionary, _CANNOT_REMOVE, removed)


def _lock_path(dictionary: Path) -> Path:
    """The lock lies in the user's cache, so that it litters no project."""
    folder = platformdirs.user_cache_path("seigo", appauthor=False, ensure_exists=True)
    return folder / f"{zlib.crc32(os.fsencode(dictionary)):08x}.lock"
