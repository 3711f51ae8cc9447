"""Read corpus files: plain or xz text, a sentence a line, an empty line between documents."""

import lzma
import zlib
from collections.abc import Iterable, Iterator
from enum import Enum
from pathlib import Path

from seigo.errors import SeigoError
from seigo_train.pairs import Pair

LONGEST_DOCUMENT = 400  # sentences; longer ones are cut, so that any corpus can be split


class Split(Enum):
    """Says which stage may see a document. No document is in two parts."""

    MODELS = "models"  # the language models and the network
    RANKER = "ranker"  # the ranker, which must meet text that the models have not seen
    TEST = "test"  # measurements only


def corpus_files(paths: Iterable[Path]) -> list[Path]:
    """Return the given files, and the .txt and .xz files in the given folders."""
    files: list[Path] = []
    for path in paths:
        if path.is_dir():
            files += sorted(file for file in path.rglob("*") if file.suffix in (".txt", ".xz"))
        elif path.exists():
            files.append(path)
        else:
            raise SeigoError(f"{path}: no such file or folder")
    if not files:
        raise SeigoError("the corpus holds no .txt or .xz file")
    return files


def source_name(path: Path) -> str:
    return path.name.removesuffix(".xz").removesuffix(".txt")


def read_documents(path: Path) -> Iterator[list[str]]:
    opener = lzma.open if path.suffix == ".xz" else open
    document: list[str] = []
    try:
        with opener(path, "rt", encoding="utf-8-sig") as lines:
            for line in lines:
                if "\0" in line:
                    raise SeigoError(f"{path}: a corpus file must be UTF-8 text")
                if sentence := line.strip():
                    document.append(sentence)
                if document and (not sentence or len(document) == LONGEST_DOCUMENT):
                    yield document
                    document = []
    except UnicodeDecodeError:
        raise SeigoError(f"{path}: a corpus file must be UTF-8 text") from None
    except (OSError, EOFError, lzma.LZMAError) as error:
        raise SeigoError(f"{path}: cannot read it: {error}") from None
    if document:
        yield document


def part_of(document: list[str], left_out: bool = False) -> Split:
    """Give 2% of documents to the ranker and 1% to tests. A left-out source goes to them whole."""
    bucket = zlib.crc32("\n".join(document[:3]).encode()) % (3 if left_out else 100)
    return Split.TEST if bucket == 0 else Split.RANKER if bucket < 3 else Split.MODELS


def part_of_pair(pair: Pair) -> Split:
    """Give half of the real pairs to the network and half to the ranker, by their sources."""
    key = pair.source.partition("/")[0] or pair.right
    return Split.RANKER if zlib.crc32(key.encode()) % 2 else Split.MODELS
