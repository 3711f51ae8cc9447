"""Texts and random edits for the tests that compare work after an edit with fresh work."""

from support import ROOT

EDITS = 30
PIECES = [*"あのを字。、「」（）\n\n a1", "", "", "", "\n\n", "\r\n", "文章です。"]
SIGNS = [*"`*#<>[]$|\\{}-=:%", "```", "<!--", "-->", "$$"]
SAMPLES = [path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("tests/snapshots/*"))]
FILLER = "会議は予定どおりに開かれました。資料は先に配ってあります。\n\n" * 150


def edited(chance, text, pieces):
    start = chance.randrange(len(text))
    return text[:start] + chance.choice(pieces) + text[start + chance.choice((0, 0, 1, 1, 5)) :]
