"""Texts and random edits for the tests that compare work after an edit with fresh work."""

import random

from generated import GRAMMARS, every_template
from support import ROOT

from seigo.text.formats import choose_format

EDITS = 30
PIECES = [*"あのを字。、「」（）\n\n a1", "", "", "", "\n\n", "\r\n", "文章です。"]
SIGNS = [*"`*#<>[]$|\\{}-=:%", "```", "<!--", "-->", "$$"]
ORDINARY_SIGNS = ["*", "`", "[", "](", "#", "-", "|", "<", ">", "$", "\\", "\n"]
_OF_HTML = [
    *("<!--", "-->", "<pre>", "</pre>", "<code>", "</code>", '<a b="', '">', "{{", "}}", "<?php "),
    *("<blockquote>", "</blockquote>", "<my-tab>", "</my-tab>", "<h2>誤字</h2>", "<h2>手順</h2>"),
]
_OF_MARKDOWN = [
    *("\n```\n", "\n  ```\n", "\n- ", "\n> ", "\n:::quote\n", "\n:::\n", "\n---\n", "\n    "),
    *("[資料]", "\n\n[資料]: a\n\n", "\n## 誤字\n", "\n## 手順\n", *_OF_HTML),
]
# These pieces open, close or define something for distant text.
FAR_SIGNS = {
    "text": ["\n> ", "\n\n悪い例\n\n", "良い例", "\n-----Original Message-----\n"],
    "markdown": _OF_MARKDOWN,
    "mdx": ["\n\nimport {", *_OF_MARKDOWN],
    "html": _OF_HTML,
    "latex": [
        *("\\begin{verbatim}", "\\end{verbatim}", "\\begin{quote}", "\\end{quote}", "\\ref{", "}"),
        *("\\footnote{", "\\odd[", "\\iffalse ", "\\fi ", "\\section{誤字}"),
    ],
    "review": ["\n//list[a][b]{\n", "\n//quote{\n", "\n//}\n", "\n== 誤字\n"],
    "asciidoc": ["\n----\n", "\n////\n", "\n[source]\n", "\n[quote]\n", "\n====\n", "\n____\n"],
    "org": ["\n#+begin_src\n", "\n#+end_src\n", "\n#+begin_quote\n", "\n#+end_quote\n", "\n* "],
    "typst": ["#odd(", ")", "#quote[", "]", "/*", "*/", "```", '#"', '"', "#let a = "],
}
SAMPLES = [path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("tests/snapshots/*"))]
FILLER = "会議は予定どおりに開かれました。資料は先に配ってあります。\n\n" * 150


def versions(name):
    """Yield the versions of a long text in a format, as signs are typed, broken and taken back."""
    chance = random.Random(name)
    grammars = [each for each in GRAMMARS.values() if choose_format(each.file) == name]
    parts = [every_template(each)[0].text for each in grammars] + SAMPLES
    for _ in range(4):
        far = chance.sample(FAR_SIGNS[name], 4)
        text = "".join(f"{chance.choice(parts)[:900]}\n\n{FILLER[:620]}" for _ in range(9))
        for _ in range(3):
            text = edited(chance, text, far)
        yield text
        for _ in range(EDITS // 2):
            near = max(text.find(chance.choice(far), chance.randrange(len(text))) - 2, 0)
            start = near if near and chance.random() < 0.5 else chance.randrange(len(text) - 9)
            pieces = chance.choice((PIECES, SIGNS, ORDINARY_SIGNS, far))
            new = text[:start] + edited(chance, text[start : start + 9], pieces) + text[start + 9 :]
            yield new
            yield (text := chance.choice((text, new)))


def edited(chance, text, pieces):
    start = chance.randrange(len(text))
    return text[:start] + chance.choice(pieces) + text[start + chance.choice((0, 0, 1, 1, 5)) :]
