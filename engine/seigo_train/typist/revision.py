"""Make the typos that editing leaves behind: old endings, moved words, half-replaced phrases."""

from collections import Counter, defaultdict, deque
from itertools import pairwise

from seigo.models.lexicon.analyser import Word, surface_of
from seigo.models.lexicon.phrases import phrases
from seigo.text.edits import Edit
from seigo.text.scripts import is_japanese, kanji_in
from seigo_train.typist.draft import Draft

REMEMBERED = 40  # the endings that are kept for each kind of word
# Two kinds of words cannot be neighbours if they meet less than once in so many words.
WRONG_JUNCTION = 50_000
_DEPENDENT = ("助詞", "助動詞", "動詞,非自立", "動詞,接尾", "名詞,非自立")
_USUAL_FORMS = (",基本形", "連用形", "未然形", "連用タ接続")
_CONJUGATING = ("動詞", "形容詞", "助動詞")


def _is_ending(word: Word) -> bool:
    is_dependent = word.tag.startswith(_DEPENDENT)
    return (is_dependent or word.base in ("する", "できる")) and not kanji_in(word.surface)


def _kind(word: Word) -> str:
    """Return what decides which words may follow: the particle, or the part of speech and form."""
    fields = word.tag.split(",")
    return word.surface if fields[0] == "助詞" else fields[0] + fields[5]


def _junction(first: Word, second: Word) -> tuple[str, str]:
    return _kind(first), second.base if _is_ending(second) else second.tag[:2]


class Reviser:
    """Learns from the sentences that it is shown what a writer might have written first."""

    def __init__(self) -> None:
        self._endings: dict[str, deque[list[Word]]] = defaultdict(lambda: deque(maxlen=REMEMBERED))
        self._forms: dict[tuple[str, str], dict[str, Word]] = defaultdict(dict)
        self._junctions: Counter[tuple[str, str]] = Counter()
        self._words_read = 0

    def read(self, words: list[Word]) -> None:
        self._words_read += len(words)
        for place, (word, following) in enumerate(pairwise(words), 1):
            self._junctions[_junction(word, following)] += 1
            if word.tag.startswith(_CONJUGATING) and word.tag.endswith(_USUAL_FORMS):
                self._forms[word.base, word.tag[:2]][word.surface] = word
            if _is_ending(following):
                two = words[place : place + 2]
                self._endings[word.tag[:5]].append(two if _is_ending(two[-1]) else two[:1])

    def _breaks(self, *words: Word) -> bool:
        """Whether some of the words never follow each other. If all do, the result is no typo."""
        rarest = min(self._junctions[_junction(*pair)] for pair in pairwise(words))
        return rarest + 0.5 < self._words_read / WRONG_JUNCTION

    def leave_ending(self, draft: Draft) -> Edit | None:
        """Leave the ending of the old wording before the new one, or after a changed verb."""
        place = draft.word(lambda word: word.tag.startswith(("名詞,サ変", "助詞", *_CONJUGATING)))
        if place is None or place + 1 == len(draft.words):
            return None
        word, following = draft.words[place : place + 2]
        was_noun = word.tag[:2] == "動詞" and draft.random.random() < 0.4
        if not (endings := self._endings["名詞,サ変" if was_noun else word.tag[:5]]):
            return None
        ending = draft.random.choice(endings)[: draft.random.choice((1, 2))]
        if not self._breaks(word, *ending, following):
            return None
        return draft.replace(place + 1, surface_of(ending), 0)

    def leave_form(self, draft: Draft) -> Edit | None:
        """Leave a verb in its old form, as if only what follows it had been changed."""
        place = draft.word(lambda word: word.tag.startswith(_CONJUGATING))
        if place is None or place + 1 == len(draft.words):
            return None
        word, following = draft.words[place : place + 2]
        forms = self._forms[word.base, word.tag[:2]].values()
        wrong = [form.surface for form in forms if self._breaks(form, following)]
        return draft.replace(place, draft.random.choice(wrong)) if wrong else None

    @staticmethod
    def leave_particle(draft: Draft) -> Edit | None:
        """Leave the particle of a verb's old voice: 画面を表示される."""
        words, edits = draft.words, []
        for place, word in enumerate(words[:-3]):
            noun, verb, after = words[place + 1 : place + 4]
            if noun.tag.startswith("名詞,サ変") and verb.base == "する":
                if word.surface == "が" and after.base == "れる":
                    edits += [draft.replace(place, "を")]
                elif word.surface == "を" and verb.surface != "さ":
                    edits += [draft.replace(place, "が")]
        return draft.random.choice(edits) if edits else None

    @staticmethod
    def leave_moved(draft: Draft) -> Edit | None:
        """Repeat a phrase nearby, as if it had been moved and the original not deleted."""
        parts = [surface_of(phrase) for phrase in phrases(draft.words)]
        source = draft.random.randrange(len(parts))
        target = source + draft.random.choice((-2, -1, -1, 2, 2, 3))
        if not (0 <= target < len(parts) and len(parts[source]) > 1 and is_japanese(parts[source])):
            return None
        start = sum(map(len, parts[:target]))
        return Edit(start, start, parts[source])
