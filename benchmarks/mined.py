"""Build the mined training pairs, dev set and corpus from the repositories that model/ lists.

It writes train.jsonl, dev.jsonl, corpus/ and SOURCES.tsv, and prints what the verdicts say of each
rule. With --list, it only prints the pairs that have no verdict, each after its digest.
"""

import argparse
import csv
import json
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import percent, print_table

from seigo.errors import SeigoError
from seigo.files.replacing import write_file
from seigo.models.model import open_model
from seigo_train.mining.documents import Documents
from seigo_train.mining.records import corpus_text, draft_record, json_line, pair_record
from seigo_train.mining.repository import Repository
from seigo_train.mining.revisions import SentenceEdit, find_revisions
from seigo_train.mining.sets import dev_pairs, pair_digest, read_verdicts, training_pairs
from seigo_train.mining.typos import Typo, choose_typos
from seigo_train.overlap import HeldOut

MODEL = Path(__file__).parent.parent / "model"
CONTEXT = {"dev": 20, "train": 5}  # sentences on either side


@dataclass(frozen=True)
class Source:
    """A row of repositories.tsv, and where its text is."""

    repository: str
    commit: str
    use: str
    genre: str
    licence: str
    clones: Path
    work: Path

    @property
    def file_name(self) -> str:
        return self.repository.replace("/", "+")

    @property
    def corpus_name(self) -> str:
        """The genre comes first, for the patterns of a recipe."""
        return f"{self.genre}-{self.file_name}.txt.xz"

    def _kept(self, kind: str, read: Callable[[Documents], list[Any]]) -> list[Any]:
        """Git is read only once, so that a change of the rules is quick to try."""
        path = self.work / f"{self.file_name}.{self.commit[:12]}.{kind}.json"
        if not path.exists():
            with Repository(self.clones / self.repository, self.commit) as repository:
                write_file(path, json.dumps(read(Documents(repository))).encode())
        return json.loads(path.read_bytes())

    def typos(self) -> list[Typo]:
        rows = self._kept("revisions", lambda each: find_revisions(each, CONTEXT[self.use]))
        return list(choose_typos([SentenceEdit(*row) for row in rows], open_model().lexicon))

    def prose(self) -> list[list[str]]:
        return self._kept("prose", lambda each: list(each.present()))


def earlier_dev_sets(folder: Path) -> HeldOut:
    held = HeldOut()
    paths = sorted(folder.glob("*dev*"))
    if not paths:
        raise SeigoError(f"{folder}: it holds no dev sets")
    for path in paths:
        for line in filter(None, path.read_text(encoding="utf-8").split("\n")):
            hold(held, json.loads(line) if path.suffix == ".jsonl" else {"lines": [line]})
    return held


def hold(held: HeldOut, record: dict[str, Any]) -> None:
    """The record is a pair or a draft."""
    if "right" in record:
        held.add_pair(record["wrong"], record["right"])
    for line in record.get("lines", ()):
        held.add_sentence(line)
    for typo in record.get("typos", ()):
        held.add_pair(typo["wrong"], record["lines"][typo["line"]])


def write_records(path: Path, records: list[dict[str, object]]) -> None:
    write_file(path, "".join(map(json_line, records)).encode())
    print(f"{path.name}: {len(records):,} pairs of {len({r['source'] for r in records})} sources")


def training_record(source: Source, typo: Typo, held: HeldOut) -> dict[str, object]:
    sides = {side: getattr(typo.revision, side) for side in ("before", "after")}
    kept = {side: [each for each in lines if each not in held] for side, lines in sides.items()}
    return pair_record(typo, source.repository) | kept | {"genre": source.genre}


def write_corpus(folder: Path, sources: list[Source], held: HeldOut) -> None:
    folder.mkdir(exist_ok=True)
    if stale := set(folder.iterdir()) - {folder / source.corpus_name for source in sources}:
        raise SeigoError(f"{min(stale)}: not of a listed training repository; remove it")
    characters = 0
    for source in sources:
        kept = ([each for each in document if each not in held] for document in source.prose())
        if documents := list(filter(None, kept)):
            write_file(folder / source.corpus_name, corpus_text(documents, compress=True))
            characters += sum(len(each) for document in documents for each in document)
    print(f"corpus: {characters:,} characters")


def write_credits(path: Path, sources: list[Source]) -> None:
    rows = (
        f"{each.repository}\t{each.commit}\t{each.licence}\t"
        f"{each.repository.partition('/')[0]} and contributors\n"
        for each in sources
    )
    write_file(path, ("origin\tcommit\tlicence\tcredit\n" + "".join(rows)).encode())


def rule_rows(typos: list[Typo], verdicts: dict[str, bool]) -> Iterator[list[str]]:
    counts: dict[str, Counter[tuple[bool, bool]]] = defaultdict(Counter)
    for key, typo in {pair_digest(typo): typo for typo in typos}.items():
        for group in (typo.rule, "all") if key in verdicts else ():
            counts[group][typo.is_sure, verdicts[key]] += 1
    for group, own in sorted(counts.items()):
        row = [group]
        for is_sure in (True, False):
            judged = own[is_sure, True] + own[is_sure, False]
            row += [f"{judged:,}", percent(own[is_sure, True] / judged) if judged else "-"]
        yield row


def build(
    typos: dict[Source, list[Typo]], verdicts: dict[str, bool], held: HeldOut, output: Path
) -> None:
    dev, train = ([each for each in typos if each.use == use] for use in ("dev", "train"))
    drafts = {
        key: draft_record(typo, source.repository, source.genre)
        for source in dev
        for key, typo in dev_pairs(typos[source], verdicts).items()
    }
    for draft in drafts.values():
        hold(held, draft)
    pairs = {
        key: training_record(source, typo, held)
        for source in train
        for key, typo in training_pairs(typos[source], verdicts).items()
        if typo.wrong not in held and typo.right not in held
    }
    print(f"read: {sum(key in verdicts for key in pairs):,} of the training pairs")
    write_records(output / "dev.jsonl", list(drafts.values()))
    write_records(output / "train.jsonl", list(pairs.values()))
    write_corpus(output / "corpus", train, held)
    write_credits(output / "SOURCES.tsv", train)
    mined = [typo for own in typos.values() for typo in own]
    print_table(["rule", "sure", "typos", "doubtful", "typos"], list(rule_rows(mined, verdicts)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder whose typos/ has the other dev sets")
    parser.add_argument("clones", type=Path, help="the folder with each clone at OWNER/NAME")
    parser.add_argument("output", type=Path)
    parser.add_argument(
        "--work", type=Path, default=Path("build/mined"), help="keeps what Git gave"
    )
    parser.add_argument("--list", action="store_true")
    arguments = parser.parse_args()
    held, verdicts = (
        earlier_dev_sets(arguments.data / "typos"),
        read_verdicts(MODEL / "verdicts.tsv"),
    )
    for folder in (arguments.output, arguments.work):
        folder.mkdir(parents=True, exist_ok=True)
    with (MODEL / "repositories.tsv").open(encoding="utf-8", newline="") as lines:
        rows = list(csv.DictReader(lines, delimiter="\t"))
    sources = [Source(**row, clones=arguments.clones, work=arguments.work) for row in rows]
    typos = {source: source.typos() for source in sources}
    if not arguments.list:
        build(typos, verdicts, held, arguments.output)
        return
    for source in sources:
        for typo in typos[source]:
            if (key := pair_digest(typo)) not in verdicts:
                print(key, source.use, typo.rule, typo.wrong, typo.right, sep="\t")


if __name__ == "__main__":
    try:
        main()
    except SeigoError as error:
        sys.exit(str(error))
