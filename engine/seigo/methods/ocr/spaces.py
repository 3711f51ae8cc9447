"""Find the spaces that an OCR engine put between characters that were printed without any."""

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise

from seigo.methods.ocr.numbers import counter_of
from seigo.models.lexicon.analyser import analyse, word_starts
from seigo.text.edits import Edit
from seigo.text.prose import is_japanese_prose
from seigo.text.scripts import JAPANESE, KATAKANA
from seigo.text.symbols import fold

WIDE = f"[{JAPANESE}、。「」『』（）・！？]"
INNER_SPACE = re.compile(f"(?<={WIDE}) +(?={WIDE})")
SPACED_OUT = 2  # With so many stray spaces, those around a number are taken for stray too.
CHARACTERS_PER_SPACE = 5  # No writer puts spaces into a sentence as thickly as this.
_WEEK = "日月火水木金土日祝"  # These are spaced at the head of a calendar.
# Some house styles put a space between loanwords.
_BETWEEN_LOANWORDS = re.compile(f"(?<=[{KATAKANA}]{{3}}) [{KATAKANA}]{{3}}")
_SPACED_RUN = re.compile(f"{WIDE}+(?: +{WIDE}+)+")
_SPACED_NUMBER = re.compile(rf"(?:(?<={WIDE})( ))?(?<![A-Za-z\d.,])\d[\d.,]*( )?(?={WIDE})")


def _splits(pieces: list[str]) -> list[bool]:
    """Tell whether each gap between the pieces lies in a word, or parts one from its affix."""
    # IPADIC is older than 令和.
    words = analyse("".join(map(fold, pieces)).replace("令和", "平成"))
    free = set()
    for start, (before, word) in zip(word_starts(words)[1:], pairwise(words), strict=False):
        has_affix = word.tag.startswith("名詞,接尾") or before.tag.startswith("接頭詞")
        # Nearly any lone kanji can pass for the affix of another.
        is_plain = len(before.surface + word.surface) > 2 or before.tag.startswith("名詞,数")
        if not (has_affix and is_plain):
            free.add(start)
    return [offset not in free for offset in accumulate(len(fold(each)) for each in pieces[:-1])]


def _in_words(run: re.Match[str]) -> Iterator[Edit]:
    """Yield the stray spaces of a run without kana.

    There a space may well part a label from its value, or a family name from a given one. So a
    stray one must split a word, or stand between lone characters where another does.
    """
    pieces = run[0].split()
    if len(pieces) > 2 and "".join(pieces) in _WEEK:
        return
    splits = _splits(pieces)
    for number, space in enumerate(INNER_SPACE.finditer(run[0])):
        lone = [len(piece) == 1 for piece in pieces[number : number + 2]]
        if len(space[0]) > 1:  # This parts columns, unless it is in a title such as 目  次.
            is_stray = splits[number] and max(map(len, pieces)) == 1
        else:
            is_stray = (splits[number] and any(lone)) or (any(splits) and all(lone))
        if is_stray:
            yield Edit(run.start() + space.start(), run.start() + space.end(), "")


def around_numbers(source: str, keeps_labels: bool = False) -> list[Edit]:
    """Return the spaces on both sides of each number that has a counter, as in 平成 5 年.

    A space that stands only before it may part it from a label, as in 合計 500円. `keeps_labels`
    spares those.
    """
    return [
        Edit(*number.span(side), "")
        for number in _SPACED_NUMBER.finditer(source)
        if number[2] or not keeps_labels
        for side in (1, 2)
        if number[side] and counter_of(source[number.end() :].replace(" ", ""))
    ]


def stray_spaces(source: str) -> list[Edit]:
    if is_japanese_prose(source):
        spaces = [Edit(*space.span(), "") for space in INNER_SPACE.finditer(source)]
        return spaces + around_numbers(source) * (len(spaces) >= SPACED_OUT)
    spaces = [space for run in _SPACED_RUN.finditer(source) for space in _in_words(run)]
    beside = around_numbers(source, keeps_labels=True)
    return spaces + beside * (bool(spaces) or len(beside) > SPACED_OUT)


def _is_in_word(source: str, space: Edit) -> bool:
    if _BETWEEN_LOANWORDS.match(source, space.start):
        return False
    before = fold(source[: space.start].replace(" ", ""))
    words = analyse(before + fold(source[space.end :].replace(" ", "")))
    return any(
        word.reading and start < len(before) < start + len(word.surface)
        for word, start in zip(words, word_starts(words), strict=False)
    )


def sure_spaces(source: str) -> list[Edit]:
    """Return the spaces that are stray in any text. Writers do space a name or a term."""
    spaces = stray_spaces(source)
    is_thick = len(spaces) >= max(SPACED_OUT, (len(source) - len(spaces)) / CHARACTERS_PER_SPACE)
    if is_thick or not is_japanese_prose(source):
        return spaces
    return [space for space in spaces if _is_in_word(source, space)]
