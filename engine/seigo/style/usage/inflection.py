"""Put one verb or adjective in the place of another, in the same inflected form."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word, analyse
from seigo.text.scripts import kanji_in

# For the last kana of a consonant verb: its a, i, e and o rows, and what it becomes before た.
_ROWS = {
    "う": "わいえおっ",
    "く": "かきけこい",
    "ぐ": "がぎげごい",
    "す": "さしせそし",
    "つ": "たちてとっ",
    "ぬ": "なにねのん",
    "ぶ": "ばびべぼん",
    "む": "まみめもん",
    "る": "らりれろっ",
}
_VOWEL_STEMS = "見診観視看出得獲寝着似煮居射鋳経干来"  # kanji that end a vowel verb's stem
_VOICED = dict(zip("たてちと", "だでじど", strict=True))
_UNVOICED = {voiced: plain for plain, voiced in _VOICED.items()}
_LIKE_TA = ("た", "だ", "て", "で", "たり", "だり", "ちゃう", "じゃう", "てる", "でる", "とく")


class Forms(NamedTuple):
    before_nai: str
    before_zu: str
    before_reru: str
    before_seru: str
    continuative: str
    before_masu: str
    before_ta: str
    before_ba: str
    before_u: str
    imperative: str
    voices_ta: bool = False

    @property
    def past(self) -> str:
        return self.before_ta + ("だ" if self.voices_ta else "た")


@lru_cache(maxsize=256)
def last_word(phrase: str) -> Word:
    """Analyse a phrase where a predicate stands, as a short verb alone may pass for a noun."""
    return analyse(f"それを{phrase}。")[-2]


def forms_of(verb: str, tag: str) -> Forms | None:
    """Conjugate a dictionary form by its IPADIC tag. A classical verb gives None."""
    stem = verb[:-1]
    # IPADIC has 割る as a short spelling of 割れる too.
    if "五段" in tag or ("一段" in tag and kanji_in(stem[-1]) and stem[-1] not in _VOWEL_STEMS):
        a, i, e, o, ta = (stem + kana for kana in _ROWS[verb[-1]])
        ta = stem + "っ" if "カ行促音便" in tag else verb if "ウ音便" in tag else ta
        masu, order = (stem + "い",) * 2 if "ラ行特殊" in tag else (i, e)
        nai = stem[:-1] if verb.endswith("ある") else a
        return Forms(nai, a, a, a, i, masu, ta, e, o, order, verb[-1] in "ぐぬぶむ")
    if "一段" in tag or verb.endswith("来る"):
        order = "い" if verb.endswith("来る") else "ろ"
        endings = ["", "", "ら", "さ", "", "", "", "れ", "よ", order]
    elif verb.endswith("する"):
        stem, endings = (
            verb[:-2],
            ["し", "せ", "さ", "さ", "し", "し", "し", "すれ", "しよ", "しろ"],
        )
    elif "カ変" in tag:
        stem, endings = (
            verb[:-2],
            ["こ", "こ", "こら", "こさ", "き", "き", "き", "くれ", "こよ", "こい"],
        )
    else:
        return None
    return Forms._make([*(stem + ending for ending in endings), False])


def _verb(forms: Forms, form: str, following: Word) -> tuple[str, int] | None:
    first = following.surface[:1]
    if form.startswith("未然"):
        if following.base in ("れる", "られる"):
            return forms.before_reru, int(first == "ら")
        if following.base in ("せる", "させる"):
            return forms.before_seru, int(first == "さ")
        if form == "未然ウ接続":
            return forms.before_u, 0
        return (forms.before_nai if first == "な" else forms.before_zu), 0
    if form.startswith("連用"):
        if following.base in _LIKE_TA and not following.tag.startswith("名詞"):
            plain = _UNVOICED.get(first, first)
            return forms.before_ta + (_VOICED[plain] if forms.voices_ta else plain), 1
        return (forms.before_masu if following.base == "ます" else forms.continuative), 0
    if form == "仮定形":
        return forms.before_ba, 0
    return (forms.imperative, 0) if form.startswith("命令") else None


def inflected(new: str, words: Sequence[Word], number: int) -> tuple[str, int] | None:
    """Inflect the dictionary form `new` as the word with this number is, if that can be done.

    The result also replaces so many characters of the next word, as 読ん|だ becomes 書いた.
    """
    old, tag = words[number], last_word(new).tag
    form = old.tag.rpartition(",")[2]
    if form == "基本形":
        return new, 0
    if old.tag.startswith("形容詞") and tag.startswith("形容詞"):
        return new[:-1] + old.surface[len(old.base) - 1 :], 0
    following = words[number + 1] if number + 1 < len(words) else Word("", "", "", "")
    is_verb = old.tag.startswith("動詞") or "五段" in old.tag  # ござる is an auxiliary
    forms = forms_of(new, tag) if is_verb and tag.startswith("動詞") else None
    return _verb(forms, form, following) if forms else None
