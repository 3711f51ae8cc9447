"""Decide which fixes may be applied without asking.

Confidence says that a fix is likely, which a rare but right wording also is. So a confident fix is
sure only if both of these hold:

1. The typed text cannot be right. It has a string that is no word, or words that the grammar does
   not let follow each other, and the fix mends just that.
2. The fix is no guess at what was meant. No other candidate is plausible, and it does not choose
   a particle, a negation, a voice or a kanji.
"""

import operator
import re
import threading
from collections.abc import Sequence
from functools import cached_property, lru_cache
from pathlib import Path

from seigo.grammar.acceptor import Acceptor
from seigo.grammar.notation import read_grammar
from seigo.methods.typing.filters import is_dialect
from seigo.methods.typing.negation import NEGATIVES
from seigo.models.alphabet import code_points
from seigo.models.lexicon.analyser import Word, analyse, surface_of, word_starts
from seigo.models.lexicon.headwords import LONGEST
from seigo.models.model import Model
from seigo.pipeline.candidates import chance_of
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.ranking import Alternatives
from seigo.style.misspellings import HISTORICAL_KANA
from seigo.text.edits import Edit, difference
from seigo.text.register import is_casual
from seigo.text.scripts import HIRAGANA, KATAKANA, is_japanese, kanji_in
from seigo.text.syllables import unpack
from seigo.text.symbols import LETTER

PLAUSIBLE = 0.2  # Another candidate with this chance makes the best fix a guess.
# With this corpus count, a string that no dictionary has is a word. The corpus has typos too.
KNOWN = 30
# A short part of a loanword needs this count for its length, as rare short words tile anything.
COMMON = {2: 300, 3: 100}
# These are weights of joints. The language avoids one below 0, and the bar is higher beside a rare
# word of kana. A fix must make the joint usual, or gain at least LEAST_GAIN.
AVOIDED, AVOIDED_BY_TILE, USUAL = 0.0, 1.5, 2.5
LEAST_GAIN = 3.0
LONG_WORD = 4  # Casual speech changes the ends of a word of so many symbols, but not its middle.

_LOANWORD = re.compile(f"[{KATAKANA}]+")
_HIRAGANA = re.compile(f"[{HIRAGANA}]+")
_NAME_BEFORE = re.compile("[・＝「『]$")
_NAME_AFTER = re.compile("[・＝]|さん|ちゃん|くん|[氏様社]")
_PREFIXES = ("リ", "デ", "プレ", "アン", "ノン", "ディス")  # These coin loanwords freely.
_PARTICLES = frozenset("はがをにでとのもへや")  # These count, whatever the analyser says.
_FUNCTION_WORDS = ("助詞", "助動詞", "動詞,非自立", "動詞,接尾")
_VOICES = ("れる", "られる", "せる", "させる")


def _is_particle(word: Word) -> bool:
    return word.tag.startswith("助詞") or word.surface in _PARTICLES


def _touched(words: Sequence[Word], start: int, end: int) -> list[Word]:
    """Return the words that overlap the span. An empty span touches only a word that it splits."""
    starts = word_starts(words)
    return [
        word
        for word, first, last in zip(words, starts, starts[1:], strict=False)
        if first < end and start < last
    ]


class _Repair:
    """An edit, with the words that it touches as typed (`lost`) and as fixed (`made`)."""

    def __init__(self, text: str, edit: Edit) -> None:
        self.text, self.edit, self.fixed = text, edit, edit.apply(text)
        self.removed, self.edited = text[edit.start : edit.end], EditedWords(text, edit)
        self.typed_words, self.fixed_words = analyse(text), analyse(self.fixed)
        self.lost = _touched(self.typed_words, edit.start, edit.end)
        self.made = _touched(self.fixed_words, edit.start, edit.start + len(edit.text))

    @cached_property
    def repeated(self) -> list[Word]:
        """The words of the first of two equal strings, if the edit removes the second."""
        start, end, inserted = self.edit
        if inserted or not self.text.endswith(self.removed, 0, start):
            return []
        return _touched(self.fixed_words, 2 * start - end, start)


def _is_meant_twice(repair: _Repair) -> bool:
    """Any word with a meaning of its own may be said twice: 地域地域, 泣く泣く."""
    words = repair.repeated
    return surface_of(words) == repair.removed != "" and not any(
        word.tag.startswith(_FUNCTION_WORDS) or word.base == "する" for word in words
    )


