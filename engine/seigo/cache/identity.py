"""A digest of all that a result depends on, beside its sentence."""

import sys
from collections.abc import Iterable
from functools import cache
from hashlib import blake2b
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

ENGINE = Path(__file__).parent.parent
SOURCES = ("py", "grammar", "toml")  # the endings of the code and its data files
LIBRARIES = (
    *("fugashi", "ipadic", "marisa-trie", "msgspec", "numpy", "onnxruntime", "rapidfuzz"),
    *("pygments", "pyromark", "tree-sitter", "tree-sitter-typescript"),
)


def _digest(parts: Iterable[bytes]) -> bytes:
    return blake2b(b"".join(blake2b(part).digest() for part in parts), digest_size=32).digest()


def _version(library: str) -> str:
    try:
        return version(library)
    except PackageNotFoundError:
        return ""


@cache
def _code() -> bytes:
    """Digest the engine by its content, as an edited checkout keeps its version number."""
    files = sorted(path for ending in SOURCES for path in ENGINE.rglob(f"*.{ending}"))
    if Path(__file__) not in files:  # frozen or compiled, so the program stands for its source
        files += [Path(sys.executable), *sorted(ENGINE.rglob("*.pyc"))]
    versions = repr([sys.version, *map(_version, LIBRARIES)]).encode()
    return _digest([versions, *map(Path.read_bytes, files)])


def identity(facts: object, contents: Iterable[bytes] = ()) -> bytes:
    """Digest the engine's code, the facts as `repr` gives them, and some files' contents."""
    return _digest([_code(), repr(facts).encode(), *contents])
