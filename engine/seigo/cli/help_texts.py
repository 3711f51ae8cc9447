"""These are the texts of `--help`, in Japanese and in English."""

from typing import NamedTuple

from seigo.config.method_names import OPTIONS as METHODS
from seigo.wording.phrase import Phrase


class Command(NamedTuple):
    summary: Phrase
    examples: tuple[str, ...]


PROGRAM = Command(
    Phrase("日本語の誤字を見つけて直します", "find and fix typos in Japanese text"),
    ("seigo check docs", "seigo fix --diff docs", "seigo check --help"),
)
COMMANDS = {
    "check": Command(
        Phrase("誤字を表示します", "report typos"),
        (
            "seigo check docs README.md",
            "seigo check --since main",
            "seigo check --format html docs > report.html",
        ),
    ),
    "fix": Command(
        Phrase("誤字を直し、ファイルを書き換えます", "fix typos in place"),
        ("seigo fix --diff docs", "seigo fix --interactive draft.md"),
    ),
    "baseline": Command(
        Phrase(
            "今ある指摘を記録し、新しい指摘だけが出るようにします",
            "record today's findings, so that only new ones are reported",
        ),
        ("seigo baseline .", "seigo baseline --prune docs"),
    ),
    "rules": Command(
        Phrase("指摘のコードを、例とともに説明します", "explain the codes of findings"),
        ("seigo rules", "seigo rules date variant"),
    ),
    "mcp": Command(
        Phrase(
            "AI アシスタント向けの MCP サーバーを、標準入出力で起動します",
            "serve an AI assistant by MCP, on standard input and output",
        ),
        ("seigo mcp --language en",),
    ),
    "variants": Command(
        Phrase("表記ゆれのある語を一覧にします", "list the words that are spelt in several ways"),
        ("seigo variants docs",),
    ),
    "parse": Command(
        Phrase(
            "文の構文木と、その直し方を描きます", "draw a sentence's parse trees with their repairs"
        ),
        ("seigo parse 鍵をを机に置いた。",),
    ),
    "adapt": Command(
        Phrase("手元の文書から用語を学習します", "learn the terms of your own documents"),
        ("seigo adapt docs --output seigo-overlay",),
    ),
    "eval": Command(
        Phrase(
            "誤りと正解の組か、入れた誤りで手法を採点します",
            "score a method on pairs or on injected errors",
        ),
        ("seigo eval pairs.jsonl", "seigo eval --method markov --inject extra clean.txt"),
    ),
    "mine": Command(
        Phrase(
            "Git の履歴から、誤字とその修正の組を集めます",
            "collect typos and their corrections from Git history",
        ),
        ("seigo mine . --output pairs.jsonl", "seigo mine blog manual --corpus prose.txt.xz"),
    ),
    "train": Command(
        Phrase("コーパスからモデルを作ります", "build a model from a corpus"),
        ("seigo train corpus --output my-model",),
    ),
}
# The main help lists the commands under these headings.
COMMAND_GROUPS = {
    Phrase("校正のコマンド", "commands for proofreading"): (
        "check",
        "fix",
        "variants",
        "baseline",
        "rules",
        "mcp",
    ),
    Phrase("モデルを作る・調べるコマンド", "commands for building and studying models"): (
        "adapt",
        "train",
        "eval",
        "parse",
        "mine",
    ),
}

USAGE = Phrase("使い方: ", "usage: ")
ARGUMENTS_TITLE = Phrase("引数", "arguments")
OPTIONS_TITLE = Phrase("オプション", "options")
EXAMPLES_TITLE = Phrase("例", "examples")
DEFAULT = Phrase("（既定値: %(default)s）", " (default: %(default)s)")

