"""The table of variants: loanwords, okurigana, and kana for kanji."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.entries import Lexicon
from seigo.style.tables import LONGEST, Groups
from seigo.style.variants import word_key
from seigo.text.scripts import HIRAGANA, KANJI, KATAKANA, kanji_in
from seigo_train.proofreading.kana_suspects import is_same_sound
from seigo_train.proofreading.references import References

RAREST_LOANWORD = 5  # uses in the lexicon
RAREST_SHORT_LOANWORD = 200  # uses of a word of two kana, as rarer ones would split too many runs
RAREST_IN_KANA = 20  # uses of each of a word's two spellings
ONE_MEANING = 0.95  # the share of one word among those that a spelling in kana can stand for

_LOANWORD = re.compile(f"[{KATAKANA}]{{2,{LONGEST}}}")
_COMPOUND = re.compile(f"(?:[{KANJI}]+[{HIRAGANA}]*){{2}}")
_NATIVE = re.compile(f"[{KANJI}{HIRAGANA}]+")
_WITH_OKURIGANA = ("動詞", "形容詞", "副詞", "接続詞", "連体詞")


def _named(groups: Iterable[list[str]]) -> dict[str, str]:
    return {spelling: min(group) for group in groups if len(group) > 1 for spelling in group}


def _simple_loanwords(references: References, lexicon: Lexicon) -> Iterator[str]:
    """Yield the loanwords that SudachiDict keeps whole and the corpus has in some spelling."""
    import sudachipy

    tokenizer = sudachipy.Dictionary(dict="core").tokenizer(sudachipy.SplitMode.A)
    words = sorted(filter(_LOANWORD.fullmatch, {*references.forms, *references.names}))
    rarest = {word: RAREST_LOANWORD if len(word) > 2 else RAREST_SHORT_LOANWORD for word in words}
    used = {word for word in words if lexicon.count(word) >= rarest[word]}
    normals = {normal for word in used for normal in references.normal_forms(word)}
    for word in words:
        is_used = word in used or (len(word) > 2 and references.normal_forms(word) & normals)
        if is_used and len(tokenizer.tokenize(word)) == 1:
            yield word


def _loanword_groups(words: Iterable[str], references: References) -> Iterator[list[str]]:
    def agree(first: str, second: str) -> bool:
        meanings = [{meaning for _, meaning in references.senses(w)} for w in (first, second)]
        differ = all(meanings) and meanings[0].isdisjoint(meanings[1])
        is_cry = len(set(first + second) - set("ーッ")) < 2  # ハハハ, ハッハッハ
        is_short = max(len(first), len(second)) < 4
        return is_same_sound(first, second) and not (differ or is_cry or is_short)

    by_normal: dict[str, list[list[str]]] = defaultdict(list)
    for word in words:
        if len(normals := references.normal_forms(word)) == 1:
            groups = by_normal[min(normals)]
            if group := next((each for each in groups if any(agree(word, w) for w in each)), None):
                group.append(word)
            else:
                groups.append([word])
    return (group for groups in by_normal.values() for group in groups)


def _noun_groups(references: References, lexicon: Lexicon) -> Iterator[list[str]]:
    """Group nouns of two kanji or more. With one, okurigana tells words apart: 話, 話し."""
    groups: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for surface, forms in references.forms.items():
        nouns = {(form.normal, form.reading) for form in forms if form.part == "名詞"}
        if len(nouns) == 1 and len(surface) <= LONGEST and _COMPOUND.fullmatch(surface):
            (normal, reading), *_ = nouns
            if all(each == reading for each, _ in references.senses(surface)):
                groups[normal, reading, kanji_in(surface)].append(surface)
    return (g for g in groups.values() if sum(map(lexicon.count, g)) or len(g) > 2)


def _lemmas(lexicon: Lexicon) -> dict[tuple[str, str, str], Counter[str]]:
    """Count the spellings for each part of speech, conjugation and reading."""
    totals: Counter[str] = Counter()
    cited: dict[str, Word] = {}
    readings: dict[str, set[str]] = defaultdict(set)
    for word, count in map(lexicon.entry, lexicon.table.tolist()):
        is_regular = not re.search("カ変|サ変・", word.tag)
        if word.reading and is_regular and not word.is_name and _NATIVE.fullmatch(word.base):
            totals[key := word_key(word)] += count
            if word.surface == word.base:
                cited.setdefault(key, word)
                readings[key].add(word.reading)
    lemmas: dict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    for key, word in cited.items():
        if len(readings[key]) == 1:
            conjugation = word.tag.split(",")[4][:5]
            if (
                conjugation.startswith("一段")
                and kanji_in(word.base[-2:])
                and word.reading[-2:-1] in "れえけめ"
            ):
                continue  # IPADIC has the classical 恐る as a spelling of 恐れる
            lemmas[key.partition(":")[0], conjugation, word.reading][word.base] = totals[key]
    return lemmas


def _word_groups(references: References, lexicon: Lexicon) -> tuple[dict[str, str], dict[str, str]]:
    """Group the words twice: by okurigana alone, and with their spellings in kana too."""
    plain: list[list[str]] = []
    with_kana: list[list[str]] = []
    for (part, _, reading), counts in _lemmas(lexicon).items():
        by_kanji: dict[str, list[str]] = defaultdict(list)
        for base, _ in sorted(counts.items(), key=lambda each: (-each[1], each[0])):
            group = by_kanji[kanji_in(base)]
            if not group or (
                part.startswith(_WITH_OKURIGANA) and references.are_one_word(group[0], base)
            ):
                group.append(base)
        by_kanji.pop("", None)
        for group in by_kanji.values():
            keys, count = [f"{part}:{base}" for base in group], sum(map(counts.__getitem__, group))
            plain.append(keys)
            is_the_word = count >= ONE_MEANING * (counts.total() - counts[reading])
            is_common = min(count, counts[reading]) >= RAREST_IN_KANA and len(reading) > 1
            if is_the_word and is_common and references.are_one_word(group[0], reading):
                with_kana.append([*keys, f"{part}:{reading}"])
    return _named(plain), _named(with_kana)


def find_variants(
    references: References, lexicon: Lexicon, misspellings: Container[str]
) -> dict[str, Groups]:
    loanwords = [
        word for word in _simple_loanwords(references, lexicon) if word not in misspellings
    ]
    plain, with_kana = _word_groups(references, lexicon)
    plain |= _named(_loanword_groups(loanwords, references))
    plain |= _named(_noun_groups(references, lexicon))
    spellings = {*plain, *with_kana, *(each for each in loanwords if lexicon.count(each))}
    return {s: Groups(plain.get(s, ""), with_kana.get(s) or plain.get(s, "")) for s in spellings}
