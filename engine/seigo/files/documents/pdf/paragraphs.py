"""Join the lines of a PDF that were wrapped, also from column to column and from page to page."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from seigo.files.documents.pdf.lines import MARKER, PrintedLine
from seigo.files.documents.pdf.rows import split_cells
from seigo.text.formats.paragraphs import LINE_BREAK
from seigo.text.wrapping import LOOKS_FINISHED

# Distances are in ems.
WIDEST_PITCH = 3.6  # from line to line; Word doubles the pitch of some common fonts
RAGGED = 2.2  # A full line may end this far before the margin, as 」 and 。 cannot begin the next.
SHORTEST_WRAP = 8  # A shorter line is a label or a cell, though it fills its column.
LONG_LINE = 14  # A line of this length counts as full even if no other shows the margin.
NEW_PARAGRAPH = 1.35  # A pitch this much greater than the one before parts two paragraphs.
WIDEST_INDENT = 6  # A line that begins further out belongs to the text around a table.
NARROWEST_BOX = 3.5  # of a shape or a cell in which words are wrapped
BOX_PITCH = 1.6  # from line to line in such a box, at most
NEAR = 5  # lines
LOOKBACK = 30  # blocks, such as the cells of a row, that a line may continue

PARAGRAPH_END = "\n"
_UNBROKEN = re.compile("(?:.[、。，．」）]+)?[!-~]*")  # what must begin a line together
_FINISHED = re.compile(r"[。．！？!?][」』）)]*$")
_HIRAGANA = re.compile("[ぁ-ゖ]")
_PUNCTUATED = re.compile("[、。，．]")

Joined = list[tuple[PrintedLine, str]]  # Each line comes with what follows it in the text.


@dataclass
class _Block:
    """Holds lines of one size that stand one after the other, as in a column or a cell."""

    lines: list[PrintedLine]
    ends: list[float]  # of all the lines on its page, sorted
    drawn_next: dict[PrintedLine, PrintedLine]  # for each line on its page

    def leads_to(self, line: PrintedLine) -> bool:
        """Say whether the line stands just after this block."""
        last = self.lines[-1]
        return (
            last.direction == line.direction
            and 0.6 * last.size < line.across - last.across < WIDEST_PITCH * last.size
            and max(line.start, last.start) < min(line.end, last.end) + last.size / 2
        )

    def is_drawn_below(self, line: PrintedLine, following: PrintedLine) -> bool:
        """Say whether two lines may share a box. A column's cells are not drawn in succession."""
        return self.drawn_next.get(line) is following and following.across > line.across

    def near(self, number: int) -> list[PrintedLine]:
        return self.lines[max(number - NEAR, 0) : number + NEAR]

    def is_running_text(self, number: int, following: PrintedLine) -> bool:
        """Say whether a line is very long or has punctuation near it, unlike labels and cells."""
        line, near = self.lines[number], (*self.near(number), following)
        is_very_long = line.length > 2 * LONG_LINE
        return is_very_long or any(_PUNCTUATED.search(each.text) for each in near)

    def sharing_margin(self, line: PrintedLine) -> int:
        """Count the page's lines that end where this one does."""
        reach = 1.1 * line.size
        return bisect_right(self.ends, line.end + reach) - bisect_left(self.ends, line.end - reach)

    def is_full(self, number: int, following: PrintedLine) -> bool:
        """Say whether a line had no room for the next word, by the lines around it."""
        line = self.lines[number]
        word = _UNBROKEN.match(following.text)
        room = (RAGGED + (len(word[0]) * 0.6 if word else 0)) * line.size
        outermost = min(line.start, following.start) - WIDEST_INDENT * line.size
        ends = [each.end for each in self.near(number) if each.start > outermost]
        # Beside a picture or in a cell, three lines in a row end at a margin of their own.
        in_a_row = self.lines[max(number - 2, 0) : number + 3]
        is_level = [abs(each.end - line.end) < line.size / 2 for each in in_a_row]
        has_own_margin = any(is_level[first : first + 3] == [True] * 3 for first in range(3))
        if not (has_own_margin or line.end > max(ends) - room):
            return False
        is_in_cell = self.is_drawn_below(line, following) and (
            has_own_margin or _HIRAGANA.match(following.text)
        )
        return line.length >= (NARROWEST_BOX if is_in_cell else SHORTEST_WRAP)


