"""The message and the reason for each kind of misspelling."""

from seigo.style.findings import Wording
from seigo.style.tables import MisspellingKind

_MISSPELT = Wording(
    "よくある書き誤りです: 「{before}」→「{after}」",
    "A known misspelling: 「{before}」→「{after}」",
)
_NO_WORD = Wording(
    "辞書にない語です: 「{before}」→「{after}」", "No such word: 「{before}」→「{after}」"
)
_KANA_USAGE = Wording(
    "現代仮名遣いと違います: 「{before}」→「{after}」",
    "Not modern kana usage: 「{before}」→「{after}」",
)
EXPLANATIONS = {
    MisspellingKind.IRREGULAR: (
        _MISSPELT,
        Wording(
            "辞書は「{before}」を「{after}」の誤った形としていて、実際の文章でもまれです。",
            "The dictionary marks 「{before}」 as an irregular form of 「{after}」, and published "
            "text seldom has it.",
        ),
    ),
    MisspellingKind.LOANWORD: (
        _MISSPELT,
        Wording(
            "外来語「{after}」の音が、入れ替わったり変わったりしています。",
            "Sounds of the loanword 「{after}」 are swapped or changed.",
        ),
    ),
    MisspellingKind.FOUR_KANJI: (
        _MISSPELT,
        Wording(
            "四字熟語「{after}」の一字が、音か形の似た別の字になっています。",
            "One kanji of the compound 「{after}」 is changed for another of like sound or shape.",
        ),
    ),
    MisspellingKind.PHRASE: (
        _MISSPELT,
        Wording(
            "決まった言い回しの一字が、同じ読みの別の字になっています。",
            "One kanji of a set phrase is changed for another of the same reading.",
        ),
    ),
    MisspellingKind.SAME_SOUND: (
        _NO_WORD,
        Wording(
            "「{after}」の一字が、同じ音の別の字になっています。",
            "One kanji of 「{after}」 is changed for another of the same sound.",
        ),
    ),
    MisspellingKind.SAME_SHAPE: (
        _NO_WORD,
        Wording(
            "「{after}」の一字が、形の似た別の字になっています。",
            "One kanji of 「{after}」 is changed for another that looks like it.",
        ),
    ),
    MisspellingKind.VOICED_KANA: (
        _KANA_USAGE,
        Wording(
            "「じ」「ず」と書くのが原則です。「ち」「つ」が続いて濁るときと、語の結び付きで濁るときは"
            "「ぢ」「づ」と書きます。",
            "The rule is じ and ず; ぢ and づ stand where ち or つ is repeated, or voiced in a "
            "compound.",
        ),
    ),
    MisspellingKind.LONG_VOWEL: (
        _KANA_USAGE,
        Wording(
            "オ列の長音は「う」を添えて書きます。「とおり」「おおきい」など、昔「ほ」「を」と書いた語は"
            "「お」を添えます。",
            "A long o is written with う, but with お in words that once had ほ or を, such as "
            "とおり.",
        ),
    ),
    MisspellingKind.PARTICLE: (
        _KANA_USAGE,
        Wording(
            "助詞の「は」「を」は、ワ、オと発音しても「は」「を」と書きます。",
            "The particles は and を are written so, though they sound like わ and お.",
        ),
    ),
    MisspellingKind.SAYING: (
        _KANA_USAGE,
        Wording(
            "「言う」は、ユウと発音しても「いう」と書きます。",
            "言う is written いう, though it sounds like ゆう.",
        ),
    ),
}
