"""Propose to delete what editing left behind: a phrase that recurs, or a run of extra words."""

from collections.abc import Iterator

import numpy as np

from seigo.models.language_model import Label
from seigo.pipeline.candidates import Candidate, Origin
from seigo.pipeline.sentence import Sentence
from seigo.text.edits import Edit

LONGEST_PHRASE = 5  # This is counted in words.
REACH = 20  # A phrase recurs if its twin is within so many symbols.
LONGEST_RUN = 10
_ARGUMENT_PARTICLES = ("は", "が", "を", "に")  # Others, such as と and の, may come in a row.
_CLAUSE_ENDS = ("動詞,自立", "形容詞,自立", "助動詞", "記号")


def leftovers(sentence: Sentence, offset: int) -> Iterator[tuple[Edit, Origin]]:
    text, starts, number = sentence.text, sentence.starts, sentence.word_at(offset)
    for first in range(max(number - LONGEST_PHRASE + 1, 0), number + 1):
        start = starts[first]
        for end in starts[number + 1 : first + LONGEST_PHRASE + 1]:
            phrase = text[start:end]
            beside = text[max(start - REACH, 0) : start], text[end : end + REACH]
            if len(phrase) > 1 and any(phrase in side for side in beside):
                yield Edit(start, end, ""), Origin.RECURRING
    extra = sentence.reading.labels[: len(text), Label.EXTRA]
    is_alike = extra > extra[offset] - np.log(3)
    start, end = offset, offset + 1
    while start and is_alike[start - 1]:
        start -= 1
    while end < len(text) and is_alike[end]:
        end += 1
    if 2 < end - start <= LONGEST_RUN and start not in starts:
        yield Edit(start, end, ""), Origin.CONTEXT


def repeats_an_argument(candidate: Candidate) -> bool:
    """Tell whether the edit deletes a noun with its particle, which its clause holds twice."""
    sentence, (start, end, inserted) = candidate.sentence, candidate.edit
    text, phrase, starts = sentence.text, candidate.removed, sentence.starts
    if inserted or not phrase.endswith(_ARGUMENT_PARTICLES) or not {start, end} <= set(starts):
        return False
    words = sentence.words[starts.index(start) : starts.index(end)]
    if not (words[0].tag.startswith("名詞") and words[-1].tag.startswith("助詞")):
        return False
    earlier = text.rfind(phrase, max(start - REACH, 0), start)
    later = text.find(phrase, end, end + REACH)
    gaps = [(earlier + len(phrase), start)] * (earlier >= 0) + [(end, later)] * (later >= 0)
    between = (sentence.words[sentence.word_at(a) : sentence.word_at(b)] for a, b in gaps)
    return any(not any(word.tag.startswith(_CLAUSE_ENDS) for word in some) for some in between)