def _may_be_a_contraction(repair: _Repair) -> bool:
    """待ってて is 待っていて, and 私のの is 私のものの."""
    before = _touched(repair.fixed_words, repair.edit.start - 2, repair.edit.start - 1)
    if not repair.repeated or surface_of(repair.repeated) != repair.removed or not before:
        return False
    tag, is_compared = before[0].tag, repair.text.startswith(("方", "ほう"), repair.edit.end)
    after = _touched(repair.typed_words, repair.edit.end, repair.edit.end + 1)
    has_no_noun = any(word.tag.startswith(("助詞", "助動詞", "記号,句点")) for word in after)
    is_owner = "代名詞" in tag or "人名" in tag or tag.endswith("基本形")
    is_ellipsis = is_compared or has_no_noun or is_owner
    return repair.removed == "て" or (repair.removed == "の" and is_ellipsis)


def _doubles_a_particle(repair: _Repair) -> bool:
    """Match をを, but not やや, nor 庭ににわとり, whose second に belongs to another word."""
    words, (start, end, _) = repair.repeated, repair.edit
    first = 2 * start - end
    typed = _touched(repair.typed_words, first, end)
    if not words or surface_of(typed) != 2 * repair.removed:
        return False
    # The analyser reads はは as 母, which would need one of these before it.
    if repair.removed == "は":
        return first > 0 and repair.text[first - 1] not in "のとや、「（"
    return all(word.tag.startswith("助詞") for word in words) and all(map(_is_particle, typed))


def _completes_a_kana(repair: _Repair) -> bool:
    """Tell whether the edit replaces a romaji letter left within a word, as in でs."""
    is_within = len(repair.made) == 1 and repair.edited.start < repair.edit.start
    return repair.removed == LETTER and is_within and not kanji_in(repair.edit.text)


def _chooses_a_particle(repair: _Repair) -> bool:
    """Tell whether the edit guesses at a particle.

    をが may be を or が, and a stray particle may be all that is left of a missing word. Only the
    て that an auxiliary verb needs leaves no choice.
    """
    inserted = repair.edit.text
    if inserted == "て" and not repair.removed:
        following = _touched(repair.fixed_words, repair.edit.start + 1, repair.edit.start + 2)
        if any(word.tag.startswith("動詞,非自立") for word in following):
            return False
    is_within_a_word = surface_of(repair.made) != inserted
    return any(_is_particle(word) and word.surface in inserted for word in repair.made) or (
        not is_within_a_word and any(map(_is_particle, repair.lost))
    )


def _chooses_an_auxiliary(repair: _Repair) -> bool:
    """ありますん may be あります or ありません, and 書かる may be 書かれる, 書かせる or 書く."""
    edited = repair.edited
    before, after = edited.words_before, edited.words_after
    voices = ([word.base for word in some if word.base in _VOICES] for some in (before, after))
    return operator.ne(*voices) or any(
        word.base in NEGATIVES for word in (*before, *after, *edited.following[:1])
    )


def _may_be_nonstandard(repair: _Repair) -> bool:
    """Tell whether the text may lie outside the grammar, which is of today's standard writing."""
    if is_dialect(repair.text) or HISTORICAL_KANA.search(repair.text):
        return True
    edited, edit = repair.edited, repair.edit
    is_within_a_word = (
        len(edited.words_after) == 1
        and len(edited.words_after[0].surface) >= LONG_WORD
        and edited.start < edit.start <= edit.end < edited.end
    )
    return is_casual(repair.text) and not is_within_a_word


