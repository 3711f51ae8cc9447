"""Which fixes may be applied unasked.

Confidence says that a fix is likely, which a rare but right wording also is. So a confident fix is
sure only if both of these hold:

1. The typed text cannot be right. It has a string that is no word, or words that the grammar does
   not let follow each other, and the fix mends just that.
2. The fix is no guess at what was meant. It has no plausible rival, and it does not choose a
   particle, a negation, a voice or a kanji.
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
from seigo.models.alphabet import code_points
from seigo.models.lexicon.analyser import Word, analyse, word_starts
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

PLAUSIBLE = 0.2  # the chance from which a rival makes the best fix a guess
# The corpus count from which a string is a word though no dictionary has it. The corpus has typos.
KNOWN = 30
# By length, the count that a short part of a loanword needs, as rare short words tile any string.
COMMON = {2: 300, 3: 100}
# Weights of joints. The language avoids one below 0, and the bar is higher beside a rare word
# of kana. A fix must make the joint usual, or gain at least LEAST_GAIN.
AVOIDED, AVOIDED_BY_TILE, USUAL = 0.0, 1.5, 2.5
LEAST_GAIN = 3.0
LONG_WORD = 4  # symbols; casual speech changes the ends of such a word, but not its middle

_LOANWORD = re.compile(f"[{KATAKANA}]+")
_HIRAGANA = re.compile(f"[{HIRAGANA}]+")
_NAME_BEFORE = re.compile("[・＝「『]$")
_NAME_AFTER = re.compile("[・＝]|さん|ちゃん|くん|[氏様社]")
_PREFIXES = ("リ", "デ", "プレ", "アン", "ノン", "ディス")  # which coin loanwords freely
_PARTICLES = frozenset("はがをにでとのもへや")  # whatever the analyser takes them for
_FUNCTION_WORDS = ("助詞", "助動詞", "動詞,非自立", "動詞,接尾")
_NEGATIVES = ("ない", "無い", "ぬ", "ん", "まい", "なし")
_VOICES = ("れる", "られる", "せる", "させる")


def _spelling(words: Sequence[Word]) -> str:
    return "".join(word.surface for word in words)


def _is_particle(word: Word) -> bool:
    return word.tag.startswith("助詞") or word.surface in _PARTICLES


def _touched(words: Sequence[Word], start: int, end: int) -> list[Word]:
    """The words that hold part of the span. An empty span touches only a word that it splits."""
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
        self.removed, self.change = text[edit.start : edit.end], EditedWords(text, edit)
        self.typed_words, self.fixed_words = analyse(text), analyse(self.fixed)
        self.lost = _touched(self.typed_words, edit.start, edit.end)
        self.made = _touched(self.fixed_words, edit.start, edit.start + len(edit.text))

    @cached_property
    def repeated(self) -> list[Word]:
        """If the edit removes the second of two equal strings, the words of the first."""
        start, end, inserted = self.edit
        if inserted or not self.text.endswith(self.removed, 0, start):
            return []
        return _touched(self.fixed_words, 2 * start - end, start)


def _is_meant_twice(repair: _Repair) -> bool:
    """Any word with a meaning of its own may be said twice: 地域地域, 泣く泣く."""
    words = repair.repeated
    return _spelling(words) == repair.removed != "" and not any(
        word.tag.startswith(_FUNCTION_WORDS) or word.base == "する" for word in words
    )


def _may_be_a_contraction(repair: _Repair) -> bool:
    """待ってて is 待っていて, and 私のの is 私のものの."""
    before = _touched(repair.fixed_words, repair.edit.start - 2, repair.edit.start - 1)
    if not repair.repeated or _spelling(repair.repeated) != repair.removed or not before:
        return False
    tag, is_compared = before[0].tag, repair.text.startswith(("方", "ほう"), repair.edit.end)
    after = _touched(repair.typed_words, repair.edit.end, repair.edit.end + 1)
    has_no_noun = any(word.tag.startswith(("助詞", "助動詞", "記号,句点")) for word in after)
    is_owner = "代名詞" in tag or "人名" in tag or tag.endswith("基本形")
    is_ellipsis = is_compared or has_no_noun or is_owner
    return repair.removed == "て" or (repair.removed == "の" and is_ellipsis)


def _doubles_a_particle(repair: _Repair) -> bool:
    """をを, but not やや, nor 庭ににわとり, where the second belongs to another word."""
    words, (start, end, _) = repair.repeated, repair.edit
    first = 2 * start - end
    typed = _touched(repair.typed_words, first, end)
    if not words or _spelling(typed) != 2 * repair.removed:
        return False
    if repair.removed == "は":  # the analyser reads 母, which would need one of these before it
        return first > 0 and repair.text[first - 1] not in "のとや、「（"
    return all(word.tag.startswith("助詞") for word in words) and all(map(_is_particle, typed))


def _completes_a_kana(repair: _Repair) -> bool:
    """A letter of romaji that is left within a word: でs."""
    is_within = len(repair.made) == 1 and repair.change.start < repair.edit.start
    return repair.removed == LETTER and is_within and not kanji_in(repair.edit.text)


def _chooses_a_particle(repair: _Repair) -> bool:
    """をが may be を or が, and a stray particle may be all that is left of a missing word. Only
    the て that an auxiliary verb needs leaves no choice."""
    inserted = repair.edit.text
    if inserted == "て" and not repair.removed:
        following = _touched(repair.fixed_words, repair.edit.start + 1, repair.edit.start + 2)
        if any(word.tag.startswith("動詞,非自立") for word in following):
            return False
    is_within_a_word = _spelling(repair.made) != inserted
    return any(_is_particle(word) and word.surface in inserted for word in repair.made) or (
        not is_within_a_word and any(map(_is_particle, repair.lost))
    )


def _chooses_an_auxiliary(repair: _Repair) -> bool:
    """ありますん may be あります or ありません, and 書かる may be 書かれる, 書かせる or 書く."""
    change = repair.change
    before, after = change.words_before, change.words_after
    voices = ([word.base for word in some if word.base in _VOICES] for some in (before, after))
    return operator.ne(*voices) or any(
        word.base in _NEGATIVES for word in (*before, *after, *change.following[:1])
    )


def _may_be_nonstandard(repair: _Repair) -> bool:
    """The grammar is that of today's standard written language."""
    if is_dialect(repair.text) or HISTORICAL_KANA.search(repair.text):
        return True
    change, edit = repair.change, repair.edit
    is_within_a_word = (
        len(change.words_after) == 1
        and len(change.words_after[0].surface) >= LONG_WORD
        and change.start < edit.start <= edit.end < change.end
    )
    return is_casual(repair.text) and not is_within_a_word


