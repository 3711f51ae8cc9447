"""Garbled set phrases, such as 取り付く暇もない."""

from collections.abc import Iterator
from itertools import chain

from seigo.style.facts import LintText
from seigo.style.findings import LintFinding
from seigo.style.linter import SentenceLinter
from seigo.style.usage.near_misses import is_kindred, misses, right_word, sounds_like
from seigo.style.usage.phrasebook import finding, open_phrasebook, reported
from seigo.style.usage.set_phrases import in_set_phrases


def _in_common_idioms(text: LintText) -> Iterator[LintFinding]:
    for section in ("any_word", "kindred_word"):
        for frame, advice, _ in open_phrasebook("idiom_frames", section).rules_for(text):
            right = right_word(frame)
            for borders, word in misses(text, frame):
                if section == "any_word" or is_kindred(word, right) or sounds_like(word, right):
                    yield finding(text, frame, borders, advice)


class IdiomLinter(SentenceLinter):
    code = "idiom"
    severity = "hint"

    @classmethod
    def lint(cls, text: LintText) -> Iterator[LintFinding]:
        known = open_phrasebook("garbled_idioms").findings(text)
        return reported(text, chain(known, _in_common_idioms(text), in_set_phrases(text)))