# A key is an option's name, with a command in front if that command gives it another meaning.
OPTIONS = {
    "--help": Phrase("この説明を表示する", "show this help"),
    "--version": Phrase("バージョンを表示する", "show the version"),
    "paths": Phrase("ファイルかフォルダー。- は標準入力", "a file or folder; - is standard input"),
    "--format": Phrase("出力の形式", "the output format"),
    "--profile": Phrase("想定する誤り: 入力ミスか OCR の読み誤り", "the kind of errors to expect"),
    "--method": Phrase(
        f"手法: {', '.join(METHODS)}。オプションはコロンの後に書く",
        f"one of {', '.join(METHODS)}; options follow a colon",
    ),
    "--model": Phrase("seigo train で作ったモデル", "a model from seigo train"),
    "--overlay": Phrase("seigo adapt で作ったオーバーレイ", "an overlay from seigo adapt"),
    "--sensitivity": Phrase(
        "高いほど多く見つかるが、誤った警告も増える", "higher finds more, with more false alarms"
    ),
    "--language": Phrase(
        "指摘、メッセージ、エラーの言語", "the language of findings, notices and errors"
    ),
    "--encoding": Phrase(
        "BOM のないファイルの文字コード（既定では自動判別）",
        "the encoding of files without a byte-order mark (default: detect)",
    ),
    "--input-format": Phrase(
        "text、markdown、rst、python などとして読む（既定ではファイル名で判断）",
        "read the files as text, markdown, rst, python... (default: by their names)",
    ),
    "--stdin-name": Phrase(
        "標準入力に、この名前のファイルの形式と設定を使う",
        "use the format and settings of this file name for standard input",
    ),
    "--jobs": Phrase(
        "プロセスの数。0 はコアの数。省略すると文章の量で決める",
        "the number of processes, or 0 for one per core (default: by the amount of text)",
    ),
    "--no-cache": Phrase(
        "前回までの結果を使わず、保存もしない", "neither use nor keep the results of other runs"
    ),
    "--no-baseline": Phrase(
        "ベースラインに記録した指摘も対象にする", "also take the findings that the baseline hides"
    ),
    "baseline paths": Phrase(
        "ファイルかフォルダー。ほかの文書の記録は残る",
        "a file or folder; the entries of other documents stay",
    ),
    "--prune": Phrase(
        "なくなった指摘の記録を消すだけにし、追加はしない。PATH は省略できる",
        "only remove the entries whose findings are gone, and add none; PATH is optional",
    ),
    "codes": Phrase("説明するコード（既定ではすべて）", "the codes to explain (default: all)"),
    "--since": Phrase(
        "このコミットやブランチから変わった行だけを対象にする。PATH は省略できる",
        "only the lines changed since this commit or branch; PATH is optional",
    ),
    "--staged": Phrase(
        "Git でステージした行だけを対象にする。PATH は省略できる",
        "only the lines staged in Git; PATH is optional",
    ),
    "--no-hints": Phrase("警告だけを表示し、ヒントは出さない", "report warnings only"),
    "--all-hints": Phrase(
        "同じ種類のヒントが多くても、1 行にまとめない",
        "show each hint, even where a document has many of one kind",
    ),
    "--quiet": Phrase(
        "指摘とエラーのほかは何も表示しない", "print findings and errors, and nothing else"
    ),
    "--show-prose": Phrase(
        "チェックせず、読み取った文を表示する", "print the sentences that are read, and check none"
    ),
    "--diff": Phrase("書き換えず、差分を表示する", "show the changes, and write nothing"),
    "--interactive": Phrase("警告ごとに、直すかどうかを尋ねる", "ask about each warning"),
    "--all": Phrase(
        "確実でないものも含め、すべての警告を第一候補で直す",
        "apply every warning's best fix, sure or not",
    ),
    "--kana": Phrase(
        "kana-variants = false でも、かなと漢字のゆれを含める",
        "count kana for kanji even with kana-variants = false",
    ),
    "sentence": Phrase("解析する一文", "the sentence to parse"),
    "--trees": Phrase("描く木の数", "how many trees to draw"),
    "--errors": Phrase("一つの解析に許す誤りの数", "the most errors that a parse may have"),
    "-k": Phrase(
        "誤りが最少より K 個多い解析まで残す", "also keep parses with K more errors than the fewest"
    ),
    "--exact": Phrase(
        "誤りのない語を、形態素解析器と辞書のどちらから取るか",
        "where words without errors come from",
    ),
    "adapt paths": Phrase("学習する文書", "your own documents"),
    "adapt --output": Phrase("オーバーレイを書き出すフォルダー", "where to write the overlay"),
    "--cutoff": Phrase(
        "この回数以下の語は、誤りとみなして覚えない",
        "learn only the terms that occur more often than this",
    ),
    "eval paths": Phrase(
        "誤りと正解の組（.jsonl）か、誤りを入れる文章", "pairs (.jsonl), or text to put errors into"
    ),
    "--inject": Phrase("文章に入れる誤りの種類", "the kind of errors to put into text"),
    "--length": Phrase("一つの誤りの文字数", "characters in each error"),
    "--rate": Phrase(
        "代わりに、全文字のうちこの割合を置き換える", "replace this share of all characters instead"
    ),
    "--seed": Phrase("誤りを入れる乱数の種", "the seed of the random errors"),
    "mine paths": Phrase(
        "作業ツリーの最上位のフォルダーか、ベアリポジトリ", "the top of a work tree, or a bare one"
    ),
    "mine --output": Phrase(
        "組を書き出す .jsonl ファイル（既定では標準出力）",
        "the .jsonl file for the pairs (default: standard output)",
    ),
    "--corpus": Phrase(
        "現在の文章も、コーパスとしてこのファイル（.txt か .xz）に書き出す",
        "also write the present prose to this corpus file (.txt or .xz)",
    ),
    "--revision": Phrase(
        "このコミットの時点のリポジトリを読む", "read the repository as it was at this commit"
    ),
    "--context": Phrase("組に添える、前後それぞれの文の数", "sentences on either side of a pair"),
    "mine --all": Phrase(
        "言い換えかもしれない組も書き出す", "also write the pairs that may be rewordings"
    ),
    "--code": Phrase(
        "ソースコードやデータの、コメントと文字列も読む",
        "also read the comments and strings of source code and data",
    ),
    "corpus": Phrase(
        "テキストか .xz のファイル、またはそのフォルダー", "text or .xz files, or folders of them"
    ),
    "train --output": Phrase("モデルを書き出すフォルダー", "where to write the model"),
    "--recipe": Phrase(
        "コーパスの各ファイルの重みとジャンル", "weights and genres of the corpus files"
    ),
    "--pairs": Phrase("実際の誤字。ランカーの学習に使う", "real typos; trains the ranker"),
    "--judgements": Phrase(
        "コーパス中の警告の判定。ランカーの学習に使う", "verdicts on warnings in the corpus"
    ),
    "--start-from": Phrase(
        "このモデルのネットワークを続けて学習し、学習しない部分は引き継ぐ",
        "a model whose network is trained further, and which lends what is not trained",
    ),
    "--keep-counts": Phrase(
        "--start-from か既定のモデルの n-gram、辞書、表をそのまま使う",
        "keep the n-grams, lexicon and tables of --start-from, or of the default model",
    ),
    "--edict": Phrase(
        "EDICT。これと SudachiDict から見出し語、書き誤り、表記ゆれの表を作る",
        "EDICT; derives headwords, misspellings and variants from it and SudachiDict",
    ),
    "--network-minutes": Phrase(
        "ネットワークの学習に使う CPU 時間（分）", "CPU time for a new network"
    ),
    "--ocr-lines": Phrase("Tesseract に読ませる行数", "lines for Tesseract to read"),
    "--credits": Phrase(
        "モデルに同梱する出典のファイル", "a file of sources to ship with the model"
    ),
    "--unit": Phrase("n-gram の単位: 文字か音節", "what the n-grams count"),
    "--scope": Phrase("n-gram を数える範囲: 文か文節", "what the n-grams stay within"),
    "--order": Phrase("文字 n-gram の次数", "the order of the character n-grams"),
    "--work": Phrase(
        "終わった段階を残し、学習を再開できるようにする",
        "keeps finished stages, so that training can resume",
    ),
    "train --jobs": Phrase("プロセスの数", "the number of processes"),
}
