"""What an edit does to the words around it."""

from seigo.models.lexicon.analyser import analyse_with_cost, surface_of, word_starts
from seigo.text.edits import Edit

REACH = 14  # So many symbols on either side of the edit are analysed again.


class EditedWords:
    """The words that an edit touches, as typed and as fixed.

    `words_before` and `words_after` are the fewest whole words that hold the edit in both versions,
    and they stand at `start:end` of the sentence. One of them is empty if the edit only inserts or
    deletes whole words. `all_before` and `all_after` are all the words within `REACH`, and they
    begin at `offset`.
    """

    def __init__(self, text: str, edit: Edit) -> None:
        self.offset = offset = max(edit.start - REACH, 0)
        self.text_before = text[offset : edit.end + REACH]
        start, end = edit.start - offset, edit.end - offset
        self.text_after = Edit(start, end, edit.text).apply(self.text_before)
        self.all_before, cost_before = analyse_with_cost(self.text_before)
        self.all_after, cost_after = analyse_with_cost(self.text_after)
        self.cost_saved = cost_before - cost_after

        growth = len(self.text_after) - len(self.text_before)
        old, new = word_starts(self.all_before), word_starts(self.all_after)
        first = max(bound for bound in old if bound <= start and bound in new)
        last = min(bound for bound in old if bound >= end and bound + growth in new)
        # The words before the edit may be cut differently too, so each version has its numbers.
        self.numbers_before = before = slice(old.index(first), old.index(last))
        self.numbers_after = after = slice(new.index(first), new.index(last + growth))
        self.words_before, self.words_after = self.all_before[before], self.all_after[after]
        self.preceding = self.all_before[: before.start]
        self.following = self.all_before[before.stop :]
        self.start, self.end = first + offset, last + offset

    @property
    def spellings(self) -> tuple[str, str]:
        """`words_before` and `words_after` as text."""
        typed, fixed = (surface_of(words) for words in (self.words_before, self.words_after))
        return typed, fixed
