import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import fixed, warnings

from seigo import SeigoError
from seigo.text.edits import Edit
from seigo.text.formats import choose_format
from seigo.text.mask import MARKS
from seigo.text.prose import Placement, Prose

FORMATS = [
    "text",
    "markdown",
    "mdx",
    "html",
    "latex",
    "review",
    "rst",
    "asciidoc",
    "git-commit",
    "python",
    "typescript",
    "php",
]

# What a reader must find, with ￼ for code and | between sentences.
CASES = [
    (
        "a.txt",
        "｜夕凪《ゆうなぎ》の浜《はま》を《《ひとり》》で歩く［＃「歩く」に傍点］。",
        "夕凪の浜をひとりで歩く。",
    ),
    (
        "a.txt",
        "詳しくは https://example.com/a?b=1 を読む。\n・机を拭く\n・窓を開ける",
        "詳しくは ￼を読む。|机を拭く|窓を開ける",
    ),
    (
        "a.md",
        "---\ntitle: 題です\n---\n# はじめに\n窓を**「少し」**開け\nます。",
        "題です|はじめに|窓を「少し」開けます。",
    ),
    (
        "a.md",
        "- 机を拭く\n- 窓を開ける\n\n      これはコード\n\n1. [ ] 花を飾る",
        "机を拭く|窓を開ける|花を飾る",
    ),
    ("a.md", "| なまえ | 役割 |\n|--|--|\n| ねこ | `a`を見る |", "なまえ|ねこ|￼を見る"),
    (
        "a.md",
        "::: tip ひとこと\n$x$を[足す][a][^1]。\n:::\n\n$$\nあ\n$$\n\n[a]: http://あ.example",
        "ひとこと|￼を足す。",
    ),
    (
        "a.md",
        "!!! note\n\n    字下げした説明です。\n\n> [!NOTE]\n> ![図](a.png)を\n> 見る。",
        "字下げした説明です。|￼を見る。",
    ),
    (
        "a.md",
        "<div>\n箱の<b>中</b>です。\n</div>\n\n<!-- かくれた\n\nメモ -->\n値は$5と$6です。",
        "箱の中です。|値は$5と$6です。",
    ),
    (
        "a.mdx",
        'export const a = "あ"\n\n<Tab name="い">\n\n    {n}個を選ぶ。{/* う */}\n\n</Tab>',
        "￼個を選ぶ。",
    ),
    (
        "a.html",
        '<h1>みだし</h1><p title="あ>い">山&amp;<ruby>川<rt>かわ</rt></ruby>を<code>あ</code>で\n描く。<style>あ</style>',
        "みだし|あ>い|山&川を￼で描く。",
    ),
    (
        "a.tex",
        "\\section{はじめに}\n図\\ref{a}は\\textbf{太い}% メモ\n線\\cite[p.~1]{b}で$あ$を示す。\n\\begin{verbatim}\nあ\n\\end{verbatim}",
        "はじめに|図￼は太い線で￼を示す。",
    ),
    (
        "a.tex",
        "\\begin{itemize}\n\\item \\LaTeX{}で書く\n\\item \\ruby{薔薇}{ばら}を飾る\n\\end{itemize}",
        "￼で書く|薔薇を飾る",
    ),
    (
        "a.re",
        "== はじめに\n@<b>{太い}線を@<img>{a}に引く@<fn>{b}。\n#@# メモ\n//list[a][あ]{\nい\n//}\n * ひとつ\n * ふたつ",
        "はじめに|太い線を￼に引く。|あ|ひとつ|ふたつ",
    ),
    (
        "a.rst",
        "はじめに\n========\n\n:func:`f` は **太い** 線を\n引く::\n\n   これはコード\n\n.. メモです\n\n.. note::\n\n   `ここ <a>`_ を読む。",
        "はじめに|￼は太い線を引く|ここ を読む。",
    ),
    (
        "a.rst",
        "みだし\n------\n* ひとつ\n* ふたつ\n\nことば\n   その意味",
        "みだし|ひとつ|ふたつ|ことば|その意味",
    ),
    ("a.re", "#@# メモ\n= みだし\n本文です。", "みだし|本文です。"),
    (
        "a.adoc",
        "= はじめに\n:author: たろう\n\nNOTE: `a`は *太い* 線を https://example.com[ここ]に引く。\n\n----\nあ\n----\n// メモ\n* ひとつ",
        "はじめに|￼は太い線を ここに引く。|ひとつ",
    ),
    (
        "COMMIT_EDITMSG",
        "fix: 誤字を直す\n\n理由を書く。\n# これは説明\n# ------------------------ >8 ------------------------\n+あ",
        "誤字を直す|理由を書く。",
    ),
    (
        "a.py",
        's = "もじれつ"  # 値を\n# 入れる。\ndef f():\n    """和を返す。\n\n    Args:\n        a: 左の値\n        b: 右の値\n\n    >>> f("あ")\n    """',
        "値を入れる。|和を返す。|a: 左の値|b: 右の値",
    ),
    (
        "a.ts",
        '/**\n * 和を求め\n * ます。\n * @param a 左の値\n */\nconst s = "// もじ"; // `s`を使う',
        "和を求めます。|a 左の値|￼を使う",
    ),
    (
        "a.md",
        "1. 入れる\n   ```sh\necho あ\n\necho い\n   ```\n\n終わりです。",
        "入れる|終わりです。",
    ),
    (
        "a.md",
        "- ひとつ\n  ```\n  あ\n\n閉じ忘れです。\n\n- ふたつ\n  ```\n  い\n  ```",
        "ひとつ|閉じ忘れです。|ふたつ",
    ),
    (
        "a.md",
        "````{note} ひとこと\n:name: なまえ\n\n読みます。\n```\nあ\n```\n````\n\n```{figure} ねこ\n:alt: ねこの絵\n```\n\n:::{code-block} c\nい\n:::\n\n```{r}\nう\n```",
        "ひとこと|読みます。|ねこの絵",
    ),
    ("a.md", "````md\n```{note}\nあ\n```\n````\n例です。", "例です。"),
    (
        "a.md",
        "---\ntitle: だい\n\n閉じ忘れです。\n\n---\n続きです。",
        "だい|閉じ忘れです。|続きです。",
    ),
    ("a.po", 'msgid "a"\nmsgstr "記号\\を使う"', "記号\\を使う"),
    ("a.md", "絵はimg/ねこの絵/a.pngと ~/めも にあります。", "絵は￼と ￼ にあります。"),
    ("a.md", "入力/出力はdata.csvに書きます。", "入力/出力はdata.csvに書きます。"),
    ("a.pm", "1;\n\n=head1 NAME\n\nひとことです。\n", "ひとことです。"),
    ("a.r", "f('あ # い\n\n# ひとこと", "ひとこと"),
    ("a.md", "<?php と書きます。", "￼ と書きます。"),
    ("a.go", "// 和を返す。\nfunc f() {} /* おわり */", "和を返す。|おわり"),
    (
        "a.unknown",
        "**そのまま**です。\n\n我们明天一起去图书馆看书吧。\n\nPlain English.",
        "**そのまま**です。",
    ),
]


