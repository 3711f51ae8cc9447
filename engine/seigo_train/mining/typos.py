"""Choose the corrections of typos among a repository's revisions, with what the history tells."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from seigo.models.lexicon.entries import Lexicon
from seigo.text.edits import difference
from seigo_train.mining.corrections import MinedCorrection, split_corrections
from seigo_train.mining.revisions import SentenceEdit
from seigo_train.mining.rules import MiningRule, category_of, rule_for

LONGEST_SENTENCE = 200  # characters
MOST_EDITS = 3  # in one sentence; with more, it is reworded
MOST_ALIKE = 3  # a commit that makes one replacement more often may change a term or a style
SMALL_CHANGE = 10  # sentences of a file; a commit that changes more does more than mend typos

# These hold even if the sentence changed in other places too.
_STRONG = {
    MiningRule.DOUBLED,
    MiningRule.SWAPPED,
    MiningRule.ROMAJI,
    MiningRule.HOMOPHONE,
    MiningRule.MISSPELT_LOANWORD,
}
# These hold if it changed nowhere else.
_FAIR = {MiningRule.CLASH, MiningRule.SCRAP}
# Nearly all of these are rewordings, unless the commit names a typo or changes nothing else.
_FAINT = {MiningRule.ENDING, MiningRule.KANJI}
_NAMES_TYPO = re.compile(
    "(?i)typo|誤字|脱字|衍字|誤記|誤植|誤変換|タイポ|たいぽ|(?:変換|入力|タイプ)ミス|てにをは"
).search


class Typo(NamedTuple):
    wrong: str
    right: str
    category: str
    rule: MiningRule
    is_sure: bool  # if not, it may well be a rewording
    is_alone: bool  # whether the commit left the rest of the sentence's words as they were
    revision: SentenceEdit


def _is_announced(revision: SentenceEdit) -> bool:
    is_small = max(revision.removed, revision.added) <= SMALL_CHANGE
    return is_small and bool(_NAMES_TYPO(revision.subject))


def _is_sure(rule: MiningRule, revision: SentenceEdit, is_alone: bool) -> bool:
    is_backed = rule in _FAIR or (rule not in _FAINT and _is_announced(revision))
    return rule in _STRONG or (is_alone and is_backed)


def _likeness(change: MinedCorrection) -> tuple[str, ...]:
    """What the replacements of one term have in common. A particle is known by its neighbours."""
    if min(map(len, change.replacement)) > 1:
        return change.replacement
    return change.before[-2:], change.typed, change.meant, change.after[:1]


def _is_changed_again(typo: Typo, later: list[SentenceEdit]) -> bool:
    """Whether another commit took the correction back, or changed the same place once more."""
    start, end, _ = difference(typo.right, typo.wrong)
    edits = (difference(each.old, each.new) for each in later)
    return any(edit.start <= end + 1 and start <= edit.end + 1 for edit in edits)


def _by_rules(revision: SentenceEdit, lexicon: Lexicon) -> Iterator[tuple[Typo, tuple[str, ...]]]:
    if len(revision.new) > LONGEST_SENTENCE or "\ufffd" in revision.old + revision.new:
        return
    changes = split_corrections(revision.old, revision.new)
    is_alone = len(changes) == 1
    is_telling = is_alone and (_is_announced(revision) or revision.removed == revision.added == 1)
    for change in changes if len(changes) <= MOST_EDITS else ():
        rule = rule_for(change, lexicon)
        if rule and (rule not in _FAINT or is_telling):
            about = category_of(change, rule), rule, _is_sure(rule, revision, is_alone), is_alone
            yield Typo(change.wrong, change.right, *about, revision), _likeness(change)


def choose_typos(revisions: Sequence[SentenceEdit], lexicon: Lexicon) -> Iterator[Typo]:
    """In the order of the revisions. None has a right side that is known to hold another typo."""
    found = [each for revision in revisions for each in _by_rules(revision, lexicon)]
    alike = Counter((typo.revision.commit, likeness) for typo, likeness in found)
    faulty = {typo.revision.old for typo, _ in found if typo.is_sure}
    given: Counter[tuple[str, tuple[str, ...]]] = Counter()
    later = defaultdict(list)
    for revision in revisions:
        later[revision.old].append(revision)
    for typo, likeness in found:
        is_final = typo.right not in faulty and not _is_changed_again(typo, later[typo.right])
        key = typo.revision.commit, likeness
        given[key] += is_final
        if is_final and given[key] <= MOST_ALIKE:
            yield typo if alike[key] <= MOST_ALIKE else typo._replace(is_sure=False)
