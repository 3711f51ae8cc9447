"""Repeat real typos in other sentences, beside the kinds of words where people made them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from seigo.models.lexicon.analyser import Word, analyse, surface_of, word_starts
from seigo.models.typos import LONGEST_EDIT
from seigo.text.edits import Edit, difference
from seigo.text.scripts import is_japanese, kanji_in
from seigo.text.symbols import fold
from seigo_train.pairs import Pair
from seigo_train.typist.draft import Draft

LONGEST_RUN = 2  # A habit replaces at most so many words.
ANY = "*"
# A typo is repeated between the same neighbours, or with only its left or its right one, so often.
BOTH, ONE_SIDE = 0.6, 0.2
# A context is taken to occur at least once in so many words, or a rare word would seldom be right.
RAREST = 5000
REPEATED = 0.7  # Writers repeat themselves, so their uses of one typo count to this power.
_FUNCTION = ("助詞", "助動詞", "記号", "名詞,非自立", "動詞,非自立", "動詞,接尾")

# This holds the kind of the word before, the text that was meant, and the kind of the word after.
Context = tuple[str, str, str]


def _is_function_word(word: Word) -> bool:
    return word.tag.startswith(_FUNCTION) or word.base in ("する", "なる", "ある", "できる", "的")


def _kind(word: Word) -> str:
    """A function word stands for itself, and any other for its part of speech and form."""
    if _is_function_word(word) or word.surface == "A":
        return word.surface
    fields = word.tag.split(",")
    return fields[0] + fields[1] + fields[5]


def _kinds(words: Sequence[Word]) -> list[str]:
    """Return the kind of each word, and an empty one that stands for both edges of the sentence."""
    return [*map(_kind, words), ""]


def _habits_of(pair: Pair) -> Iterator[tuple[Context, str, float]]:
    """Yield the contexts in which to repeat a pair's typo, with what was typed and a weight."""
    right = fold(pair.right)
    start, end, typed = difference(right, fold(pair.wrong))
    if not is_japanese(right[start:end] + typed) or max(end - start, len(typed)) > LONGEST_EDIT:
        return
    words = analyse(right)
    starts, kinds = word_starts(words), _kinds(words)
    first = max(number for number, offset in enumerate(starts) if offset <= start)
    last = min(number for number, offset in enumerate(starts) if offset >= end)
    meant = surface_of(words[first:last])
    typed = right[starts[first] : start] + typed + right[end : starts[last]]
    if last - first > LONGEST_RUN:
        return
    if not all(map(_is_function_word, words[first:last])):
        yield (ANY, meant, ANY), typed, 1.0
    elif meant or not kanji_in(typed):
        yield (kinds[first - 1], meant, kinds[last]), typed, BOTH
        yield (kinds[first - 1], meant, ANY), typed, ONE_SIDE
        yield (ANY, meant, kinds[last]), typed, ONE_SIDE


class Habits:
    """Makes each real typo about as often as the pairs have it.

    That takes the rate of a typo in its context, so the contexts are counted in the sentences
    that go by.
    """

    def __init__(self, pairs: Iterable[Pair]) -> None:
        uses = Counter((pair.source, habit) for pair in pairs for habit in _habits_of(pair))
        self._typed: dict[Context, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for (_, (context, typed, weight)), count in uses.items():
            self._typed[context][typed] += weight * count**REPEATED
        self._totals = {context: sum(typed.values()) for context, typed in self._typed.items()}
        self._meant = {meant for _, meant, _ in self._typed}
        self._occurrences: Counter[Context] = Counter()
        self._words_read = 0

    def _places(self, draft: Draft) -> Iterator[tuple[int, int, Context]]:
        kinds, starts = _kinds(draft.words), draft.starts
        for first, start in enumerate(starts):
            for last in range(first, min(first + LONGEST_RUN + 1, len(starts))):
                if (meant := draft.text[start : starts[last]]) not in self._meant:
                    continue
                for before in (kinds[first - 1], ANY):
                    for after in (kinds[last], ANY):
                        if (before, meant, after) in self._totals:
                            yield start, starts[last], (before, meant, after)

    def repeat(self, draft: Draft) -> Edit | None:
        if not (places := list(self._places(draft))):
            return None
        self._words_read += len(draft.words)
        self._occurrences.update(context for _, _, context in places)
        rates = [
            self._totals[context] / (self._occurrences[context] + self._words_read / RAREST)
            for _, _, context in places
        ]
        start, end, context = draft.random.choices(places, rates)[0]
        return Edit(start, end, draft.draw(self._typed[context]))
