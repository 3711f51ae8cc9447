"""Explain the code of each kind of finding, in Japanese and in English.

This is the one list of codes. `seigo rules`, SARIF, the editor's links, the HTML report and the
`[severity]` table all draw on it.
"""

from dataclasses import dataclass
from typing import NamedTuple

from seigo.wording.phrase import Phrase


class _Code(NamedTuple):
    severity: str
    title: Phrase
    description: Phrase
    example: str
    corrected: str


CODES = {
    "wrong-char": _Code(
        "warning",
        Phrase("誤字", "Wrong character"),
        Phrase(
            "別の文字を打ったようです。直し方が分からない不自然な箇所も、このコードで示します。",
            "A wrong character seems to have been typed. Text that is clearly out of place, but "
            "has no known fix, gets this code too.",
        ),
        "内容を確認してくたさい。",
        "内容を確認してください。",
    ),
    "extra-char": _Code(
        "warning",
        Phrase("余分な文字", "Extra characters"),
        Phrase(
            "文字を二度打ったか、書き直したときに消し忘れたようです。",
            "Characters seem to have been typed twice, or left over from an edit.",
        ),
        "会議の資料をを配りました。",
        "会議の資料を配りました。",
    ),
    "missing-char": _Code(
        "warning",
        Phrase("脱字", "Missing characters"),
        Phrase(
            "語の中の文字や、助詞が抜けているようです。",
            "A character of a word, or a particle, seems to be missing.",
        ),
        "こちらに名前を書いてくだい。",
        "こちらに名前を書いてください。",
    ),
    "swapped-chars": _Code(
        "warning",
        Phrase("文字の順序", "Swapped characters"),
        Phrase(
            "隣り合う文字の順序が入れ替わっているようです。",
            "Two neighbouring characters seem to be in the wrong order.",
        ),
        "こちらに名前を書いてくさだい。",
        "こちらに名前を書いてください。",
    ),
    "wrong-kanji": _Code(
        "warning",
        Phrase("変換ミス", "Wrong conversion"),
        Phrase(
            "読みが同じか近い、別の語に変換されているようです。",
            "The input method seems to have chosen another word of the same or a similar reading.",
        ),
        "辞書意外の本は持ち込めません。",
        "辞書以外の本は持ち込めません。",
    ),
    "grammar": _Code(
        "hint",
        Phrase("文法", "Grammar"),
        Phrase(
            "活用、助詞、呼応、括弧の対応などが文法に合いません。明らかな活用の誤りは警告になります。",
            "A conjugation, a particle, a pair of words or a bracket does not fit the grammar. A "
            "clear mistake of conjugation is a warning.",
        ),
        "この窓からは富士山が見れます。",
        "この窓からは富士山が見られます。",
    ),
    "unknown-directive": _Code(
        "hint",
        Phrase("不明な指示", "Unknown directive"),
        Phrase(
            "seigo- で始まるコメントの指示を、Seigo は知りません。このコメントは何もしません。",
            "A comment begins with seigo-, but names no directive that Seigo knows, and so does "
            "nothing.",
        ),
        "<!-- seigo-ignore-line -->",
        "<!-- seigo-disable-line -->",
    ),
    "misspelling": _Code(
        "warning",
        Phrase("書き誤り", "Misspelling"),
        Phrase(
            "よくある書き誤りか、現代仮名遣いに合わない形です。見解の分かれる表記はヒントになります。",
            "This is a known misspelling, or departs from modern kana usage. A disputed spelling "
            "is a hint.",
        ),
        "ふたりはバトミントンが好きです。",
        "ふたりはバドミントンが好きです。",
    ),
    "odd-char": _Code(
        "warning",
        Phrase("紛らわしい文字", "Odd character"),
        Phrase(
            "長音の代わりのハイフン、部首の文字、簡体字、見えない文字など、"
            "正しく見えても検索や読み上げを妨げる文字です。",
            "The character looks right, but defeats searching and screen readers: a dash for a "
            "long vowel, a radical or a simplified form for a kanji, or an invisible character.",
        ),
        "新しいキ-ボードを買いました。",
        "新しいキーボードを買いました。",
    ),
    "variant": _Code(
        "hint",
        Phrase("表記ゆれ", "Variant spelling"),
        Phrase(
            "文書やプロジェクトでは、同じ語を別の表記で書くことが多いようです。どちらも誤りではありません。",
            "The document or its project usually spells this word in another way. Neither "
            "spelling is wrong in itself.",
        ),
        "サーバーを止めます。サーバーを調べます。サーバを動かします。",
        "サーバーを止めます。サーバーを調べます。サーバーを動かします。",
    ),
    "rule": _Code(
        "warning",
        Phrase("表記ルール", "House rule"),
        Phrase(
            "設定の prh で指定したファイルのルールに合いません。"
            "例は、「ホームページ」を「ウェブサイト」と書くルールがある場合です。",
            "The text breaks a rule in a file that the prh setting names. The example assumes a "
            "rule that expects ウェブサイト for ホームページ.",
        ),
        "詳しくはホームページをご覧ください。",
        "詳しくはウェブサイトをご覧ください。",
    ),
    "date": _Code(
        "warning",
        Phrase("日付", "Date"),
        Phrase(
            "曜日が日付と合わない、日付や時刻が存在しない、和暦が西暦と合わない、"
            "期間の前後が逆、のいずれかです。",
            "A weekday does not match its date, a day or a time does not exist, an era year is "
            "wrong, or a range ends before it begins.",
        ),
        "締め切りは11月31日です。",
        "締め切りは11月30日です。",
    ),
    "number": _Code(
        "warning",
        Phrase("数と番号", "Number"),
        Phrase(
            "桁区切りの位置、見出しや箇条書きの番号、図表への参照、項目の数のどれかが合いません。",
            "A separator is misplaced, a heading or an item is misnumbered, a figure that is "
            "referred to is missing, or a list is not as long as announced.",
        ),
        "参加費は12,50円です。",
        "参加費は1,250円です。",
    ),
    "punctuation": _Code(
        "warning",
        Phrase("句読点と括弧", "Punctuation"),
        Phrase(
            "句読点の重なり、語の途中の空白、閉じていない括弧です。"
            "句点の抜けと、全角と半角の混ざった括弧はヒントになります。",
            "A mark is doubled, a space splits a word, or a bracket is never closed. A lost full "
            "stop, or a pair of brackets in two widths, is a hint.",
        ),
        "準備ができたら、、電源を入れます。",
        "準備ができたら、電源を入れます。",
    ),
    "consistency": _Code(
        "hint",
        Phrase("書き方の不統一", "Inconsistent style"),
        Phrase(
            "全角と半角、漢数字、句読点、空白、大文字と小文字、名前の漢字などが、"
            "文書やプロジェクトのほかの箇所と違います。",
            "The width of characters, the numerals, the punctuation, the spacing, the capitals or "
            "the kanji of a name differ from the rest of the document or its project.",
        ),
        "机は12台、椅子は24脚、棚は10台、箱は３６個あります。",
        "机は12台、椅子は24脚、棚は10台、箱は36個あります。",
    ),
    "latin-word": _Code(
        "hint",
        Phrase("英単語のつづり", "Latin word"),
        Phrase(
            "よく使う英単語、有名な名前、プロジェクトや辞書にある語と、つづりが1か所だけ違います。",
            "The word is one slip away from a common English word, a well-known name, or a word "
            "of your project or your dictionaries.",
        ),
        "次に Pasword の欄に入力します。",
        "次に Password の欄に入力します。",
    ),
    "honorific": _Code(
        "hint",
        Phrase("敬語", "Honorific"),
        Phrase(
            "二重敬語、尊敬語と謙譲語の取り違え、敬称の重なりなどです。"
            "手紙の形式の誤りと、さ入れ言葉は警告になります。",
            "An honorific is doubled, or a humble form stands for a respectful one or the "
            "reverse. A mistake in the forms of a letter, or a needless さ, is a warning.",
        ),
        "先生はもう資料をご覧になられました。",
        "先生はもう資料をご覧になりました。",
    ),
    "idiom": _Code(
        "hint",
        Phrase("慣用句", "Idiom"),
        Phrase(
            "二つの慣用句が混ざっているか、慣用句の一語が別の語に替わっています。",
            "Two idioms are blended, or one word of an idiom is changed for another.",
        ),
        "前任者の二の舞を踏むわけにはいきません。",
        "前任者の二の舞を演じるわけにはいきません。",
    ),
    "redundancy": _Code(
        "hint",
        Phrase("重ね言葉", "Redundancy"),
        Phrase(
            "同じ意味の語が重なっていて、どちらかを削れます。",
            "Two words say the same thing, and one of them can go.",
        ),
        "各部署ごとに意見をまとめます。",
        "部署ごとに意見をまとめます。",
    ),
    "register": _Code(
        "hint",
        Phrase("文体", "Register"),
        Phrase(
            "です・ます調の文章に、だ・である調の文が混ざっているか、その逆です。",
            "A plain sentence (だ, である) stands among polite ones (です, ます), or the reverse.",
        ),
        "受付は一階にあります。開館は九時です。休みは月曜日である。入場は無料です。"
        "荷物は預けられます。写真も撮れます。売店もあります。",
        "受付は一階にあります。開館は九時です。休みは月曜日です。入場は無料です。"
        "荷物は預けられます。写真も撮れます。売店もあります。",
    ),
}
SEVERITIES = {
    "warning": Phrase("警告", "Warning"),
    "hint": Phrase("ヒント", "Hint"),
    "off": Phrase("オフ", "Off"),
}
_EXAMPLE, _CORRECTED = Phrase("例", "Example"), Phrase("直した例", "Corrected")
_HOW_TO_SET = Phrase(
    "重要度は、seigo.toml で `warning`、`hint`、`off` から選べます。",
    "In seigo.toml, you can set its severity to `warning`, `hint` or `off`.",
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation:
    """What a code means, in one language."""

    code: str
    severity: str  # of most of its findings, unless the settings say otherwise
    title: str
    description: str
    example: str  # a text that gets this code
    corrected: str
    text: str  # the description and the example, as plain lines
    markdown: str  # all of this as a page


def _lines(about: _Code, language: str) -> str:
    examples = {_EXAMPLE: about.example, _CORRECTED: about.corrected}
    labelled = (f"{label.say(language)}: {text}" for label, text in examples.items())
    return "\n".join([about.description.say(language), *labelled])


def _page(code: str, about: _Code, language: str) -> str:
    parts = (
        f"# {about.title.say(language)} (`{code}`)",
        about.description.say(language),
        f"{_EXAMPLE.say(language)}:\n\n```text\n{about.example}\n```",
        f"{_CORRECTED.say(language)}:\n\n```text\n{about.corrected}\n```",
        _HOW_TO_SET.say(language),
        f'```toml\n[severity]\n{code} = "{about.severity}"\n```\n',
    )
    return "\n\n".join(parts)


def explanations(language: str = "ja") -> dict[str, Explanation]:
    """Explain every code, in "ja" or "en"."""
    return {
        code: Explanation(
            code=code,
            severity=about.severity,
            title=about.title.say(language),
            description=about.description.say(language),
            example=about.example,
            corrected=about.corrected,
            text=_lines(about, language),
            markdown=_page(code, about, language),
        )
        for code, about in CODES.items()
    }
