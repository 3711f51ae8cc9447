"""What is never a typo: accepted spellings, casual speech, dialect and people's names."""

import re
from collections.abc import Iterator
from itertools import takewhile

from seigo.methods.typing.accepted_spellings import is_another_form, is_another_spelling
from seigo.methods.typing.repetition import meant_repeats
from seigo.models.lexicon.analyser import analyse, word_starts
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.given_names import hiragana_names
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.sentence import Sentence
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Span
from seigo.text.scripts import HIRAGANA, KANJI, KATAKANA, kanji_in
from seigo.text.titles import HONORIFICS, OF_NAMES, ROLES

_DIALECT = read_data("dialect")
_CLAUSE_END = "(?=[、。！？…」ー〜]|な[あぁ]|$)"
_DIALECT_ENDING = re.compile(f"(?={any_of(_DIALECT['endings'])}{_CLAUSE_END})")
_PLAIN_DIALECT = re.compile(
    f"{any_of(_DIALECT['joined_endings'])}{_CLAUSE_END}|{any_of(_DIALECT['words'])}"
)
_NAME = re.compile(f"[{KANJI}{KATAKANA}・]+$")
_TITLES = HONORIFICS + ROLES
_POTENTIAL = dict(zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True))


def is_dialect(text: str) -> bool:
    """Tell whether a folded sentence has a word of dialect, or a clause that ends in dialect."""
    if _PLAIN_DIALECT.search(text):
        return True
    starts = {ending.start() for ending in _DIALECT_ENDING.finditer(text)}
    return bool(starts) and not starts.isdisjoint(word_starts(analyse(text)))


def _titled_names(sentence: Sentence) -> Iterator[Span]:
    """Find the runs of kanji and katakana that stand before a word such as さん."""
    for word, start in zip(sentence.words, sentence.starts, strict=False):
        if word.surface in OF_NAMES and (name := _NAME.search(sentence.text, 0, start)):
            yield name.span()


def _changes_only_the_wording(change: EditedWords) -> bool:
    """Both are good Japanese: 返せます and 返します; 導入をする and 導入する."""
    before, after = change.words_before, change.words_after
    if len(before) == len(after) == 1 and "一段" in before[0].tag and "五段" in after[0].tag:
        stem, ending = after[0].base[:-1], after[0].base[-1]
        is_potential = before[0].base == stem + _POTENTIAL.get(ending, "") + "る"
        return is_potential and any(word.tag[:3] == "助動詞" for word in change.following[:1])
    if after or [word.surface for word in before] not in (["を"], ["が"]):
        return False
    clause = takewhile(
        lambda word: word.tag[:2] not in ("動詞", "記号"), reversed(change.preceding)
    )
    verbs = ("する",) if before[0].surface == "を" else ("できる", "出来る")
    return (
        any(word.tag.startswith("名詞,サ変") for word in change.preceding[-1:])
        and any(word.base in verbs for word in change.following[:1])
        and all(word.surface != "を" for word in clause)
    )


def _is_in_name(candidate: Candidate) -> bool:
    sentence, (start, end, _) = candidate.sentence, candidate.edit
    if any(first < end and start < last for first, last in _titled_names(sentence)):
        return True
    number = sentence.word_at(start)
    before, run = sentence.words[max(number - 1, 0) : number], sentence.words[number : number + 4]
    nouns = list(takewhile(lambda w: w.tag.startswith("名詞") and w.surface not in _TITLES, run))
    if not nouns or start == sentence.starts[number] == end:
        return False
    if len(run) > len(nouns) and run[len(nouns)].surface in _TITLES:
        return any("人名" in word.tag for word in nouns)
    nouns += [word for word in before if word.tag.startswith(("名詞", "接頭詞"))]
    return all(w.is_name and "人名" in w.tag and len(kanji_in(w.surface)) > 1 for w in nouns)


def is_beyond_judgement(candidate: Candidate) -> bool:
    """Tell whether the edit lies in a name or in dialect, of which the models know too little."""
    return _is_in_name(candidate) or is_dialect(candidate.sentence.text)


def is_accepted(candidate: Candidate, change: EditedWords, lexicon: Lexicon) -> bool:
    """Tell whether the text is right as it stands, however much commoner the edit's result is."""
    if Origin.ROMAJI in candidate.origin:
        return False
    if is_another_form(change, lexicon):
        return True
    text, edit = candidate.sentence.text, candidate.edit
    if any(start < edit.end and edit.start < end for start, end in meant_repeats(text)):
        return True
    if Origin.REPEAT in candidate.origin:
        return False
    if re.fullmatch(f"[{HIRAGANA}]+", candidate.removed + edit.text) and is_dialect(text):
        return True
    if any(start <= edit.start <= end + 1 for start, end in hiragana_names(text, lexicon)):
        return True
    if _is_in_name(candidate) or is_another_spelling(candidate, change, lexicon):
        return True
    return _changes_only_the_wording(change)
