"""Find the words on a line of a dictionary, which may have a comment or further columns.

Where a line can be read in two ways, both count: a word too many only silences a finding, and a
word too few lets a fix change it.
"""

import csv
import re

from seigo.text.composing import composed

_LONE_WORD = re.compile(r'[^\s#,"\u0300-\u036f\u3099\u309a]+')  # as nearly every line is
_COMMENT = re.compile(r"\s[#＃]")
# The commas of "Foo, Inc." and "1,000円" separate no columns.
_SEPARATING_COMMA = re.compile(r"(?<![0-9]),(?! )|,(?! |[0-9]{3}(?![0-9]))")
_READING = re.compile("[ぁ-ゖゝゞヴー゛゜・、。0-9０-９]+")
_HAS_KANJI = re.compile("[々\u3400-\u9fff\uf900-\ufaff]")
_NUMBER = re.compile("-?[0-9]*")  # MeCab allows its ids and costs to be empty.
# Input methods and analysers use these names. Gboard has the language in that column.
_PART_OF_SPEECH = re.compile(
    r".*(?:[名動容副続体助数頭尾]詞|[一五]段|[サザカ]変).*|固有.*|[人地]名.*|姓|名|組織|[数記]号?"
    r"|短縮(?:よみ|読み)|顔文字|独立語|単漢字|慣用句|接[頭尾].*|品詞なし|サジェストのみ|ja-JP"
)


def _columns(line: str) -> list[str]:
    is_tabbed = "\t" in line
    try:
        [cells] = csv.reader([line], delimiter="\t" if is_tabbed else ",", strict=True)
    except csv.Error:  # A quote is part of the word.
        cells = line.split("\t" if is_tabbed else ",")
    cells = [cell.strip() for cell in cells]
    if is_tabbed or _SEPARATING_COMMA.search(line) or line.startswith('"'):
        return cells
    return cells if any(map(_PART_OF_SPEECH.fullmatch, cells[1:])) else [line]


def _words_of(first: str, second: str = "", third: str = "", *_: str) -> set[str]:
    """Pick the word out of a line's columns. It stands first, or after its reading."""
    if _NUMBER.fullmatch(second) or _PART_OF_SPEECH.fullmatch(second):
        return {first}
    is_of_input_method = _PART_OF_SPEECH.fullmatch(third)
    if _READING.fullmatch(first):
        return {second} if is_of_input_method else {first, second}
    if is_of_input_method and not (_HAS_KANJI.search(first) or _READING.fullmatch(second)):
        return {first, second}  # The first may be a reading in katakana, or a shortcut.
    return {first}


def words_on(line: str) -> set[str]:
    """Return the line's words, in composed form.

    The whole line is among them, as a word may itself hold a comma or a # after a space.
    """
    if _LONE_WORD.fullmatch(line):
        return {line}
    line = composed(line.strip())
    if not line or line[0] == "#":
        return set()
    columns = _columns(_COMMENT.split(line, maxsplit=1)[0].strip())
    is_record = len(columns) > 2 and any(map(_PART_OF_SPEECH.fullmatch, columns[1:]))
    return (_words_of(*columns) | {"" if is_record else line}) - {""}
