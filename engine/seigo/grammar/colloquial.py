"""Find the spoken verb forms that formal prose avoids: ら抜き, さ入れ and れ足す."""

import re
from collections.abc import Iterator

from seigo.grammar.conjugation import COMMON, verb_count
from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import Lexicon
from seigo.models.model import Model
from seigo.pipeline.grammar_findings import GrammarKind
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit
from seigo.text.scripts import KANJI, kanji_in

_SUSPECT = re.compile(
    f"(?<=[{KANJI}いきぎじちにびみりえけげせぜてでねべめれこ])れ(?=[るたてなまずれそ、])"
    "|(?<=[かがたなばまらわ])さ(?=せ)"
)
_E_ROW = dict(zip("えけげせてねべめれ", "うくぐすつぬぶむる", strict=True))
# A stem that takes られ gives it at least this log probability, after を or with no context. A
# potential verb falls short of both.
TAKES_RARERU = {"を": -6.0, "\0": -4.0}
CLEAR_MAJORITY = 5
# With this share of the plain verb's count, a verb in す is a verb of its own: 動かす, 減らす.
OWN_VERB = 0.05


def _vowel_stem(lexicon: Lexicon, word: Word, following: Word | None, size: int) -> str | None:
    """Return the stem before the れ at offset `size` of the word, if it should take られ."""
    stem = word.surface[:size]
    if stem == word.surface:  # 食べ・れる
        is_suffix = following is not None and following.base == "れる"
        is_vowel = "一段" in word.tag or "カ変" in word.tag
        if not (is_suffix and is_vowel) or word.base in ("れる", "られる"):
            return None
        if size > 1:
            return stem
    elif word.base != f"{stem}れる":  # 見れる, which IPADIC lists
        return None
    # Not 切れる or 獲れる, whose stems are those of consonant verbs too; nor いれる, for 入れる.
    as_vowel = sum(verb_count(lexicon, f"{stem}る", kind) for kind in ("一段", "カ変"))
    as_other = verb_count(lexicon, f"{stem}る", "五段") + verb_count(lexicon, f"{stem}れる", "一段")
    if not kanji_in(stem):
        as_other += sum(count for _, count in lexicon.with_reading(f"{stem}れる"))
    return stem if as_vowel > max(CLEAR_MAJORITY * as_other, COMMON) else None


def _is_potential(model: Model, stem: str) -> bool:
    """Whether the stem is a potential form.

    読め is, as 読む is a verb and られ never follows 読め. 続け is not, although 続く is a verb.
    """
    if stem.endswith(("でき", "出来")):
        return True
    if stem[-1] not in _E_ROW or not verb_count(
        model.lexicon, stem[:-1] + _E_ROW[stem[-1]], "五段"
    ):
        return False
    return all(
        model.characters.chain(f"{before}{stem}られ")[0][-3:-1].sum() < least
        for before, least in TAKES_RARERU.items()
    )


def _has_extra_sa(lexicon: Lexicon, word: Word, size: int) -> bool:
    """Whether the させ that stands `size` symbols into the word follows a consonant stem."""
    if not word.tag.startswith("動詞") or "五段" not in word.tag or "未然" not in word.tag:
        return False
    if size == len(word.surface):  # 休ま・させる
        stem = word.surface
    elif size == len(word.surface) - 1:  # 読まさ・せる
        stem = word.surface[:size]
    else:
        return False
    plain = sum(
        verb_count(lexicon, each.base, "五段")
        for each, _ in lexicon.entries(stem)
        if "五段" in each.tag and "未然形" in each.tag
    )
    return verb_count(lexicon, f"{stem}す", "五段") < OWN_VERB * plain


def colloquial_forms(
    model: Model, sentence: Sentence
) -> Iterator[tuple[int, int, GrammarKind, Edit]]:
    """Yield each spoken form's span, its kind, and the edit that gives the standard form."""
    for suspect in _SUSPECT.finditer(sentence.text):
        place = suspect.start()
        number = sentence.word_at(place - 1)
        word, start = sentence.words[number], sentence.starts[number]
        if not word.tag.startswith("動詞"):
            continue
        if suspect[0] == "さ":
            if _has_extra_sa(model.lexicon, word, place - start):
                yield start, place + 2, GrammarKind.EXTRA_SA, Edit(place, place + 1, "")
            continue
        following = next(iter(sentence.words[number + 1 : number + 2]), None)
        if stem := _vowel_stem(model.lexicon, word, following, place - start):
            if _is_potential(model, stem):
                yield start, place + 1, GrammarKind.EXTRA_RE, Edit(place, place + 1, "")
            else:
                yield start, place + 1, GrammarKind.MISSING_RA, Edit(place, place, "ら")