def _is_alike(one: PrintedLine, other: PrintedLine) -> bool:
    return one.direction == other.direction and abs(one.size - other.size) < 0.08 * one.size


def _blocks(lines: Sequence[PrintedLine], openers: Container[PrintedLine]) -> list[_Block]:
    """Gather a page's lines into blocks. Each of the `openers` begins a new one."""
    ends, drawn_next = sorted(line.end for line in lines), dict(pairwise(lines))
    blocks: list[_Block] = []
    for line in lines:
        before = (block for block in reversed(blocks[-LOOKBACK:]) if block.leads_to(line))
        block = max(before, key=lambda each: round(each.lines[-1].across), default=None)
        if block and line not in openers and _is_alike(block.lines[-1], line):
            block.lines.append(line)
        else:
            blocks.append(_Block([line], ends, drawn_next))
    return blocks


def _fills_narrow_box(block: _Block, number: int, following: PrintedLine) -> bool:
    """Say whether a line was wrapped in a shape, whose text may be centred and unpunctuated."""
    line = block.lines[number]
    around = block.lines[max(number - 1, 0) : number + 2]
    is_widest = line.length > max(each.length for each in around) - 1
    junction = line.text[-1] + following.text[0]
    return (
        NARROWEST_BOX <= line.length < LONG_LINE
        and is_widest
        and junction.isalpha()
        and not junction.isascii()
        and block.is_drawn_below(line, following)
        and following.across - line.across < BOX_PITCH * line.size
        and any(_HIRAGANA.search(each.text) for each in around)
        and not LOOKS_FINISHED.search(line.text)
    )


def _is_wrapped(block: _Block, number: int, following: PrintedLine) -> bool:
    line = block.lines[number]
    if _FINISHED.search(line.text) or MARKER.match(following.text):
        return False
    if _fills_narrow_box(block, number, following):
        return True
    if not (block.is_full(number, following) and block.is_running_text(number, following)):
        return False
    goes_on = bool(_HIRAGANA.match(following.text))
    is_outrun = block.is_drawn_below(line, following) and following.end > line.end
    if block.sharing_margin(line) > 2 or (goes_on and is_outrun):
        return True
    # Nothing else shows the margin, so this may be only the longest of some separate lines.
    is_long = line.length >= LONG_LINE or block.sharing_margin(line) > 1
    return is_long and (goes_on or not LOOKS_FINISHED.search(line.text))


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


def joined(pages: Sequence[Sequence[PrintedLine]], asides: Iterable[PrintedLine]) -> Joined:
    """List the lines in reading order. A paragraph stays whole around notes and captions.

    The `asides` are joined to nothing.
    """
    chains: list[Joined] = [[(line, PARAGRAPH_END)] for line in asides]
    unfinished: list[tuple[_Block, Joined]] = []  # the latest block of each size, with its chain
    halves = {new: old for pair in pairwise(pages) for new, old in split_cells(*pair).items()}
    # The first half of a cell waits here for its second half, and nothing else may continue it.
    cells: dict[PrintedLine, list[tuple[_Block, Joined]]] = {old: [] for old in halves.values()}
    for block in (each for lines in pages for each in _blocks(lines, halves)):
        first, chain = block.lines[0], Joined()
        for old, old_chain in cells[halves[first]] if first in halves else unfinished:
            if _is_alike(old.lines[-1], first) and (glue := _between(old, block)) != PARAGRAPH_END:
                chain = old_chain
                chain[-1] = chain[-1][0], glue
        if not chain:
            chains.append(chain)
        chain += _within(block)
        # A heading ends what is smaller than itself.
        unfinished = [each for each in unfinished if each[0].lines[0].size > 1.08 * first.size]
        cells.get(block.lines[-1], unfinished).append((block, chain))
    return [each for chain in sorted(chains, key=lambda c: c[0][0].page) for each in chain]