class Certainty:
    def __init__(self, model: Model, grammar_extensions: Sequence[Path] = ()) -> None:
        self._model, self._extensions = model, grammar_extensions
        self._is_certain = lru_cache(maxsize=1 << 10)(self._judge)
        self._lock = threading.Lock()  # The recogniser learns its states as it goes.

    @cached_property
    def _acceptor(self) -> Acceptor:
        return Acceptor(self._model, read_grammar(None, self._extensions))

    def __call__(self, text: str, alternatives: Alternatives) -> bool:
        """Tell whether the best fix is sure, given that it is confident."""
        if any(chance_of(other) >= PLAUSIBLE for other in alternatives[1:]):
            return False
        with self._lock:
            return self._is_certain(unpack(text), unpack(alternatives[0].edit.apply(text)))

    def _judge(self, typed: str, fixed: str) -> bool:
        repair = _Repair(typed, difference(typed, fixed).trimmed(typed))
        if not is_japanese(repair.removed.replace(LETTER, "") + repair.edit.text):
            return False
        if _is_meant_twice(repair) or _may_be_a_contraction(repair):
            return False
        if _doubles_a_particle(repair):
            return not self._begins_a_word(repair)
        if self._mends_a_loanword(repair) or _completes_a_kana(repair):
            return True
        is_guess = not repair.repeated and (
            bool(kanji_in(repair.removed + repair.edit.text))
            or _chooses_a_particle(repair)
            or _chooses_an_auxiliary(repair)
        )
        return not is_guess and not _may_be_nonstandard(repair) and self._mends_a_joint(repair)

    def _is_word(self, string: str) -> bool:
        if self._model.lexicon.count(string) >= KNOWN:
            return True
        size = len(string)
        return size <= LONGEST and bool(self._model.headwords.find(code_points(string))[size, 0])

    def _begins_a_word(self, repair: _Repair) -> bool:
        """The analyser may miss that the second は of 彼ははきものを belongs to a noun."""
        start, end, _ = repair.edit
        following = _touched(repair.typed_words, end, end + 1)
        longer = repair.text[start:end] + surface_of(following)
        is_content = not any(word.tag.startswith(_FUNCTION_WORDS) for word in following)
        return is_content and len(longer) > 2 and self._is_word(longer)

    def _is_part(self, kana: str) -> bool:
        if kana in _PREFIXES:
            return True
        if len(kana) in COMMON:
            return self._model.lexicon.count(kana) >= COMMON[len(kana)]
        return len(kana) > 1 and self._is_word(kana)

    def _is_made_of_words(self, run: str) -> bool:
        ends = [0]
        for end in range(1, len(run) + 1):
            ends += [end] * any(self._is_part(run[start:end]) for start in ends)
        return ends[-1] == len(run) or self._is_word(run)

    def _mends_a_loanword(self, repair: _Repair) -> bool:
        """Tell whether the edit turns katakana that no words make up into katakana that words do.

        Katakana that is set as a name is left alone.
        """
        start, end, inserted = repair.edit
        if not _LOANWORD.fullmatch(repair.removed + inserted):
            return False
        runs = _LOANWORD.finditer(repair.text)
        if not (run := next((r for r in runs if r.start() <= start and end <= r.end()), None)):
            return False
        text, (first, last) = repair.text, run.span()
        if _NAME_BEFORE.search(text, 0, first) or _NAME_AFTER.match(text, last):
            return False
        head, tail = text[first:start], text[end:last]
        if not inserted and all(self._is_made_of_words(side) for side in (head, tail)):
            return False  # A whole word with more kana may be a derivative or a name.
        fixed = head + inserted + tail
        return (
            min(len(run[0]), len(fixed)) > 2
            and not self._is_made_of_words(run[0])
            and self._is_made_of_words(fixed)
        )

    def _is_a_tile(self, word: Word) -> bool:
        """The analyser cuts a string that is no word into rare words of kana."""
        count = sum(n for each, n in self._model.lexicon.entries(word.surface) if each == word)
        return count < COMMON[2] and bool(_HIRAGANA.fullmatch(word.surface))

    def _fails(self, words: Sequence[Word], start: int, end: int) -> bool:
        [failure] = self._acceptor.failures([words])
        return failure is not None and start <= failure.place <= end

    def _mends_a_joint(self, repair: _Repair) -> bool:
        """Tell whether the edit turns a bad joint between words into a usual one.

        A joint is bad if it breaks a rule of the grammar, or if the language avoids it.
        """
        edited, joints = repair.edited, self._model.joints
        if self._acceptor.is_users_own(repair.typed_words):
            return False
        old, new = edited.numbers_before, edited.numbers_after
        growth = len(repair.fixed) - len(repair.text)
        typed, fixed = joints.weights([edited.all_before, edited.all_after])
        before = float(typed[old.start : old.stop + 1].min())
        after = float(fixed[new.start : new.stop + 1].min())
        bar = AVOIDED_BY_TILE if any(map(self._is_a_tile, edited.words_before)) else AVOIDED
        return (
            (before < bar or self._fails(repair.typed_words, edited.start, edited.end))
            and after >= max(min(before + LEAST_GAIN, USUAL), AVOIDED)
            and not self._fails(repair.fixed_words, edited.start, edited.end + growth)
        )