@pytest.mark.parametrize(("name", "text", "expected"), CASES)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_only_prose_is_read(name, text, expected, line_end):
    prose = Prose(text.replace("\n", line_end), choose_format(name))
    assert "|".join(span.prose for span in prose.sentences) == expected


def test_the_editors_language_decides_unless_it_is_plain_text():
    assert choose_format("a.txt", "markdown") == "markdown"
    assert choose_format("a.re", "plaintext") == "review"
    assert choose_format("a.mdx", "markdown") == "mdx"
    assert choose_format("", "typescriptreact") == "tsx"


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("a.md", "鍵を**を**机の上に置きました。", "鍵**を**机の上に置きました。"),
        ("a.md", "**鍵を**を机の上に置きました。", "**鍵を**机の上に置きました。"),
        (
            "a.md",
            "> 大事な鍵を\r\n> を机の上に置きました。",
            "> 大事な鍵を\r\n> 机の上に置きました。",
        ),
        ("a.md", "早めに[連絡してくだ](a.html)い。", "早めに[連絡してくだ](a.html)さい。"),
        (
            "a.html",
            "<p>鍵を&#12434;机の上に置きました。</p>",
            "<p>鍵&#12434;机の上に置きました。</p>",
        ),
        (
            "a.txt",
            "雑誌と辞書｜意外《いがい》の本を借りた。",
            "雑誌と辞書｜意外《いがい》の本を借りた。",
        ),
        (
            "a.txt",
            "内容を確認する｜必要《ひつよう》あります。",
            "内容を確認する｜必要《ひつよう》があります。",
        ),
        ("a.txt", "資料をﾀﾞｳﾝﾛﾄﾞしてください．", "資料をﾀﾞｳﾝﾛｰﾄﾞしてください．"),
        ("a.txt", "鍵か\u3099か\u3099机の上にあります。", "鍵か\u3099机の上にあります。"),
    ],
)
def test_a_fix_never_harms_markup(checker, name, text, expected):
    assert fixed(checker, text, path=name) == expected


