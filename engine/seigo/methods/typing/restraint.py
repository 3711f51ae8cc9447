"""What is never a typo: accepted spellings, casual speech, dialect and people's names."""

import re
from collections.abc import Sequence
from itertools import takewhile

from seigo.models.analyser import Word
from seigo.models.given_names import hiragana_names
from seigo.models.lexicon import Lexicon
from seigo.models.phrases import possible_readings
from seigo.pipeline.change import Change
from seigo.pipeline.stages import Candidate, Origin
from seigo.text.literary_kanji import is_plainer_spelling
from seigo.text.scripts import (
    HIRAGANA,
    JAPANESE,
    KANJI,
    KATAKANA,
    Script,
    kanji_in,
    script_of,
    to_hiragana,
)

# Each pattern matches the optional or interchangeable part of a spelling. Two texts that are equal
# once these are rewritten are the same words.
_LOANWORD_FORMS = [
    (re.compile(pattern), usual)
    for pattern, usual in (
        ("ヴァ", "バ"),
        ("ヴィ", "ビ"),
        ("ヴェ", "ベ"),
        ("ヴォ", "ボ"),
        ("ヴ", "ブ"),
        ("(?<=ウ)ィ", "イ"),
        ("(?<=ウ)ェ", "エ"),
        ("(?<=ウ)ォ", "オ"),
        ("(?<=[エケセテネヘメレゲゼデベペェ])イ", "ー"),
        ("(?<=[オコソトノホモヨロゴゾドボポォョ])ウ", "ー"),
        ("(?<=[イキシチニヒミリィ])ヤ", "ア"),
        ("ー", ""),
    )
]
_FINAL_LONG_VOWEL = re.compile(f"(?<=[{KATAKANA}]{{2}})ー(?![{KATAKANA}])")
_CASUAL_FORMS = [
    (re.compile(pattern), usual)
    for pattern, usual in (
        (f"(?<=[{HIRAGANA}{KANJI}][てで])い(?=[るたてなまくっれ])", ""),  # してる
        ("(?<=[見来寝出居べきめけえりじ])ら(?=れ)", ""),  # 見れる
        (f"(?<=[{HIRAGANA}])ー+", ""),  # すごーい
        ("(?<=[あかさたなはまやらわだゃ])[ぁあ](?=[、。！？…」]|$)", ""),  # なぁ
        ("(?<=[えけせてねへめれぜで])[ぇえ](?=[、。！？…」]|$)", ""),  # ねぇ
        (f"(?<=[{HIRAGANA}])[っッ](?=[、。！？…」]|$)", ""),  # えっ
        ("(?<=[るたいなう])ん(?=だ|で[すし]|じゃ)", "の"),  # するんだ
        ("(?<=[0一二三四五六七八九十数何])[かカヵケ箇](?=[月所国年条])", "ヶ"),
    )
]
_DIALECT = re.compile(
    "(?:[やるたい]ねん|やん[かな]?|やろ|[んい]やで|やけど|やさかい|[あかさたなまらわきしれけせえでて]へん|あかん"
    "|だべ|だっぺ|じゃけ[えんぇ]|[るたい]けん|だがや|どす|でござる|のじゃ|じゃろう?|ちょる|とね|[なや]ねん"
    "|[ゃはも]ねえ(?:か|ぞ|よ|から)?)(?=[、。！？…」ー〜]|な[あぁ]|$)"
    "|ほんま|なんでや|おおきに|せや[なかけで]|おめえ|てめえ|[ゐゑゝゞ]"
)
# A word said twice for effect fills its phrase: ありますあります！
_ECHO = re.compile(f"(?<![{JAPANESE}])([{JAPANESE}]{{2,}})\\1+(?![{JAPANESE}])")
_TITLED_NAME = re.compile(f"[{KANJI}{KATAKANA}・]+(?=さん|ちゃん|くん|氏(?!名)|殿(?![{KANJI}]))")
_TITLES = ("様", "さま", "君", "先生", "社長", "部長", "課長", "教授", "選手", "議員")
_KANJI_PARTICLES = ("位", "程", "迄", "等", "丈", "乍ら", "許り", "無", "有")
_POTENTIAL = dict(zip("うくぐすつぬぶむる", "えけげせてねべめれ", strict=True))
_ATTESTED = 3


