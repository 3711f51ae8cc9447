"""Join the lines of a PDF that were wrapped, also from column to column and from page to page."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from seigo.files.documents.pdf.lines import PrintedLine
from seigo.text.formats.paragraphs import LINE_BREAK
from seigo.text.wrapping import LOOKS_FINISHED

# Distances are in ems.
WIDEST_PITCH = 3.6  # from line to line; Word doubles the pitch of some common fonts
RAGGED = 2.2  # A full line may end this far before the margin, as 」 and 。 cannot begin the next.
SHORTEST_WRAP = 8  # A shorter line is a label or a cell, though it fills its column.
LONG_LINE = 14  # A line of this length counts as full even if no other shows the margin.
NEW_PARAGRAPH = 1.35  # A pitch this much greater than the one before parts two paragraphs.
NEAR = 5  # lines
LOOKBACK = 30  # blocks, such as the cells of a row, that a line may continue

PARAGRAPH_END = "\n"
_ITEM = re.compile(
    r"[・●○■□◆◇★☆※•▪◦➢►\ue000-\uf8ff①-⑳]|[-*–] |[(（]?\d{1,2}[.)．）](?!\d)|第\d+[章節条]\s"
)
_LATIN_WORD = re.compile("[!-~]*")
_FINISHED = re.compile(r"[。．！？!?][」』）)]*$")
_PUNCTUATED = re.compile("[、。，．]")

Joined = list[tuple[PrintedLine, str]]  # Each line comes with what follows it in the text.


@dataclass
class _Block:
    """Holds lines of one size that stand one after the other, as in a column or a cell."""

    lines: list[PrintedLine]
    ends: list[float]  # of all the lines on its page, sorted

    def leads_to(self, line: PrintedLine) -> bool:
        """Say whether the line stands just after this block."""
        last = self.lines[-1]
        return (
            last.direction == line.direction
            and 0.6 * last.size < line.across - last.across < WIDEST_PITCH * last.size
            and max(line.start, last.start) < min(line.end, last.end) + last.size / 2
        )

    def is_running_text(self, number: int, following: PrintedLine) -> bool:
        """Say whether there is punctuation near a line, as there seldom is in labels and cells."""
        near = (*self.lines[max(number - NEAR, 0) : number + NEAR], following)
        return any(_PUNCTUATED.search(each.text) for each in near)

    def sharing_margin(self, line: PrintedLine) -> int:
        """Count the page's lines that end where this one does."""
        reach = 1.1 * line.size
        return bisect_right(self.ends, line.end + reach) - bisect_left(self.ends, line.end - reach)

    def is_full(self, number: int, following: PrintedLine) -> bool:
        """Say whether a line had no room for the next word, by the lines around it."""
        line = self.lines[number]
        word = _LATIN_WORD.match(following.text)
        room = (RAGGED + (len(word[0]) * 0.6 if word else 0)) * line.size
        margin = max(each.end for each in self.lines[max(number - 2, 0) : number + 3])
        is_flush = line.end > margin - room or self.sharing_margin(line) > 3
        return is_flush and line.end - line.start >= SHORTEST_WRAP * line.size


def _is_alike(one: PrintedLine, other: PrintedLine) -> bool:
    return one.direction == other.direction and abs(one.size - other.size) < 0.08 * one.size


def _blocks(lines: Sequence[PrintedLine]) -> list[_Block]:
    ends = sorted(line.end for line in lines)
    blocks: list[_Block] = []
    for line in lines:
        before = (block for block in reversed(blocks[-LOOKBACK:]) if block.leads_to(line))
        if (block := next(before, None)) and _is_alike(block.lines[-1], line):
            block.lines.append(line)
        else:
            blocks.append(_Block([line], ends))
    return blocks


def _is_wrapped(block: _Block, number: int, following: PrintedLine) -> bool:
    line = block.lines[number]
    if _FINISHED.search(line.text) or _ITEM.match(following.text):
        return False
    if not (block.is_full(number, following) and block.is_running_text(number, following)):
        return False
    if block.sharing_margin(line) > 2:
        return True
    # Nothing else shows the margin, so this may be only the longest of some separate lines.
    is_long = line.end - line.start >= LONG_LINE * line.size or block.sharing_margin(line) > 1
    is_open = not LOOKS_FINISHED.search(line.text) or "ぁ" <= following.text[0] <= "ゖ"
    return is_long and is_open


def _glue(line: PrintedLine, following: PrintedLine) -> str:
    is_latin = (line.text[-1] + following.text[0]).isascii()
    return " " if is_latin and line.text[-1] not in "-/" else ""


def _within(block: _Block) -> Iterator[tuple[PrintedLine, str]]:
    """Join a block's lines. Where the layout leaves doubt, a line break lets the words decide."""
    lines = block.lines
    for number, line in enumerate(lines[:-1]):
        following, earlier = lines[number + 1], lines[max(number - 1, 0)]
        pitch, usual = following.across - line.across, line.across - earlier.across
        if _is_wrapped(block, number, following):
            yield line, _glue(line, following)
        elif _FINISHED.search(line.text) or 0 < NEW_PARAGRAPH * usual < pitch:
            yield line, PARAGRAPH_END
        else:
            yield line, LINE_BREAK
    yield lines[-1], PARAGRAPH_END


def _between(old: _Block, new: _Block) -> str:
    """Join two blocks, if the second may begin the next column or page."""
    line, following = old.lines[-1], new.lines[0]
    is_next_page = following.page == line.page + 1
    is_next_column = (
        following.page == line.page
        and following.start > line.end - line.size
        and following.across < line.across + line.size
        and len(old.lines) > 1
    )
    if not (is_next_page or is_next_column) or _FINISHED.search(line.text):
        return PARAGRAPH_END
    if _is_wrapped(old, len(old.lines) - 1, following):
        return _glue(line, following)
    may_go_on = is_next_page and old.is_running_text(len(old.lines) - 1, following)
    return LINE_BREAK if may_go_on else PARAGRAPH_END


def joined(pages: Iterable[Sequence[PrintedLine]], asides: Iterable[PrintedLine]) -> Joined:
    """List the lines in reading order. A paragraph stays whole around notes and captions.

    The `asides` are joined to nothing.
    """
    chains: list[Joined] = [[(line, PARAGRAPH_END)] for line in asides]
    unfinished: list[tuple[_Block, Joined]] = []  # the latest block of each size, with its chain
    for block in (each for lines in pages for each in _blocks(lines)):
        first, chain = block.lines[0], Joined()
        for old, old_chain in unfinished:
            if _is_alike(old.lines[-1], first) and (glue := _between(old, block)) != PARAGRAPH_END:
                chain = old_chain
                chain[-1] = chain[-1][0], glue
        if not chain:
            chains.append(chain)
        chain += _within(block)
        # A heading ends what is smaller than itself.
        unfinished = [each for each in unfinished if each[0].lines[0].size > 1.08 * first.size]
        unfinished.append((block, chain))
    return [each for chain in sorted(chains, key=lambda c: c[0][0].page) for each in chain]
