"""The wording of findings, in Japanese and in English."""

import re
from functools import lru_cache

from seigo.pipeline.candidates import Origin
from seigo.pipeline.edited_words import EditedWords
from seigo.pipeline.grammar_findings import GrammarFinding, GrammarKind
from seigo.text.directives import DIRECTIVES
from seigo.text.edits import Edit
from seigo.text.symbols import CODE, to_symbols

_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
)
_CODES = {
    "wrong-char": ("誤字の可能性があります", "Possibly a wrong character"),
    "extra-char": ("余分な文字の可能性があります", "Possibly extra characters"),
    "missing-char": ("脱字の可能性があります", "Possibly missing characters"),
    "swapped-chars": ("文字の順序が違う可能性があります", "Possibly swapped characters"),
    "wrong-kanji": ("変換ミスの可能性があります", "Possibly a wrong kanji conversion"),
}
_HINTS = {
    GrammarKind.MISSING: ("ここに{}が必要です", "The grammar expects {} here"),
    GrammarKind.WRONG: ("ここには{}が必要です", "The grammar expects {} instead of this"),
    GrammarKind.EXTRA: ("「{}」はここに置けません", "The grammar has no place for {} here"),
    GrammarKind.CONJUGATION: ("「{}」の活用が違います", "{} is not conjugated so"),
    GrammarKind.AUXILIARY: (
        "「{}」のあとに、この助動詞は続きません",
        "This auxiliary cannot follow {}",
    ),
    GrammarKind.HEADLESS: ("ここに名詞が必要です", "The grammar expects a noun here"),
    GrammarKind.NEGATIVE: (
        "ここには「ない」「ません」などの否定が必要です",
        "The grammar expects a negative such as ない or ません instead of this",
    ),
    GrammarKind.CONCORD: ("「{}」の後半がありません", "The pair {} lacks its second half"),
    GrammarKind.TWISTED: (
        "主語の「{}は」と述語が対応していません",
        "The topic {}は does not go with the predicate",
    ),
    GrammarKind.NO_PREDICATE: ("このあとに述語がありません", "No predicate follows this"),
    GrammarKind.NO_NOUN: ("「{}」のあとに名詞がありません", "No noun follows {}"),
    GrammarKind.UNCLOSED: (
        "この括弧に対応する閉じ括弧が必要です",
        "This bracket needs a closing bracket",
    ),
    GrammarKind.UNOPENED: (
        "この括弧に対応する開き括弧が必要です",
        "This bracket needs an opening bracket",
    ),
    GrammarKind.MISMATCHED: ("開き括弧 {} と種類が違います", "This does not match the opening {}"),
    **dict.fromkeys(
        (GrammarKind.SECOND_OBJECT, GrammarKind.VERBAL_OBJECT),
        ("一つの述語に「を」が二つあります", "One predicate has を twice"),
    ),
    GrammarKind.INTRANSITIVE: ("「{}」はふつう「を」を取りません", "{} does not usually take を"),
    GrammarKind.CASE: (
        "「{}」はふつうこの助詞を取りません",
        "{} does not usually take this particle",
    ),
    GrammarKind.MISSING_RA: ("ら抜き言葉です", "This potential form lacks its ら"),
    GrammarKind.EXTRA_SA: ("さ入れ言葉です", "This causative form has an extra さ"),
    GrammarKind.EXTRA_RE: ("れ足す言葉です", "This potential form has an extra れ"),
    GrammarKind.LONE_TARI: (
        "並べる動作なら、こちらも「〜たり」にするとそろいます",
        "If this action is listed with the last, consider たり here too",
    ),
}
_IN_ENGLISH = {
    "名詞": "a noun",
    "述語": "a predicate",
    "助詞": "a particle",
    "閉じ括弧": "a closing bracket",
    "「ない」「ません」などの否定": "a negative such as ない or ません",
    "「ない」「れる」に続く形": "the form that comes before ない or れる",
    "「う」に続く形": "the form that comes before う",
    "「ます」「て」に続く形": "the form that comes before ます or て",
    "「た」「て」に続く形": "the form that comes before た or て",
    "「ば」に続く形": "the form that comes before ば",
    "言い切りの形や名詞に続く形": "the form that ends a sentence or comes before a noun",
}
_REASONS = {
    Origin.TERM: (
        "この文書やプロジェクトで使われている語と、少しだけ違います。",
        "It is one slip away from a term that this document or its project uses.",
    ),
    Origin.LAYOUT: (
        "OCR が空白を入れたか、数字や記号を読み違えたようです。",
        "The OCR engine seems to have added a space, or misread a digit or a sign.",
    ),
    Origin.REPEAT: ("同じ文字や語句が続いています。", "The same characters stand twice in a row."),
    Origin.ROMAJI: ("かなにならなかったローマ字が残っています。", "A romaji letter was left over."),
    Origin.LOOK_ALIKE: (
        "形の似た別の字の方が、前後とよく合います。",
        "A character of similar shape fits the context far better.",
    ),
    Origin.HOMOPHONE: (
        "同じ読みの別の表記の方が、文中の他の語とよく合います。",
        "Another word of the same reading goes better with the rest of the sentence.",
    ),
    Origin.SLIP: (
        "読みが一打違いの語の方が、文中の他の語とよく合います。",
        "A word whose reading is one keystroke away goes better with the rest of the sentence.",
    ),
    Origin.RECURRING: (
        "同じ語句が近くにもあり、消し忘れのようです。",
        "The same phrase stands nearby, and this one seems left over.",
    ),
    Origin.GRAMMAR: (
        "このままでは文法に合わず、直すと合います。",
        "The sentence does not parse as it stands, and does with the fix.",
    ),
    Origin.NO_FIX: (
        "前後から見て明らかに不自然ですが、よい直し方が見つかりません。",
        "This is clearly out of place in its context, but no good fix was found.",
    ),
    Origin.SWAP: ("入れ替えると自然な並びになります。", "In the other order, it reads naturally."),
    Origin.CONTEXT: (
        "前後から見て珍しい並びで、直すとずっと自然になります。",
        "This sequence is rare in its context, and far likelier with the fix.",
    ),
}
_OWN_RULE_REASON = (
    "使用中の文法規則では、ここを直さないとこの文を解析できません。",
    "The grammar in use cannot parse the sentence without a change here.",
)
_SPEECH_REASON = (
    "話し言葉では使われますが、改まった文章では避ける形です。",
    "The form is heard in speech, but formal prose avoids it.",
)
_PARTICLE_REASON = (
    "この助詞を受ける述語がなく、直すと自然な並びになります。",
    "No predicate here can take the particle, and the text is likelier with the fix.",
)
_HINT_REASONS = {
    **dict.fromkeys((GrammarKind.MISSING, GrammarKind.WRONG, GrammarKind.EXTRA), _OWN_RULE_REASON),
    GrammarKind.CONJUGATION: (
        "この語は、続く語の前でこの形になりません。",
        "The word does not take this form before the one that follows.",
    ),
    GrammarKind.AUXILIARY: (
        "助動詞には、付く語と並ぶ順序の決まりがあります。",
        "An auxiliary follows only certain words, and in a fixed order.",
    ),
    GrammarKind.HEADLESS: (
        "文が「を」で始まっています。前の語が消えたようです。",
        "The sentence begins with を, so the word before it seems lost.",
    ),
    GrammarKind.NEGATIVE: (
        "「決して」「めったに」などは、否定の形で受けます。",
        "Adverbs such as 決して and めったに call for a negative.",
    ),
    GrammarKind.CONCORD: (
        "この語は、文の後ろで決まった形で受けます。",
        "This word calls for a certain form later in its sentence.",
    ),
    GrammarKind.TWISTED: (
        "この主語は「〜ことです」「〜からです」などで結ぶと対応します。",
        "Such a topic needs an ending like ことです or からです.",
    ),
    GrammarKind.NO_PREDICATE: (
        "「が」と「を」を受ける動詞がないまま、文が終わっています。",
        "The sentence ends with no verb for its が and its を.",
    ),
    GrammarKind.NO_NOUN: (
        "「な」は名詞に続く形です。「です」「だ」の前には付けません。",
        "な leads to a noun, and does not come before です or だ.",
    ),
    **dict.fromkeys(
        (GrammarKind.UNCLOSED, GrammarKind.UNOPENED),
        ("この文の中に、対になる括弧がありません。", "Its partner is not in this sentence."),
    ),
    **dict.fromkeys(
        (GrammarKind.MISSING_RA, GrammarKind.EXTRA_SA, GrammarKind.EXTRA_RE), _SPEECH_REASON
    ),
    **dict.fromkeys(
        (GrammarKind.SECOND_OBJECT, GrammarKind.INTRANSITIVE, GrammarKind.CASE), _PARTICLE_REASON
    ),
    GrammarKind.VERBAL_OBJECT: _PARTICLE_REASON,
    GrammarKind.MISMATCHED: (
        "括弧は同じ種類で閉じます。",
        "A bracket is closed by one of its own kind.",
    ),
    GrammarKind.LONE_TARI: (
        "誤りではなく、好みの問題です。lone-tari = false でこの提案を止められます。",
        "This is a matter of style, not a fault. Set lone-tari = false to stop the suggestion.",
    ),
}
_UNKNOWN_DIRECTIVE = (
    "{} という指示はありません。使えるのは {} です",
    "There is no directive {}; there are {}",
)
_DIRECTIVE_REASON = ("このコメントは何もしません。", "This comment does nothing.")


