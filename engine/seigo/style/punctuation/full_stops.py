"""A full stop that is lost within a paragraph, or at its end."""

import re
from collections.abc import Iterator
from itertools import pairwise

from seigo.models.lexicon.analyser import Word
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Wording
from seigo.style.letters import JAPANESE_LETTER
from seigo.style.linter import SentenceLinter
from seigo.style.nearby import NearbyLinter
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit
from seigo.text.mask import BREAK, CLOSE, INSIDE, STOPS
from seigo.text.register import is_casual, is_quoted
from seigo.text.sentences import ProseSpan
from seigo.text.symbols import SPACE

SHORTEST_SENTENCE = 5  # characters
LONGEST_PLAIN = 60  # Two plain sentences together have no more characters than this.

_DATA = read_data("punctuation")
_POLITE, _PLAIN = tuple(_DATA["polite_endings"]), tuple(_DATA["plain_endings"])
# These go on with the sentence, though the analyser may take them for the start of another.
_GOING_ON = "\u3000?(?:[がのねけ]|し(?!かし|たがって)|と(?!ころで)|で(?!は|も)|ごく|ごい|ます)"
_RUNS_ON = re.compile(rf"{any_of(_POLITE)}(?=\u3000?{JAPANESE_LETTER})(?!{_GOING_ON})")
_REQUEST = ("ください。", "下さい。", "お願いします。", "お願いいたします。")
_LEADING_IN = re.compile(any_of(_DATA["leading_in"]))
_NEXT_PARAGRAPH = re.compile(rf"[ \t]*\n\s*\n\u3000?(?:[A-Za-z「]|{JAPANESE_LETTER})|\s*\Z")
_STOPPED = re.compile(rf"[。．][{INSIDE}]*+(?:[{STOPS}]|$)")
_UNSTOPPED = re.compile(rf"{any_of(_POLITE)}[{INSIDE}]*+(?:[{STOPS}]|$)")

_MESSAGE = Wording(
    "句点が抜けているようです: 「{before}」→「{after}」",
    "A full stop seems to be lost: 「{before}」→「{after}」",
)
_WITHIN = Wording(
    "文はここで終わり、次の文が始まっています。", "One sentence ends here, and the next begins."
)
_AT_END = Wording(
    "この段落のほかの文には句点があります。", "The other sentences of this paragraph have one."
)


def _begins_sentence(word: Word) -> bool:
    if word.tag.startswith("名詞"):
        return not word.tag.startswith(("名詞,非自立", "名詞,接尾", "名詞,特殊")) and bool(
            word.reading
        )
    return word.tag.startswith(("接続詞", "副詞", "連体詞", "接頭詞"))


def _is_attributive(before: str, after: str, following: Word) -> bool:
    """Tell whether a polite ending may lead on to a noun, as it does in speeches and notices."""
    ending = next(filter(before.endswith, _DATA["attributive_endings"]), "")
    if not ending or after.startswith((SPACE, *_DATA["openers"])):
        return False
    if following.tag.startswith("接続詞"):
        return False
    # A clause that leads on to a noun has no topic of its own, and seldom leads to a word of time.
    is_apart = "は" in before or following.tag.startswith(("名詞,副詞可能", "接頭詞"))
    is_own_sentence = is_apart and ("は" in after or after.endswith(_REQUEST))
    return (
        len(before + after) > LONGEST_PLAIN
        or "、" in before
        or before.removesuffix(ending).endswith(tuple(_DATA["ceremonious"]))
        or after.startswith(tuple(_DATA["clause_heads"]))
        or not is_own_sentence
    )


class RunOnLinter(SentenceLinter):
    code = "punctuation"
    severity = "hint"
    marks_words = False

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        symbols = text.symbols
        ends = {found.end(): found.start() for found in _RUNS_ON.finditer(symbols.text)}
        if not ends or symbols.text[-1] != "。":
            return
        sentence = text.analysed
        words = zip(sentence.words, sentence.starts, strict=False)
        for (word, at), (following, next_at) in pairwise(w for w in words if w[0].surface != SPACE):
            end = at + len(word.surface)
            if end not in ends or ends[end] not in sentence.starts or end < SHORTEST_SENTENCE:
                continue
            if not word.tag.startswith(("助動詞", "動詞")) or not _begins_sentence(following):
                continue
            if len(symbols.text) - next_at <= SHORTEST_SENTENCE or is_quoted(symbols.text, end):
                continue
            before, after = symbols.text[:end], symbols.text[end:]
            if _is_attributive(before, after, following):
                continue
            start, stop = symbols.source_span(ends[end], end)
            fix = Edit(stop, symbols.starts[next_at], text.prose[-1])
            yield LintFinding(start, fix.end, _MESSAGE, _WITHIN, ((fix, 0.85),))

    def is_meant(self, start: int, end: int) -> bool:
        """A sentence that ends with its link or its emphasis may be quoted as a noun."""
        return self.document.prose.masked[end : end + 1] == CLOSE


class FullStopLinter(NearbyLinter[tuple[int, int, str]]):
    """Headings, items, cells, and lines that lead into a list or a picture need no full stop."""

    code = "punctuation"
    severity = "hint"
    marks_words = False

    @classmethod
    def read(cls, text: LintText) -> tuple[int, int, str] | None:
        """Return the span of the paragraph's last word, and the full stop that it lacks."""
        prose = text.prose.rstrip()
        if not prose.endswith(_POLITE + _PLAIN):
            return None
        stop = max(map(prose.rfind, "。．"))
        last = prose[stop + 1 :]
        if stop < SHORTEST_SENTENCE or len(last) < SHORTEST_SENTENCE or prose[stop - 1].isdigit():
            return None
        if _LEADING_IN.search(last) or is_casual(text.symbols.text) or last.lstrip()[0] in "※（(":
            return None
        ending = max(len(each) for each in _POLITE + _PLAIN if prose.endswith(each))
        return len(prose) - ending, len(prose), prose[stop]

    def judge(self, span: ProseSpan, facts: tuple[int, int, str]) -> Iterator[LintFinding]:
        document, (first, last), (start, end, stop) = self.document.prose, self.around(span), facts
        line_start = document.text.rfind("\n", first, span.start) + 1
        if document.text[span.end - 1] != span.prose[-1]:
            return  # The paragraph ends in markup.
        if line_start < span.start or document.masked[span.end : span.end + 1] not in ("", BREAK):
            return
        if not _NEXT_PARAGRAPH.match(document.text, span.end, last):
            return
        if (
            len(_UNSTOPPED.findall(document.masked, first, last))
            <= 1 + len(_STOPPED.findall(document.masked, first, last)) // 10
        ):
            yield LintFinding(start, end, _MESSAGE, _AT_END, ((Edit(end, end, stop), 0.85),))
