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
