"""One edit of a sentence, seen as characters and as words."""

from collections.abc import Iterator
from functools import cached_property

from rapidfuzz.distance import Postfix, Prefix

from seigo.models.lexicon.analyser import Word, analyse, surface_of
from seigo.text.edits import Edit, difference
from seigo.text.symbols import fold
from seigo_train.alignment import run_edits

WIDEST_GAP = 2  # edits with no more characters between them are one


class MinedCorrection:
    def __init__(self, wrong: str, right: str) -> None:
        self.wrong, self.right = wrong, right
        self.folded = fold(wrong), fold(right)
        start, end, self.meant = difference(*self.folded)
        self.before, self.typed = self.folded[0][:start], self.folded[0][start:end]
        self.after = self.folded[0][end:]

    @cached_property
    def sentences(self) -> tuple[list[Word], list[Word]]:
        """The words of the wrong sentence, and of the right one."""
        return analyse(self.folded[0]), analyse(self.folded[1])

    @cached_property
    def words(self) -> tuple[list[Word], list[Word]]:
        """The words in which the two sentences differ."""
        old, new = ([word.surface for word in words] for words in self.sentences)
        head = Prefix.similarity(old, new)
        tail = Postfix.similarity(old[head:], new[head:])
        return self.sentences[0][head : len(old) - tail], self.sentences[1][head : len(new) - tail]

    @cached_property
    def replacement(self) -> tuple[str, str]:
        """The same words as text."""
        old, new = (surface_of(words) for words in self.words)
        return old, new


def _undoing_edits(old: str, new: str) -> Iterator[Edit]:
    """The edits that turn the new sentence back into the old one."""
    last = None
    for edit in run_edits(new, old):
        if last and edit.start - last.end <= WIDEST_GAP:
            last = Edit(last.start, edit.end, last.text + new[last.end : edit.start] + edit.text)
            continue
        if last:
            yield last
        last = edit
    if last:
        yield last


def split_corrections(old: str, new: str) -> list[MinedCorrection]:
    """One for each place where the words changed. Everywhere else, both sides read as the new
    sentence does."""
    corrections = (MinedCorrection(edit.apply(new), new) for edit in _undoing_edits(old, new))
    return [each for each in corrections if each.typed or each.meant]