fragments = st.sampled_from(
    [
        *"あを字。、「」\n\r \t*_`$|\\{}[]()<>#%&:=-~\0\ufdd0\u2028😀",
        "\r\n",
        "```",
        "> ",
        "- ",
        "<b>",
        "</b>",
        "<!--",
        "-->",
        "&amp;",
        "《あ》",
        "｜",
        "@<b>{",
        "\\ruby{",
        "\\begin{",
        ".. ",
        "//",
        "/*",
        '"""',
        "](a)",
        "---\n",
    ]
)


@pytest.mark.parametrize("name", FORMATS)
@given(source=st.lists(fragments, max_size=40).map("".join))
def test_every_character_of_prose_maps_back_to_its_source(name, source):
    prose = Prose(source, name)
    assert len(prose.masked) == len(prose.text)
    for span in prose.sentences:
        assert not set(span.prose) & set(MARKS)
        placement = Placement(prose, span)
        for place, character in enumerate(span.prose):
            start, end = map(prose.to_source, placement.span(place, place + 1))
            if character in "あを字":
                assert source[start:end] == character
                if deletion := placement.edit(Edit(place, place + 1, "")):
                    assert (
                        source[prose.to_source(deletion.start) : prose.to_source(deletion.end)]
                        == character
                    )


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", "> " * 5000 + "あ"),
        ("a.md", "".join("  " * n + "- あ\n" for n in range(300))),
        ("a.tex", "{" * 5000 + "あ"),
    ],
    ids=["quotes", "lists", "braces"],
)
def test_deep_nesting_is_refused_by_name(checker, name, text):
    with pytest.raises(SeigoError, match=r"line \d+: .* nest deeper than the limit"):
        checker.check(text, path=name)


def test_thousands_of_nested_brackets_are_read(checker):
    text = "「" * 5000 + "あ" + "」" * 5000 + "\n\n鍵をを机の上に置きました。"
    assert [finding.start for finding in warnings(checker.check(text))] == [10005]


def test_comments_are_read_among_thousands_of_unclosed_tags():
    prose = Prose("<a>\n" * 5000 + "// ひとこと", "tsx")
    assert [span.prose for span in prose.sentences] == ["ひとこと"]


def test_signs_inside_a_fence_are_not_nesting():
    prose = Prose("```\n" + ">" * 120 + "\n" + "- " * 120 + "\n```\nひとこと", "markdown")
    assert [span.prose for span in prose.sentences] == ["ひとこと"]


def test_a_text_past_the_limit_is_refused(checker):
    with pytest.raises(SeigoError, match="limit of 10,000,000 characters"):
        checker.check("あ" * 10_000_001)


@pytest.mark.parametrize("name", ["a.ipynb", "a.json", "a.txt"])
def test_an_escaped_surrogate_pair_is_one_character(name):
    sentence = "𠮷田さんが来ました。"
    cell = {"cell_type": "markdown", "source": [sentence]}
    source = json.dumps({"cells": [cell]} if name == "a.ipynb" else sentence)
    [read] = Prose(source, choose_format(name, strings=True), strings=True).sentences
    assert read.prose.strip('"') == sentence
