"""Mined text in the forms that `seigo eval` and `seigo train` read."""

import lzma
from collections.abc import Iterable

from seigo_train.mining.typos import Typo


def pair_record(typo: Typo, source: str) -> dict[str, object]:
    revision = typo.revision
    return {
        "wrong": typo.wrong,
        "right": typo.right,
        "category": typo.category,
        "source": source,
        "path": revision.path,
        "commit": revision.commit,
        "rule": typo.rule,
        "sure": typo.is_sure,
        "before": revision.before,
        "after": revision.after,
    }


def corpus_text(documents: Iterable[list[str]], compress: bool) -> bytes:
    """A sentence on each line, and an empty line between documents."""
    text = "\n".join("".join(f"{each}\n" for each in document) for document in documents)
    data = text.encode(errors="replace")
    return lzma.compress(data, preset=1) if compress else data
