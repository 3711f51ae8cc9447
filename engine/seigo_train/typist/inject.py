"""Make typos on purpose, the way people make them, for training and for measuring."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from random import Random
from typing import NamedTuple

from seigo.models.model import Model
from seigo.text.edits import Edit, difference
from seigo.text.scripts import Script, is_japanese, kanji_in, script_of, to_hiragana, to_katakana
from seigo_train.pairs import Pair
from seigo_train.typist.characters import CharacterSlips
from seigo_train.typist.draft import Draft
from seigo_train.typist.habits import Habits
from seigo_train.typist.homophones import WrongHomophones
from seigo_train.typist.input_method import InputMethod
from seigo_train.typist.keyboard import mistype
from seigo_train.typist.misreading import Misreader
from seigo_train.typist.revision import Reviser

TRIES = 8  # the attempts at one kind of typo, before another kind is drawn
CHOICE_TRIES = 30
KINDS_TRIED = 6
# The typos of real pairs get up to this share, beside about 140 for all other kinds. They get half
# of it when there are so many pairs.
HABITS_SHARE, HALF_SHARE_PAIRS = 100, 1500


class InjectedTypo(NamedTuple):
    """An edit that spoils a sentence, and the finding code of the result."""

    edit: Edit
    code: str


def _mistype_kana(draft: Draft) -> Edit | None:
    """Make a slip of the fingers in kana that is not converted."""
    place = draft.place(lambda character: script_of(character) <= Script.KATAKANA)
    if place is None:
        return None
    meant, script = draft.text[place : place + 2], script_of(draft.text[place])
    if script_of(meant[-1]) != script or not (typed := mistype(to_hiragana(meant), draft.random)):
        return None
    return Edit(place, place + len(meant), to_katakana(typed) if script else typed)


def _code(text: str, edit: Edit) -> str:
    start, end, typed = difference(text[edit.start : edit.end], edit.text)
    meant = text[edit.start + start : edit.start + end]
    if not (typed and meant):
        return "extra-char" if typed else "missing-char"
    return "swapped-chars" if sorted(typed) == sorted(meant) else "wrong-char"


class _Kind(NamedTuple):
    make: Callable[[Draft], Edit | None]
    share: float
    # Writers fix what leaps to the eye, so this many typos are made and the least glaring stays.
    made: int = 1
    converts: bool = False
    is_choice: bool = False  # the typo is a wrong choice among the right reading's conversions


class Injector:
    """Puts typos into folded sentences.

    The mix of kinds lies between that of real typos in manuals and that in other prose. Without an
    input method, it makes fewer kinds of wrong conversions. Given real pairs, it also repeats their
    typos.
    """

    def __init__(
        self,
        model: Model,
        seed: int,
        input_method: InputMethod | None = None,
        pairs: Sequence[Pair] = (),
    ) -> None:
        self._characters = model.characters
        self._random = Random(seed)
        self._reviser = reviser = Reviser()
        slips = CharacterSlips(model.lexicon, model.typos)
        self._homophones = homophones = WrongHomophones(model.lexicon)
        self._kinds = [
            _Kind(slips.lose_character, 12.5, 2),
            _Kind(slips.lose_particle, 7.5),
            _Kind(slips.lose_two, 1.5),
            _Kind(slips.add_stray, 4.5, 2),
            _Kind(slips.add_particle, 5.5),
            _Kind(slips.add_anywhere, 1.5),
            # Writers seldom make these three, but the OCR profile needs a tagger that knows them.
            _Kind(slips.add_junk, 1.4),
            _Kind(slips.replace_by_junk, 2),
            _Kind(Misreader(model.confusion).misread, 12),
            _Kind(slips.repeat, 6.5),
            _Kind(slips.change_particle, 9),
            _Kind(slips.slip, 6.5, 2),
            _Kind(slips.change_kana, 2),
            _Kind(slips.leave_romaji, 0.7),
            _Kind(slips.swap, 2),
            _Kind(_mistype_kana, 6, 2),
            _Kind(reviser.leave_ending, 3.5, 2),
            _Kind(reviser.leave_form, 1.5),
            _Kind(reviser.leave_particle, 1.5),
            _Kind(reviser.leave_moved, 4),
            _Kind(homophones.convert_word, 18 if input_method else 22, 2, True, True),
            _Kind(homophones.convert_across_words, 1 if input_method else 4, 2, True),
            _Kind(homophones.change_one_kanji, 2, 2, True, True),
            _Kind(homophones.leave_unconverted, 3),
        ]
        if input_method:
            self._kinds += [
                _Kind(input_method.choose_wrongly, 15, 2, True, True),
                _Kind(input_method.slip_and_convert, 16, 2, True),
            ]
        if pairs:
            share = HABITS_SHARE * len(pairs) / (len(pairs) + HALF_SHARE_PAIRS)
            self._kinds.append(_Kind(Habits(pairs).repeat, share, converts=True))
        self._shares = [kind.share for kind in self._kinds]

    def _least_glaring(self, text: str, edits: list[Edit]) -> Edit:
        if len(edits) == 1:
            return edits[0]
        return edits[int(self._characters.gains([text] * len(edits), edits).argmax())]

    def _edits(self, draft: Draft, kind: _Kind) -> Iterator[Edit]:
        for _ in range(CHOICE_TRIES if kind.is_choice else TRIES):
            edit = kind.make(draft)
            meant = draft.text[edit.start : edit.end] if edit else ""
            if not edit or edit.text == meant or not is_japanese(meant):
                continue
            if not kind.is_choice or self._homophones.is_offered(draft, edit):
                yield edit

    def typo(self, text: str) -> InjectedTypo | None:
        """Make one typo for the sentence, or return None if it offers no place for any."""
        draft = Draft(text, self._random)
        if not draft.words:
            return None
        self._reviser.read(draft.words)
        for kind in self._random.choices(self._kinds, self._shares, k=KINDS_TRIED):
            if edits := list(islice(self._edits(draft, kind), kind.made)):
                edit = self._least_glaring(text, edits)
                is_converted = kind.converts and kanji_in(edit.trimmed(text).text)
                return InjectedTypo(edit, "wrong-kanji" if is_converted else _code(text, edit))
        return None
