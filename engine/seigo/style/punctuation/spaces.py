"""A space inside a word, as text that was once wrapped or copied from a PDF has."""

import re
from collections.abc import Iterator

from seigo.style.analysed import Analysed
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.linter import SentenceLinter
from seigo.text.edits import Edit
from seigo.text.scripts import HIRAGANA, TERM, is_japanese
from seigo.text.symbols import SPACE

MOST_SPACES = 2  # A sentence with more parts its words on purpose.
RAREST_WORD = 20  # uses in the lexicon

_SENTENCE_END = re.compile("[。！？]|[すたんい]$")
# A name's reading has a space after the family name.
_READING = re.compile(f"（[{HIRAGANA}ー]+$")
_SPLIT = re.compile(r"\S\s\S")
_MESSAGE = Wording(
    "語の途中に空白があります: 「{before}」→「{after}」",
    "A space inside a word: 「{before}」→「{after}」",
)
_REASON = Wording(
    "改行を消した跡や、PDFからのコピーでよく紛れ込みます。",
    "It is often left by a removed line break, or by copying from a PDF.",
)


def _split_word(text: LintText, at: int) -> tuple[int, int] | None:
    """Return the span of the word that the space at this symbol splits, if it splits one."""
    spaced = text.analysed
    joined = Analysed.of(spaced.text[:at] + spaced.text[at + 1 :])
    number = next(n for n, start in enumerate(joined.starts) if start > at) - 1
    word, start, end = joined.words[number], joined.starts[number], joined.starts[number + 1]
    if start == at:
        last = joined.words[number - 1]
        is_ending = word.tag.startswith(("助動詞", "動詞,接尾")) or word.surface == "て"
        is_stem = last.tag.startswith(("動詞", "助動詞")) and last.surface != last.base
        return (joined.starts[number - 1], end + 1) if is_ending and is_stem else None
    if word.is_name or text.model.lexicon.count(word.surface) < RAREST_WORD:
        return None
    halves = Analysed.of(spaced.text[:at]).words[-1], Analysed.of(spaced.text[at + 1 :]).words[0]
    parts = spaced.text[start:at], spaced.text[at + 1 : end + 1]
    counts = [text.model.lexicon.count(part) for part in parts]
    is_loanword = min(map(len, parts)) > 2 and max(counts) >= RAREST_WORD and parts[1][0] != "ー"
    if all(map(TERM.fullmatch, parts)) and (all(counts) or is_loanword):
        return None  # A compound may be written as two words.
    following = spaced.text[end + 1 : end + 2]
    if _READING.search(spaced.text, 0, at) or not (start or is_japanese(following)):
        return None
    if any(half.is_name and len(half.surface) > 1 for half in halves):
        return None
    return start, end + 1


class SplitWordLinter(SentenceLinter):
    """Titles and labels are left alone, as they space their letters for the look of it."""

    code = "punctuation"
    marks_words = False

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        symbols = text.symbols
        if not 0 < symbols.text.count(SPACE) <= MOST_SPACES:
            return
        if not _SENTENCE_END.search(symbols.text):
            return
        for space in re.finditer(SPACE, symbols.text):
            start, end = symbols.source_span(*space.span())
            if end - start == 1 and (word := _split_word(text, space.start())):
                fixes = ((Edit(start, end, ""), 0.9),)
                yield LintFinding(*symbols.source_span(*word), _MESSAGE, _REASON, fixes)

    def is_meant(self, start: int, end: int) -> bool:
        """Markup such as ** may need a space beside it."""
        return not _SPLIT.search(self.document.prose.text, start, end)
