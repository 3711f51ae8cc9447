"""What is never a typo: accepted spellings, casual speech, dialect and people's names."""

import re
from itertools import takewhile

from seigo.methods.typing.accepted_spellings import is_another_form, is_another_spelling
from seigo.models.lexicon.entries import Lexicon
from seigo.models.lexicon.given_names import hiragana_names
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.stages import Candidate, Origin
from seigo.text.scripts import (
    HIRAGANA,
    JAPANESE,
    KANJI,
    KATAKANA,
    kanji_in,
)

DIALECT = re.compile(
    "(?:[やるたい]ねん|やん[かな]?|やろ|[んい]やで|やけど|やさかい|[あかさたなまらわきしれけせえでて]へん|あかん"
    "|だべ|だっぺ|じゃけ[えんぇ]|[るたい]けん|だがや|どす|でござる|のじゃ|じゃろう?|ちょる|とね|[なや]ねん"
    "|[ゃはも]ねえ(?:か|ぞ|よ|から)?)(?=[、。！？…」ー〜]|な[あぁ]|$)"
    "|ほんま|なんでや|おおきに|せや[なかけで]|おめえ|てめえ|[ゐゑゝゞ]"
)
# A word said twice for effect fills its phrase: ありますあります！
_ECHO = re.compile(f"(?<![{JAPANESE}])([{JAPANESE}]{{2,}})\\1+(?![{JAPANESE}])")
# So are these: 拭いても拭いても, 寒くて寒くて, 何が得で何が得でないか, and what is said thrice.
_EMPHASIS = re.compile(
    f"([{KANJI}][{JAPANESE}]{{0,5}}(?:[てで]も|くて))\\1|などなど|万万が一"
    f"|((?:何|誰|ど[れこ])が[{JAPANESE}]{{1,8}}で)\\2な[いかく]|([{JAPANESE}]{{3,6}})\\3\\3"
)
_TITLED_NAME = re.compile(f"[{KANJI}{KATAKANA}・]+(?=さん|ちゃん|くん|氏(?!名)|殿(?![{KANJI}]))")
_TITLES = ("様", "さま", "君", "先生", "社長", "部長", "課長", "教授", "選手", "議員")
_POTENTIAL = dict(zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True))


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
    if any(
        name.start() < end and start < name.end() for name in _TITLED_NAME.finditer(sentence.text)
    ):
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
    """Whether the place lies in a name, or in dialect, of which the models know too little."""
    return _is_in_name(candidate) or bool(DIALECT.search(candidate.sentence.text))


def is_accepted(candidate: Candidate, change: EditedWords, lexicon: Lexicon) -> bool:
    """Whether the text is right as it stands, however much commoner the edit's result is."""
    if Origin.ROMAJI in candidate.origin:
        return False
    if is_another_form(change, lexicon):
        return True
    text, edit = candidate.sentence.text, candidate.edit
    if Origin.REPEAT in candidate.origin:
        echoes = (*_ECHO.finditer(text), *_EMPHASIS.finditer(text))
        return any(echo.start() < edit.end <= echo.end() for echo in echoes)
    if re.fullmatch(f"[{HIRAGANA}]+", candidate.removed + edit.text) and DIALECT.search(text):
        return True
    if any(start <= edit.start <= end + 1 for start, end in hiragana_names(text, lexicon)):
        return True
    if _is_in_name(candidate) or is_another_spelling(candidate, change, lexicon):
        return True
    return _changes_only_the_wording(change)