class Certainty:
    def __init__(self, model: Model, grammar_extensions: Sequence[Path] = ()) -> None:
        self._model, self._extensions = model, grammar_extensions
        self._is_certain = lru_cache(maxsize=1 << 10)(self._judge)
        self._lock = threading.Lock()  # the recogniser learns its states as it goes

    @cached_property
    def _acceptor(self) -> Acceptor:
        return Acceptor(self._model, read_grammar(None, self._extensions))

    def __call__(self, text: str, fault: Alternatives) -> bool:
        """Whether the fault's best fix is sure, given that it is confident."""
        if any(chance_of(rival) >= PLAUSIBLE for rival in fault[1:]):
            return False
        with self._lock:
            return self._is_certain(unpack(text), unpack(fault[0].edit.apply(text)))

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
        longer = repair.text[start:end] + _spelling(following)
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
        """No words make up the katakana as typed, it is not set as a name, and words make up the
        fix."""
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
            return False  # a whole word with more kana may be a derivative or a name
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
        """The typed words break a rule or meet in a way that the language avoids, and the fixed
        ones meet in a usual way."""
        change, joints = repair.change, self._model.joints
        if self._acceptor.is_users_own(repair.typed_words):
            return False
        first, growth = len(change.preceding), len(repair.fixed) - len(repair.text)
        typed, fixed = joints.weights([change.all_before, change.all_after])
        before = float(typed[first : first + len(change.words_before) + 1].min())
        after = float(fixed[first : first + len(change.words_after) + 1].min())
        bar = AVOIDED_BY_TILE if any(map(self._is_a_tile, change.words_before)) else AVOIDED
        return (
            (before < bar or self._fails(repair.typed_words, change.start, change.end))
            and after >= max(min(before + LEAST_GAIN, USUAL), AVOIDED)
            and not self._fails(repair.fixed_words, change.start, change.end + growth)
        )
