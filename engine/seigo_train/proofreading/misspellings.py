"""The table of misspellings: the suspects that the corpus bears out."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from rapidfuzz.distance import OSA

from seigo.models.confusion import Confusion
from seigo.models.lexicon.analyser import analyse
from seigo.models.lexicon.entries import Lexicon
from seigo.style.tables import LONGEST, Correction, MisspellingKind
from seigo.text.scripts import is_japanese, kanji_in, to_katakana
from seigo.text.symbols import fold
from seigo_train.prepare import Source
from seigo_train.proofreading.kana_suspects import (
    LOANWORD,
    against_kana_usage,
    is_same_sound,
    misspelt_loanwords,
)
from seigo_train.proofreading.kanji_suspects import KanjiSuspects, differ_in_a_kanji, is_everyday
from seigo_train.proofreading.occurrences import Occurrences, count_occurrences
from seigo_train.proofreading.references import ReferenceEntry, References
from seigo_train.proofreading.sounds import unvoiced
from seigo_train.proofreading.suspects import Suspect

# Each kind has the fewest uses of the right spelling, and the wrong one's largest share of those.
_LIMITS = {
    MisspellingKind.IRREGULAR: (0, 0.12),
    MisspellingKind.LOANWORD: (5, 0.25),
    MisspellingKind.FOUR_KANJI: (1, 0.12),
    MisspellingKind.PHRASE: (0, 0.1),
    MisspellingKind.SAME_SOUND: (100, 0.003),
    MisspellingKind.SAME_SHAPE: (100, 0.003),
    MisspellingKind.VOICED_KANA: (3, 0.35),
    MisspellingKind.LONG_VOWEL: (10, 0.1),
    MisspellingKind.PARTICLE: (5, 0.1),
    MisspellingKind.SAYING: (10, 0.1),
}
GUESSED_LOANWORD = 0.03  # the share for a loanword that no dictionary lists as misspelt
DISPUTED_KANA = 0.05  # the share from which a kana spelling is one of those that the rules allow
FIXED_FRAME = 0.75  # how often a phrase's other words must call for this very kanji
FIXED_HALF = 0.02  # how often half of a compound must call for the other
SHORTEST_RARE = 5  # characters that a phrase needs if the corpus seldom has it
RARE = 3
IN_USE = 15  # uses of a changed phrase, from which it is taken to mean something of its own
MOST_CORRECTIONS = 3
_GLIDE = re.compile("[キギシジチニヒビピミリ][ャュョ]")
_NO_GLIDE = re.compile("[^キギシジチニヒビピミリテデフ][ャュョ]|[ャュョ]ッ$")
_SET_PHRASES = (MisspellingKind.FOUR_KANJI, MisspellingKind.PHRASE)


def _is_misspelling_of(wrong: ReferenceEntry, right: ReferenceEntry) -> bool:
    """Tell whether an irregular form has a wrong kanji or sound, and is no freer spelling."""
    typed, meant = wrong.surface, right.surface
    if LOANWORD.fullmatch(typed) and LOANWORD.fullmatch(meant):
        return (
            OSA.distance(typed, meant) <= 2
            and "ヴ" not in typed
            and not is_same_sound(typed, meant)
        )
    if wrong.reading != right.reading:
        is_revoiced = unvoiced(to_katakana(typed)) == unvoiced(to_katakana(meant))
        return is_revoiced and len(typed) > 3
    # A word of one kanji may borrow any other of its meaning: 喪う.
    stem = Suspect.of(typed, right, MisspellingKind.IRREGULAR).wrong
    is_settled = len(kanji_in(typed)) > 1 or (stem == typed and len(typed) > 2)
    new = set(typed) - set(meant)
    return is_settled and differ_in_a_kanji(typed, meant) and all(map(is_everyday, new))


def _irregular(references: References) -> Iterator[Suspect]:
    """Yield the spellings that EDICT marks as irregular."""
    entries = [e for e in references.entries if is_japanese(e.surface) and len(e.surface) > 1]
    by_meaning: dict[str, list[ReferenceEntry]] = defaultdict(list)
    for entry in entries:
        if entry.is_regular:
            by_meaning[entry.meaning].append(entry)
    for wrong in (each for each in entries if each.tags & {"iK", "ik"}):
        for right in by_meaning[wrong.meaning]:
            if wrong.surface == right.surface:
                is_swapped = sorted(wrong.reading) == sorted(right.reading)
                if is_swapped and len(wrong.reading) > 3 and wrong.reading != right.reading:
                    yield Suspect(
                        wrong.reading, right.surface, MisspellingKind.IRREGULAR, is_listed=True
                    )
            elif wrong.surface not in references.regular and _is_misspelling_of(wrong, right):
                kind = (
                    MisspellingKind.LOANWORD
                    if LOANWORD.fullmatch(right.surface)
                    else MisspellingKind.IRREGULAR
                )
                yield Suspect.of(wrong.surface, right, kind, is_listed=True)


def find_suspects(references: References, lexicon: Lexicon, glyphs: Confusion) -> list[Suspect]:
    """The order matters: of two suspects with one correction, the earlier gives the reason."""
    return [
        *against_kana_usage(references, lexicon),
        *_irregular(references),
        *misspelt_loanwords(references, lexicon),
        *KanjiSuspects(references, lexicon, glyphs),
    ]


def count_suspects(suspects: Sequence[Suspect], sources: list[Source]) -> dict[str, Occurrences]:
    stems = [(each, each.wrong) for each in suspects] + [(each, each.right) for each in suspects]
    stems += [(each, each.frame) for each in suspects if each.kind in _SET_PHRASES]
    return count_occurrences((form for each, stem in stems for form in each.forms(stem)), sources)


class Judge:
    def __init__(self, counts: Mapping[str, Occurrences], references: References) -> None:
        self._counts, self._references = counts, references

    def times(self, suspect: Suspect, stem: str) -> int:
        return sum(self._counts[f].times for f in suspect.forms(stem) if f in self._counts)

    def correction(self, suspect: Suspect) -> Correction | None:
        """Return None for a spelling that is accepted, or that may be another word."""
        kind, (fewest, share) = suspect.kind, _LIMITS[suspect.kind]
        wrong, right = (self.times(suspect, stem) for stem in (suspect.wrong, suspect.right))
        # One or two uses say little, as the corpus has mistakes too.
        is_stray = kind <= MisspellingKind.PHRASE and wrong <= 2 and right >= 4 * wrong
        if right < fewest or (wrong > share * right and not is_stray):
            return None
        if (
            right < RARE
            and kind != MisspellingKind.FOUR_KANJI
            and len(suspect.wrong) < SHORTEST_RARE
        ):
            return None
        if kind in _SET_PHRASES and (wrong >= IN_USE or not self._is_set(suspect, wrong + right)):
            return None
        is_guess = kind == MisspellingKind.LOANWORD and not suspect.is_listed
        if is_guess and (max(wrong, 1) > GUESSED_LOANWORD * right or not self._is_typical(suspect)):
            return None
        is_disputed = kind == MisspellingKind.VOICED_KANA and wrong > DISPUTED_KANA * right
        is_doubtful = is_disputed or (
            kind == MisspellingKind.IRREGULAR and self._is_in_use(suspect)
        )
        return Correction(suspect.edit, kind, is_doubtful)

    def _is_in_use(self, suspect: Suspect) -> bool:
        """The analysers' dictionaries have what people write, if it is new or out of fashion."""
        cited, place = suspect.wrong + suspect.endings[0], suspect.edit.start
        first, *others = analyse(cited)
        pairs = (cited[max(place - 1, 0) :][:2], cited[place:][:2])
        words = {cited, *(pair for pair in pairs if len(kanji_in(pair)) == 2)}
        is_known = any(word in self._references.forms for word in words - self._references.regular)
        return is_known or (bool(first.reading) and not others)

    def _is_typical(self, suspect: Suspect) -> bool:
        """Tell whether several writers made it, or it is of a kind that speakers make."""
        start, end, text = suspect.edit
        # A short word with a voiced double consonant is more likely a foreign name.
        is_plausible = unvoiced(text) != text or len(suspect.wrong) > 4
        is_revoiced = suspect.wrong[start - 1] == "ッ" and len(text) == 1 and is_plausible
        moves_glide = len(text) > 1 and _GLIDE.search(suspect.wrong, start - 1, end)
        sources = self._counts.get(suspect.wrong, Occurrences(0, 0)).sources
        return (
            is_revoiced or bool(moves_glide and not _NO_GLIDE.search(suspect.wrong)) or sources > 1
        )

    def _is_set(self, suspect: Suspect, times: int) -> bool:
        """Tell whether the rest calls for this word, and the wrong one is no variant of it."""
        start, _, text = suspect.edit
        least = FIXED_FRAME if len(text) == 1 else FIXED_HALF
        if times < least * self.times(suspect, suspect.frame):
            return False
        parts = slice(start, start + 1), slice(start // 2 * 2, start // 2 * 2 + 2)
        return suspect.kind == MisspellingKind.PHRASE or not any(
            self._references.are_one_word(suspect.wrong[part], suspect.right[part])
            for part in parts
        )


def judged(suspects: Sequence[Suspect], judge: Judge) -> dict[str, list[Correction]]:
    """Map each misspelling to its corrections, the commonest words first."""
    found: dict[str, dict[str, tuple[int, Correction]]] = defaultdict(dict)
    for suspect in suspects:
        if (correction := judge.correction(suspect)) and fold(suspect.wrong) == suspect.wrong:
            times = judge.times(suspect, suspect.right)
            for wrong in suspect.forms(suspect.wrong):
                found[wrong].setdefault(correction.edit.apply(wrong), (-times, correction))
    return {
        wrong: [correction for _, correction in sorted(corrections.values())[:MOST_CORRECTIONS]]
        for wrong, corrections in found.items()
        if len(wrong) <= LONGEST
    }
