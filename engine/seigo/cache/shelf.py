"""Values of one type, kept by sentence."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import blake2b
from typing import Any, Generic, TypeVar
from zlib import crc32

import msgspec

from seigo.cache import database

Value = TypeVar("Value")

_encode = msgspec.msgpack.Encoder(enc_hook=lambda numpy_number: numpy_number.item()).encode


def _checksum(key: bytes, data: bytes) -> bytes:
    """SQLite does not notice damage within a value."""
    return crc32(key + data).to_bytes(4)


class Shelf(Generic[Value]):
    """`identity` stands for all else that a value depends on, so no value is ever stale."""

    def __init__(self, identity: bytes, value_type: Any) -> None:
        self._identity, self._decode = identity, msgspec.msgpack.Decoder(value_type).decode

    def _key(self, prose: str) -> bytes:
        data = prose.encode("utf-8", "surrogatepass")
        return blake2b(data, key=self._identity, digest_size=16).digest()

    def get(self, sentences: Iterable[str]) -> dict[str, Value]:
        keys = {self._key(prose): prose for prose in sentences}
        values = {}
        for key, entry in database.read(list(keys)).items() if keys else ():
            if key in keys and entry[:4] == _checksum(key, entry[4:]):
                with suppress(msgspec.DecodeError):
                    values[keys[key]] = self._decode(entry[4:])
        return values

    def put(self, values: Mapping[str, Value]) -> None:
        entries = {}
        for prose, value in values.items():
            with suppress(UnicodeEncodeError):  # half of a surrogate pair
                key, data = self._key(prose), _encode(value)
                entries[key] = _checksum(key, data) + data
        if entries:
            database.write(entries)