def _rewritten(text: str, forms: Sequence[tuple[re.Pattern[str], str]]) -> str:
    for pattern, usual in forms:
        text = pattern.sub(usual, text)
    return text


def is_same_loanword(first: str, second: str) -> bool:
    return _rewritten(first, _LOANWORD_FORMS) == _rewritten(second, _LOANWORD_FORMS)


def _is_function_word(word: Word) -> bool:
    return word.tag.startswith(("助詞", "助動詞")) or word.base == "する"


def _switches_kana(candidate: Candidate) -> bool:
    """Katakana for hiragana is a style, unless one character strays from its word: ライブラり."""
    text, (start, end, inserted) = candidate.sentence.text, candidate.edit
    if to_hiragana(candidate.removed) != to_hiragana(inserted):
        return False
    beside = map(script_of, (text[start - 1 : start], text[end : end + 1]))
    into_katakana = script_of(inserted[0]) == Script.KATAKANA and Script.KATAKANA in beside
    return len(inserted) > 1 or not (into_katakana or inserted in "へべぺり")


def _draws_out(candidate: Candidate) -> bool:
    """In speech, ー stands for the second half of any long vowel: そーいう, せんせー."""
    text, (start, _, inserted) = candidate.sentence.text, candidate.edit
    is_after_hiragana = script_of(text[start - 1 : start]) == Script.HIRAGANA
    return is_after_hiragana and candidate.removed == "ー" and inserted in set("あいうえお")


def _respells(change: Change, lexicon: Lexicon) -> bool:
    """Whether the edit only trades kana for kanji, one kanji for a plainer one, or okurigana."""
    before, after = change.words_before, change.words_after
    typed, meant = (kanji_in("".join(w.surface for w in words)) for words in (before, after))
    if not (typed or meant) or not all(word.reading for word in before):
        return False
    same = typed == meant or is_plainer_spelling(typed, meant)
    if not (same or set(typed) < set(meant) or set(meant) < set(typed)):
        return False
    if not possible_readings(before, lexicon) & possible_readings(after, lexicon):
        return False
    if same or len(meant) > len(typed):
        return True
    # Kanji for a particle or for する (画 for が, 仕様 for しよう) is a wrong conversion.
    if sum(map(_is_function_word, before)) >= sum(map(_is_function_word, after)):
        return True
    return before[0].surface.startswith(_KANJI_PARTICLES)


def _changes_only_the_wording(change: Change) -> bool:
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
    return _is_in_name(candidate) or bool(_DIALECT.search(candidate.sentence.text))


def is_accepted(candidate: Candidate, change: Change, lexicon: Lexicon) -> bool:
    """Whether the text is right as it stands, however much commoner the edit's result is."""
    if Origin.ROMAJI in candidate.origin:
        return False
    before, after = change.text_before, change.text_after
    if _FINAL_LONG_VOWEL.sub("", before) == _FINAL_LONG_VOWEL.sub("", after):
        return True
    if _rewritten(before, _CASUAL_FORMS) == _rewritten(after, _CASUAL_FORMS):
        return True
    if is_same_loanword(before, after):
        typed = "".join(word.surface for word in change.words_before)
        if re.search("ヴ|ウ[イエオ]", typed) or all(
            lexicon.count(w.surface) >= _ATTESTED for w in change.words_before
        ):
            return len(change.words_before) <= len(change.words_after)
    text, edit = candidate.sentence.text, candidate.edit
    if Origin.REPEAT in candidate.origin:
        return any(echo.start() < edit.end <= echo.end() for echo in _ECHO.finditer(text))
    if re.fullmatch(f"[{HIRAGANA}]+", candidate.removed + edit.text) and _DIALECT.search(text):
        return True
    if (
        Origin.HOMOPHONE in candidate.origin
        and re.fullmatch(f"[{HIRAGANA}]+", candidate.removed)
        and kanji_in(edit.text)
    ):
        return True  # kana for kanji
    if _draws_out(candidate) or any(
        start <= edit.start <= end + 1 for start, end in hiragana_names(text, lexicon)
    ):
        return True
    if _switches_kana(candidate) or _is_in_name(candidate):
        return True
    return _respells(change, lexicon) or _changes_only_the_wording(change)
