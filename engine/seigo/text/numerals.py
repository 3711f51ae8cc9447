"""Read and write small numbers in digits of either width, and in kanji."""

KANJI_DIGITS = "〇一二三四五六七八九"
# This pattern matches what `value_of` reads.
NUMERAL = f"(?:[0-9０-９]{{1,4}}|[{KANJI_DIGITS}]?十[{KANJI_DIGITS}]?|[{KANJI_DIGITS}]{{1,4}})"

_FROM_KANJI = str.maketrans(KANJI_DIGITS, "0123456789")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20}
_WIDE = {narrow: wide for wide, narrow in _NARROW.items()}


def narrow(text: str) -> str:
    """Turn full-width digits, letters and signs into ASCII. Each character keeps its offset."""
    return text.translate(_NARROW)


def wide(text: str) -> str:
    return text.translate(_WIDE)


def value_of(numeral: str) -> int:
    """Read a number such as 24, ２４, 二四 or 二十四."""
    tens, ten, ones = numeral.translate(_FROM_KANJI).partition("十")
    return int(tens or 1) * 10 + int(ones or 0) if ten else int(tens)


def in_kanji(value: int) -> str:
    """Write a number below 100 with 十, and a larger one digit by digit, as years are written."""
    digits = "".join(KANJI_DIGITS[int(digit)] for digit in str(value))
    if 10 <= value < 100:
        return digits[0].strip("一") + "十" + digits[1].strip("〇")
    return digits


def written_like(model: str, value: int) -> str:
    """Write a number in the script and width of another, and with its leading zero."""
    if not model.isdecimal():
        return in_kanji(value)
    digits = str(value).zfill(len(model) if int(model[0]) == 0 else 0)
    return digits if model.isascii() else wide(digits)
