"""Choose the pairs of the training set and of the dev set, by the rules and by verdicts.

A file of verdicts holds no sentences. Each line has a pair's digest, a tab, and `typo` or `other`.
A line that begins with # is a comment.
"""

from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path

from seigo.errors import SeigoError
from seigo.text.edits import difference
from seigo.text.symbols import fold
from seigo_train.mining.typos import Typo
from seigo_train.ranking.judgements import digest

MOST_DEV_PAIRS = 100  # of one repository, so that no writer decides the score
NEAR = 3  # characters on either side of a typo that tell it from another

_IS_TYPO = {"typo": True, "other": False}


def pair_digest(typo: Typo) -> str:
    return digest(f"{fold(typo.wrong)}\t{fold(typo.right)}")


def read_verdicts(path: Path) -> dict[str, bool]:
    """For each digest, whether the pair is a typo that a reader could see."""
    verdicts = {}
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            key, _, verdict = line.strip().partition("\t")
            if verdict not in _IS_TYPO:
                raise SeigoError(f"{path}:{number}: expected a digest, a tab, and typo or other")
            verdicts[key] = _IS_TYPO[verdict]
    return verdicts


def _distinct(pairs: Mapping[str, Typo]) -> dict[str, Typo]:
    """One of each typo. A site repeats a sentence in its feeds and lists, with more around it."""
    first: dict[tuple[str, ...], str] = {}
    for key in sorted(pairs, key=lambda key: (len(pairs[key].wrong), key)):
        wrong = fold(pairs[key].wrong)
        start, end, meant = difference(wrong, fold(pairs[key].right))
        first.setdefault((wrong[max(start - NEAR, 0) : end + NEAR], meant), key)
    return {key: pairs[key] for key in sorted(first.values())}


def training_pairs(typos: Iterable[Typo], verdicts: Mapping[str, bool]) -> dict[str, Typo]:
    """By their digests. A verdict decides; without one, the rules do."""
    pairs = {pair_digest(typo): typo for typo in typos}
    return _distinct({key: typo for key, typo in pairs.items() if verdicts.get(key, typo.is_sure)})


def dev_pairs(typos: Iterable[Typo], verdicts: Mapping[str, bool]) -> dict[str, Typo]:
    """Of one repository. Each needs a verdict. The order of the digests makes a random sample."""
    pairs = {key: typo for typo in typos if verdicts.get(key := pair_digest(typo))}
    return dict(islice(_distinct(pairs).items(), MOST_DEV_PAIRS))
