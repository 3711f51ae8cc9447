"""Mined text in the forms that `seigo eval` and `seigo train` read."""

import json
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


def draft_record(typo: Typo, source: str, genre: str) -> dict[str, object]:
    """The corrected sentences as a passage, and how one of them first read."""
    before, after = typo.revision.before, typo.revision.after
    slip = {"line": len(before), "wrong": typo.wrong, "category": typo.category, "rule": typo.rule}
    lines = [*before, typo.right, *after]
    return {"source": source, "genre": genre, "typos": [slip], "lines": lines}


def json_line(record: dict[str, object]) -> str:
    """Nothing in it can steer a terminal, or be taken for the end of a line."""
    line = json.dumps(record, ensure_ascii=False)
    return "".join(each if each.isprintable() else json.dumps(each)[1:-1] for each in line) + "\n"


def corpus_text(documents: Iterable[list[str]], compress: bool) -> bytes:
    """A sentence on each line, and an empty line between documents."""
    text = "\n".join("".join(f"{each}\n" for each in document) for document in documents)
    data = text.encode(errors="replace")
    return lzma.compress(data, preset=1) if compress else data
