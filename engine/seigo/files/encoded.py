"""Find Japanese that a text holds as escapes, base64 or mojibake, where no reader sees kana."""

import binascii
import re
from collections.abc import Iterator
from typing import NamedTuple

from seigo.text.mask import MARKS
from seigo.wording.phrase import Phrase

FEWEST_KANA = 4  # fewer are an example, a range in a pattern, or chance
LEAST_SHARE = 0.05  # Decoded base64 needs this share of hiragana. Random bytes have about 0.002.

MOJIBAKE = Phrase("文字化けした日本語", "garbled Japanese (mojibake)")
ESCAPES = Phrase("\\u などのエスケープで書かれた日本語", "Japanese in backslash escapes")
REFERENCES = Phrase("数値文字参照で書かれた日本語", "Japanese in numeric character references")
_BYTES = Phrase("バイト列のエスケープで書かれた日本語", "Japanese in escaped bytes")
_PERCENT = Phrase("パーセントエンコードされた日本語", "percent-encoded Japanese")
_QUOTED = Phrase("quoted-printable の日本語", "Japanese in quoted-printable")
_BASE64 = Phrase("base64 の日本語", "Japanese in base64")

_HEX = "[0-9A-Fa-f]"
_CODE_POINT = f"30[4-9A-Fa-f]{_HEX}"


def _escaped_bytes(sign: str) -> str:
    """Match a kana in UTF-8, or a hiragana in CP932 or EUC-JP, with the sign before each byte."""
    return f"{sign}(?:[Ee]3{sign}8[1-3]{sign}[89ABab]|(?:82|[Aa]4){sign}[A-Fa-f]){_HEX}"


# Each match stands for one kana.
_SIGNS = [
    (kind, re.compile(pattern))
    for kind, pattern in (
        (ESCAPES, rf"\\(?<!-\\)u{_CODE_POINT}(?!-)"),
        (REFERENCES, rf"&#(?:[xX]0*{_CODE_POINT}|0*12(?:3[5-9]|4[0-9]|5[0-3])[0-9]);"),
        (_BYTES, rf"\\(?:[ux]\{{|U0000){_CODE_POINT}|\\343\\20[1-3]\\2[0-7]{{2}}"),
        (_BYTES, _escaped_bytes(r"\\x")),
        (_PERCENT, _escaped_bytes("%(?:25)?") + f"|%u{_CODE_POINT}"),
        (_QUOTED, _escaped_bytes("=") + r"|=1B(?:\$|=24)B"),
        # UTF-8, CP932 and EUC-JP that were read as Latin-1 or Windows-1252.
        (MOJIBAKE, "ã[\x81-\x83‚ƒ].|[\x82‚][\xa0-\xbf\xcc-\xf1](?![a-z]{3})|¤[¡-ó]"),
        (MOJIBAKE, "„[ÅÇÉ](?![a-z]{2}).|π[üéâ]."),  # UTF-8 as Mac Roman or code page 437
        (MOJIBAKE, f"縺[^れら{MARKS}]|繧[^繝]|繝(?<!繧繝).|銇."),  # UTF-8 as CP932 or GBK
        (MOJIBAKE, "､[｡-ﾟ](?=､[｡-ﾟ]､)"),  # EUC-JP as CP932
        (MOJIBAKE, r"\$B(?:[!-~]{2}){1,200}?\([BJ]"),  # ISO-2022-JP without its escape characters
        (MOJIBAKE, "\ufffd\ufffd"),
    )
]
_ADDRESS = re.compile(r"""(?:://|\]\(|\]: |(?:href|src)=["']?)[^\s"')]*+""")
_BASE64_LINES = re.compile(rf"[A-Za-z0-9+/]{{20,}}+(?:[\r\n{MARKS}]{{1,2}}[A-Za-z0-9+/]{{20,}}+)*+")
_HIRAGANA = re.compile("[ぁ-ん]")


class Encoded(NamedTuple):
    kana: int = 0
    length: int = 0  # the characters that stand for them


def _in_base64(text: str) -> Iterator[Encoded]:
    for run in _BASE64_LINES.findall(text):
        letters = run.encode("ascii", "ignore").translate(None, b"\r\n")
        data = binascii.a2b_base64(letters[: min(len(letters), 4000) // 4 * 4])
        readings = (
            data.decode(name, "ignore") for name in ("utf-8", "cp932", "euc_jp", "iso2022_jp")
        )
        kana = max(len(_HIRAGANA.findall(reading)) for reading in readings)
        if kana >= max(FEWEST_KANA, LEAST_SHARE * len(data)):
            yield Encoded(kana * len(letters) * 3 // 4 // len(data), len(run))


def encoded_japanese(text: str) -> dict[Phrase, Encoded]:
    """Count encoded Japanese by kind, the commonest first. A link's address does not count."""
    text = _ADDRESS.sub("", text)
    found = {_BASE64: list(_in_base64(text))}
    for kind, sign in _SIGNS:
        signs = sign.findall(text)
        found.setdefault(kind, []).append(Encoded(len(signs), sum(map(len, signs))))
    totals = {kind: Encoded(*map(sum, zip(*parts, strict=True))) for kind, parts in found.items()}
    kinds = sorted(totals, key=totals.__getitem__, reverse=True)
    return {kind: totals[kind] for kind in kinds if totals[kind].kana >= FEWEST_KANA}
