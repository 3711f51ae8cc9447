"""Values of one type, each encrypted under a key that only its own prose gives."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import blake2b
from typing import Any, Generic, TypeVar

import msgspec
from nacl.exceptions import CryptoError
from nacl.secret import SecretBox

from seigo.cache import database
from seigo.cache.places import secret

Value = TypeVar("Value")

_NAME_BYTES = 16
_encode = msgspec.msgpack.Encoder(enc_hook=lambda numpy_number: numpy_number.item()).encode


class DiskCache(Generic[Value]):
    """`identity` stands for all else that a value depends on, so no value is ever stale.

    One keyed hash of the prose gives both the entry's name and its key, and the key is never
    stored. The user's secret goes into that hash, as a short sentence could otherwise be guessed.
    The cipher also notices damage within a value, which SQLite does not.
    """

    def __init__(self, identity: bytes, value_type: Any) -> None:
        self._identity, self._decode = identity, msgspec.msgpack.Decoder(value_type).decode

    def _entries(self, pieces: Iterable[str]) -> dict[bytes, tuple[str, SecretBox]]:
        """Map each entry's name to its prose and cipher. Without a secret, there are no entries."""
        try:
            key = blake2b(self._identity, key=secret()).digest()
        except OSError:
            return {}
        entries = {}
        for prose in pieces:
            data = prose.encode("utf-8", "surrogatepass")
            digest = blake2b(data, key=key, digest_size=_NAME_BYTES + SecretBox.KEY_SIZE).digest()
            entries[digest[:_NAME_BYTES]] = prose, SecretBox(digest[_NAME_BYTES:])
        return entries

    def get(self, sentences: Iterable[str]) -> dict[str, Value]:
        entries = self._entries(pieces) if (pieces := list(sentences)) else {}
        values = {}
        for name, sealed in database.read(list(entries)).items() if entries else ():
            with suppress(KeyError, CryptoError, msgspec.DecodeError):
                prose, box = entries[name]
                values[prose] = self._decode(box.decrypt(sealed))
        return values

    def put(self, values: Mapping[str, Value]) -> None:
        sealed = {}
        for name, (prose, box) in self._entries(values).items() if values else ():
            with suppress(UnicodeEncodeError):  # half of a surrogate pair
                sealed[name] = bytes(box.encrypt(_encode(values[prose])))
        if sealed:
            database.write(sealed)
