"""These are the page's labels, in Japanese and in English."""

from seigo.wording.phrase import Phrase

TITLE = Phrase("Seigo 校正レポート", "Seigo report")
FINDINGS = Phrase("指摘", "Findings")
NO_FINDINGS = Phrase("指摘はありません。", "No findings.")
GAPS = Phrase("チェックできなかったところ", "Not checked")
SEVERITY = Phrase("重要度", "Severity")
KIND = Phrase("種類", "Kind")
FILE = Phrase("ファイル", "File")
ALL = Phrase("すべて", "All")
SHOWN = Phrase("{1} 件中 {0} 件を表示", "Showing {} of {}")
LINE = Phrase("{} 行目", "line {}")
SUGGESTIONS = Phrase("修正候補", "Suggestions")
FIXABLE = Phrase("seigo fix で直せます", "seigo fix repairs this")
VARIANTS = Phrase("表記ゆれ", "Variant spellings")
NO_VARIANTS = Phrase("表記ゆれはありません。", "No word is spelt in several ways.")
MORE = Phrase("ほか {} 件", "and {} more")

SEVERITIES = {"warning": Phrase("警告", "Warning"), "hint": Phrase("ヒント", "Hint")}
KINDS = {
    "wrong-char": Phrase("誤字", "Wrong character"),
    "extra-char": Phrase("余分な文字", "Extra characters"),
    "missing-char": Phrase("脱字", "Missing characters"),
    "swapped-chars": Phrase("文字の順序", "Swapped characters"),
    "wrong-kanji": Phrase("変換ミス", "Wrong conversion"),
    "grammar": Phrase("文法", "Grammar"),
    "misspelling": Phrase("書き誤り", "Misspelling"),
    "odd-char": Phrase("紛らわしい文字", "Odd character"),
    "variant": Phrase("表記ゆれ", "Variant spelling"),
    "date": Phrase("日付", "Date"),
    "number": Phrase("数と番号", "Number"),
    "punctuation": Phrase("句読点と括弧", "Punctuation"),
    "consistency": Phrase("書き方の不統一", "Inconsistent style"),
    "latin-word": Phrase("英単語のつづり", "Latin word"),
    "honorific": Phrase("敬語", "Honorific"),
    "idiom": Phrase("慣用句", "Idiom"),
    "redundancy": Phrase("重ね言葉", "Redundancy"),
    "register": Phrase("文体", "Register"),
    "rule": Phrase("表記ルール", "House rule"),
    "unknown-directive": Phrase("不明な指示", "Unknown directive"),
}
