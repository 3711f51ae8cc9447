"""These prompts, notices and errors follow the `language` setting."""

from collections.abc import Iterable

from seigo.wording.phrase import Phrase

CHECKING = Phrase("チェック中", "Checking")
READING = Phrase("読み込み中", "Reading")
NOTHING_IN_FOLDER = Phrase(
    "読める形式のファイルがないか、すべて無視または除外されています",
    "no file of a known format, or all are ignored or excluded",
)
EXCLUDED = Phrase(
    "設定で除外されているため、スキップしました", "skipped, as the settings exclude it"
)
NOT_READ = Phrase("読んでいない部分: {}", "not read: {}")
MOSTLY_SKIPPED = Phrase(
    "日本語の大半を読んでいません。読む部分は seigo check --show-prose で確かめられます",
    "most of its Japanese was not read; seigo check --show-prose prints what is read",
)
MOSTLY_SKIPPED_CODE = Phrase(
    f"{MOSTLY_SKIPPED.ja}。文字列を読む設定は strings = true です",
    f"{MOSTLY_SKIPPED.en}, and strings are read only with strings = true",
)
MORE_GAPS = Phrase(
    "読んでいない日本語は、ほかに {} ファイルにあります。--format html ですべて表示できます",
    "and {} more with text that was not read; --format html lists them all",
)
EVERY_LINE = Phrase(
    "以前の版を読めないため、すべての行を変更されたものとして扱います",
    "every line counts as changed, as the earlier version cannot be read",
)
COMMA = Phrase("、", ", ")
LEARNED = Phrase(
    '{1:,} 文字から {0:,} 語を学習しました。使うには seigo.toml に overlay = "{2}" と書きます',
    'learned {:,} terms from {:,} characters; to use them, put overlay = "{}" in seigo.toml',
)

FIXED = Phrase("{} 件を修正しました", "fixed {}")
NOT_FIXED = Phrase("修正していません。{}", "not fixed, as {}")
NOT_STAGED = Phrase(
    "修正はステージしていません。コミットに含めるには git add してください",
    "the fixes are not staged; git add them before you commit",
)
FIXED_IN_COPY = Phrase("{} 件の修正を {} に書きました", "fixed {}, in {}")
TRACKED_IN_COPY = Phrase(
    "{0} 件の修正を変更履歴として、残る {2} 件の指摘をコメントとして {1} に書きました",
    "fixed {}, as tracked changes in {}, where the other findings ({}) are comments",
)
NO_READER = Phrase(
    "Seigo が読めないデータかコードかもしれません。"
    "文章であれば --input-format text などで形式を指定してください",
    "it may be data or code, which Seigo has no reader for; "
    "if it is prose, name its format, as in --input-format text",
)

WRITE_FINISHED = Phrase(
    "中断された書き込みを完了しました", "a killed run had left it half written; it is now whole"
)
LEFTOVER_KEPT = Phrase(
    "中断された書き込みの控えです。ほかにない文章を含むかもしれないので、確かめてから削除してください",
    "a copy left by a killed run; it may hold text found nowhere else, so read it, then delete it",
)

QUESTION_NUMBER = Phrase("[{1} 件中 {0} 件目]", "[{} of {}]")
WITH_MORE_EDITS = Phrase(
    "、マークアップを保つため、ほかに {} か所も変わります",
    ", with {} more edits to keep the markup whole",
)
PROMPT = Phrase(
    "y か番号: 修正、n: そのまま{}、q: 終了 > ", "y or a number: fix, n: skip{}, q: quit > "
)
OR_ADD = Phrase("、a: 「{}」を辞書に追加", ", a: add {} to the dictionary")

NO_DOCUMENT = Phrase("チェックできる文書がありません", "found no document to check")
UNCHECKED = Phrase(
    "{}: 内部エラーのため、{} 文をチェックできませんでした",
    "{}: an internal error left {} sentences unchecked",
)
CHANGES_OF_INPUT = Phrase(
    "--since と --staged はファイルを比べるため、- には使えません",
    "--since and --staged compare files, so they cannot check -",
)
QUESTIONS_ON_INPUT = Phrase(
    "--interactive は標準入力から答えを読むため、- には使えません",
    "--interactive reads answers from standard input, so it cannot check -",
)
PROSE_FORMAT = Phrase(
    "--show-prose の出力は text か json です。{} は使えません",
    "--show-prose prints text or json, not {}",
)
MORE_USES = Phrase("ほか {} 件: {}", "and {} more: {}")


def not_read(kinds: Iterable[Phrase], language: str) -> str:
    return NOT_READ.say(language, COMMA.say(language).join(each.say(language) for each in kinds))
