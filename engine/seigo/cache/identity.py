"""A digest of all that a result depends on, beside its text."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path

ENGINE = Path(__file__).parent.parent
DEFAULT_MODEL = ENGINE / "default_model"
SOURCES = (".py", ".grammar", ".toml", ".marisa")  # the endings of the code and its data files
LIBRARIES = (
    *("fugashi", "ipadic", "marisa_trie", "msgspec", "numpy", "onnxruntime", "rapidfuzz"),
    *("pygments", "pyromark", "pyyaml", "regex", "tree_sitter", "tree_sitter_typescript"),
)


def digest(parts: Iterable[bytes]) -> bytes:
    return blake2b(b"".join(blake2b(part).digest() for part in parts), digest_size=32).digest()


def _versions() -> Iterator[str]:
    """Yield the names of the libraries' metadata folders, which hold their versions.

    importlib.metadata would add a third to the time of a run that the cache answers.
    """
    for folder in sys.path:
        with suppress(OSError):
            names = (name for name in os.listdir(folder) if name.endswith("-info"))
            yield from sorted(name for name in names if name.lower().startswith(LIBRARIES))


def _files(endings: tuple[str, ...]) -> list[str]:
    folders = (each for each in os.walk(ENGINE) if each[0] != str(DEFAULT_MODEL))
    return sorted(
        os.path.join(at, n) for at, _, names in folders for n in names if n.endswith(endings)
    )


@cache
def _code() -> bytes:
    """Digest the engine by its content, as an edited checkout keeps its version number."""
    files = _files(SOURCES)
    if __file__ not in files:  # frozen or compiled, so the program stands for its source
        files += [sys.executable, *_files((".pyc",))]
    versions = repr([sys.version, *_versions()]).encode()
    return digest([versions, *(Path(name).read_bytes() for name in files)])


def identity(facts: object, contents: Iterable[bytes] = ()) -> bytes:
    """Digest the engine's code, the facts as `repr` gives them, and some files' contents."""
    return digest([_code(), repr(facts).encode(), *contents])


def bundle_stamps(*folders: Path | None) -> list[object]:
    """Describe the files of the default model and of these bundles, without reading any."""
    stamps: list[object] = []
    for folder in filter(None, (DEFAULT_MODEL, *folders)):
        with suppress(OSError):
            for path in sorted(folder.iterdir()):
                status = path.stat()
                stamps.append((path.name, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return stamps
