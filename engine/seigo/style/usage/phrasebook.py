"""Read a data file's rules of wording, and turn their matches into findings."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from seigo.models.lexicon.analyser import Word, surface_of
from seigo.style.facts import LintText
from seigo.style.findings import LintFinding, Severity, Wording
from seigo.style.usage.inflection import inflected
from seigo.style.usage.patterns import Borders, Pattern, Term, keys_in, matches, parse
from seigo.text.data_files import any_of, read_data
from seigo.text.edits import Edit
from seigo.text.scripts import kanji_in

CONFIDENCE = 0.8  # shared by a finding's fixes

_NAME = re.compile(r"<(\w+)>")


class Advice(NamedTuple):
    problem: Wording
    reason: Wording
    severity: Severity | None = None


class WordingRule(NamedTuple):
    pattern: Pattern
    advice: Advice
    needs: list[frozenset[str]]  # a sentence must have a key of each


def with_words(problem: Wording, has_fix: bool) -> Wording:
    """Make a message that names the problem, and shows the marked words and their fix."""
    words = "「{before}」→「{after}」" if has_fix else "「{before}」"
    return Wording(*(f"{each}: {words}" for each in problem))


def _edit(text: LintText, first: int, end: int, term: Term, new: str) -> Edit | None:
    """Replace the words `first:end`, and inflect the replacement as the last of them is."""
    _, words, starts, _ = text.analysed
    last, taken = words[end - 1], 0
    spellings, head = term.choice.spellings, surface_of(words[first : end - 1])
    is_inflected = last.surface != last.base and (
        head + last.base in spellings or head + last.surface not in spellings
    )
    if new and is_inflected:
        if not (form := inflected(new, words, end - 1)):
            return None
        new, taken = form
    start, stop = text.symbols.source_span(starts[first], starts[end] + taken)
    leaves_two_spaces = (
        not new and start and (text.prose[start - 1] + text.prose[stop : stop + 1]).isspace()
    )
    return Edit(start, min(stop + bool(leaves_two_spaces), len(text.prose)), new)


def finding(text: LintText, pattern: Pattern, borders: Borders, advice: Advice) -> LintFinding:
    """Mark a match with the endings of its last word. Each replacement is a fix of its own."""
    _, words, starts, _ = text.analysed
    spans = list(zip(pattern, borders, borders[1:], strict=False))
    marked = [(first, end) for term, first, end in spans if not term.is_context]
    end = marked[-1][1]
    while end < len(words) and _is_ending(words[end - 1], words[end]):
        end += 1
    edits = [_edit(text, a, b, term, new) for term, a, b in spans for new in term.replacements]
    found = [edit for edit in edits if edit]
    fixes = tuple((edit, CONFIDENCE / len(found)) for edit in found)
    start, stop = text.symbols.source_span(starts[marked[0][0]], starts[end])
    message = with_words(advice.problem, bool(fixes))
    stop = max([stop, *(edit.end for edit in found)])
    return LintFinding(start, stop, message, advice.reason, fixes, severity=advice.severity)


def _is_ending(word: Word, following: Word) -> bool:
    is_unfinished = any(form in word.tag for form in ("未然", "連用", "仮定"))
    return is_unfinished and following.tag.startswith(("助動詞", "動詞,接尾", "助詞,接続助詞"))


@cache
def _about_wording() -> re.Pattern[str]:
    lists = read_data("misspellings")["about_mistakes"], read_data("wording")["about_wording"]
    return re.compile(any_of(word for words in lists for word in words))


def reported(text: LintText, findings: Iterable[LintFinding]) -> Iterator[LintFinding]:
    """Keep the first of findings that overlap, and none in a title or a quoted example."""
    kept: list[LintFinding] = []
    for each in findings:
        if any(fix.apply(text.prose) == text.prose for fix, _ in each.fixes):
            continue  # The analyser took the right word for a wrong one, as 担いで for 担う.
        head = text.prose[: each.start]
        is_quoted, is_title = (head.count(a) > head.count(b) for a, b in ("「」", "『』"))
        if is_title or (is_quoted and _about_wording().search(text.prose)):
            continue
        if not any(other.start < each.end and each.start < other.end for other in kept):
            kept.append(each)
            yield each


def _rarity(term: Term) -> int:
    """Guess how seldom a term matches: kanji and long spellings are rarer than short kana."""
    return min(min(len(key), 2) + 2 * len(kanji_in(key)) for key in term.choice.keys)


class Phrasebook:
    """Finds rules by the keys of a sentence, so that their number costs no time."""

    def __init__(self, name: str, section: str = "group") -> None:
        data = read_data(name)
        self._names: dict[str, str] = read_data("wording")["names"] | data.get("names", {})
        self.rules: list[WordingRule] = []
        self._by_key: dict[str, list[int]] = defaultdict(list)
        rarity = cache(_rarity)
        for group in data[section]:
            problem = Wording(*group.get("problem", data.get("problem")))
            advice = Advice(problem, Wording(*group["reason"]), group.get("severity"))
            for source in group["patterns"].strip().split("\n"):
                pattern = parse(self._expanded(source))
                spelt = [term for term in pattern if term.is_spelt_out]
                for key in max(spelt, key=rarity).choice.keys:
                    self._by_key[key].append(len(self.rules))
                self.rules.append(
                    WordingRule(pattern, advice, [term.choice.keys for term in spelt])
                )
        self._keys = frozenset(self._by_key)

    def _expanded(self, source: str) -> str:
        return _NAME.sub(lambda name: self._expanded(self._names[name[1]]), source)

    def rules_for(self, text: LintText) -> list[WordingRule]:
        """Return the rules that may match, in the file's order."""
        keys = keys_in(text)
        numbers = sorted({number for key in keys & self._keys for number in self._by_key[key]})
        rules = (self.rules[number] for number in numbers)
        return [rule for rule in rules if not any(map(keys.isdisjoint, rule.needs))]

    def findings(self, text: LintText) -> Iterator[LintFinding]:
        words: Sequence[Word] = text.analysed.words
        for pattern, advice, _ in self.rules_for(text):
            for borders in matches(pattern, words):
                yield finding(text, pattern, borders, advice)


open_phrasebook = cache(Phrasebook)
