"""Find a lone たり. It is legal, but careful writers give one to the parallel verb as well."""

from collections.abc import Sequence
from itertools import pairwise

from seigo.models.lexicon.analyser import Word
from seigo.models.lexicon.clauses import clauses

LISTING = ("たり", "だり")
LONGEST_CLAUSE = 10  # words
_PARALLEL_CASES = ("を", "が", "に")
_ENDS_LIST = ("など", "等", "とか", "といった")


def parallel_verb(words: Sequence[Word]) -> tuple[int, int] | None:
    """Find a verb that lacks its たり, as in 本を読んだり、映画を見ます.

    The verb must end the sentence, come next after its only たり, and take the same particle as the
    verb before that たり. The result is the verb's span, counted in words.
    """
    marks = [number for number, word in enumerate(words) if word.surface in LISTING]
    if len(marks) != 1 or not words[marks[0]].tag.startswith("助詞"):
        return None
    for first, second in pairwise(clauses(words)):
        if first.end != marks[0] or not (first.particles and second.particles):
            continue
        between = words[first.end + 1 : second.start]
        case, other = (words[each.particles[-1]].surface for each in (first, second))
        verb = next(
            (n for n in range(second.start, second.end) if words[n].tag[:2] == "動詞"), None
        )
        if (
            verb is not None
            and case == other
            and case in _PARALLEL_CASES
            and len(between) <= LONGEST_CLAUSE
            and not between[0].tag.startswith("助詞")
            and not any(word.surface in (*_ENDS_LIST, "は") for word in between)
            and all(word.tag.startswith("記号") for word in words[second.end :])
        ):
            return second.start, verb + 1
    return None