def _in(language: str, texts: tuple[str, str]) -> str:
    return texts[language == "en"]


def shown(prose: str) -> str:
    return _UNPRINTABLE.sub("", prose.replace(CODE, "…"))


def typo_message(language: str, code: str, before: str, after: str) -> str:
    return f"{_in(language, _CODES[code])}: 「{before}」→「{after}」"


def no_fix_message(language: str, words: str) -> str:
    return f"{_in(language, _CODES['wrong-char'])}: 「{words}」"


def typo_reason(language: str, origin: Origin) -> str:
    return _in(
        language, next((t for o, t in _REASONS.items() if o in origin), _REASONS[Origin.CONTEXT])
    )


def hint_message(language: str, hint: GrammarFinding) -> str:
    about = _IN_ENGLISH.get(hint.about, hint.about) if language == "en" else hint.about
    return _in(language, _HINTS[hint.kind]).format(about)


def unknown_directive(language: str, name: str) -> tuple[str, str]:
    """Return the message and the reason."""
    message = _in(language, _UNKNOWN_DIRECTIVE).format(name, ", ".join(DIRECTIVES))
    return message, _in(language, _DIRECTIVE_REASON)


def hint_reason(language: str, kind: GrammarKind) -> str:
    return _in(language, _HINT_REASONS[kind])


@lru_cache(maxsize=1 << 12)
def words_at(prose: str, edit: Edit, padded: bool = True) -> tuple[int, int]:
    """Return the span of the whole words that an edit of the prose touches.

    If `padded`, a span of one character or none is widened by the words beside it.
    """
    symbols = to_symbols(prose)
    first = sum(end <= edit.start for end in symbols.ends)
    last = max(sum(start < edit.end for start in symbols.starts), first)
    edited = EditedWords(symbols.text, Edit(first, last, to_symbols(edit.text).text))
    start, end = edited.start, edited.end
    sides = (edited.words_before, edited.words_after)
    if padded and min(sum(len(word.surface) for word in words) for words in sides) < 2:
        if edited.preceding and edited.preceding[-1].tag[:2] != "記号":
            start -= len(edited.preceding[-1].surface)
        if edited.following and (start == edited.start or not edited.words_before):
            end += len(edited.following[0].surface)
    start, end = symbols.source_span(start, end)
    return min(start, edit.start), max(end, edit.end)
