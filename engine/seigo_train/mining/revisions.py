"""Find the sentences that a repository's commits changed a little, for whatever reason."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein
from rapidfuzz.process import extractOne

from seigo.text.changed_span import changed_span
from seigo.text.scripts import JAPANESE
from seigo_train.alignment import run_edits
from seigo_train.mining.documents import HAS_HIRAGANA, Documents
from seigo_train.mining.repository import Commit

MOST_FILES = 200  # a commit that changes more is a program's work
MOST_SENTENCES = 600  # a file in which more have changed is rewritten, or wrapped anew
FARTHEST = 14  # the edit distance between the two versions of a sentence
SHORTEST = 6  # characters
LONG_FILE = 30_000  # characters; of a longer file, only the lines around the changes are parsed
MARGIN = 50  # lines on either side of a change

# Their files make no sense in parts.
_WHOLE_FORMATS = ("notebook", "json")

_PIECE_END = re.compile("[。．]")
_IS_FENCE = re.compile(" *(?:```|~~~)").match
_HAS_JAPANESE = re.compile(f"[{JAPANESE}]").search
_LEFTOVER_ROMAJI = re.compile("[a-zａ-ｚ]").fullmatch


class SentenceEdit(NamedTuple):
    """Two versions of a sentence."""

    old: str
    new: str
    commit: str
    subject: str
    path: str
    removed: int  # how many sentences of the file the commit changed or removed
    added: int  # and how many it changed or added
    before: list[str]  # the sentences around the new one
    after: list[str]


def _lacking(items: list[str], others: list[str]) -> list[str]:
    known = set(others)
    return [item for item in dict.fromkeys(items) if item not in known]


def _near_pairs(removed: list[str], added: list[str]) -> Iterator[tuple[str, str]]:
    """Each removed text with the nearest added one, if they differ a little in their Japanese."""
    if max(len(removed), len(added)) > MOST_SENTENCES:
        return
    for old in removed:
        limit = min(FARTHEST, len(old) // 3)
        found = extractOne(old, added, scorer=Levenshtein.distance, score_cutoff=limit)
        if found and len(old) >= SHORTEST:
            changes = (old[start:end] + text for start, end, text in run_edits(old, found[0]))
            if any(_HAS_JAPANESE(each) or _LEFTOVER_ROMAJI(each) for each in changes):
                yield old, found[0]


def _changed_pieces(lines: list[str], others: list[str]) -> list[str]:
    """Roughly the sentences of the lines that the other version lacks, with their markup."""
    changed = filter(HAS_HIRAGANA, set(lines).difference(others))
    return sorted(piece.strip() for line in changed for piece in _PIECE_END.split(line))


def _rough_pairs(old_text: str, new_text: str) -> set[tuple[str, str]]:
    stretch = changed_span(old_text, new_text)
    start = old_text.rfind("\n", 0, stretch.start) + 1
    end = old_text.find("\n", stretch.old_end) + 1 or len(old_text)
    old_lines = old_text[start:end].split("\n")
    new_lines = new_text[start : end + stretch.growth].split("\n")
    old, new = _changed_pieces(old_lines, new_lines), _changed_pieces(new_lines, old_lines)
    return set(_near_pairs(_lacking(old, new), _lacking(new, old)))


def _abridged(old_text: str, new_text: str) -> tuple[str, str]:
    """Both texts without the paragraphs that are far from any change.

    The fences of code blocks stay, or the prose after a cut could be taken for code.
    """
    old, new = old_text.split("\n"), new_text.split("\n")
    for block in reversed(Indel.opcodes(old, new).as_matching_blocks()):
        inner = range(MARGIN * bool(block.a), block.size - MARGIN)
        blanks = (n for n in inner if not old[block.a + n].strip())
        if (first := next(blanks, None)) is not None:
            last = next(n for n in reversed(inner) if not old[block.a + n].strip())
            fences = list(filter(_IS_FENCE, old[block.a + first : block.a + last]))
            old[block.a + first : block.a + last] = new[block.b + first : block.b + last] = fences
    return "\n".join(old), "\n".join(new)


def _in_file(
    documents: Documents, commit: Commit, path: str, texts: tuple[str, str], context: int
) -> Iterator[SentenceEdit]:
    if len(texts[1]) > LONG_FILE and documents.format_of(path) not in _WHOLE_FORMATS:
        texts = _abridged(*texts)
    earlier, later = (documents.sentences(path, text) for text in texts)
    removed, added = _lacking(earlier, later), _lacking(later, earlier)
    for old, new in _near_pairs(removed, added):
        place = later.index(new)
        around = later[max(place - context, 0) : place], later[place + 1 : place + 1 + context]
        yield SentenceEdit(
            old, new, commit.id, commit.subject, path, len(removed), len(added), *around
        )


def find_revisions(documents: Documents, context: int) -> list[SentenceEdit]:
    """In the order of the history, each with up to `context` sentences on either side.

    A file is parsed only if its lines show a small edit that has not been seen before.
    """
    revisions: dict[tuple[str, str], SentenceEdit] = {}
    seen: set[tuple[str, str]] = set()
    for commit in documents.repository.commits():
        files = [file for file in commit.files if documents.format_of(file.path)]
        for path, old, new in files if len(files) <= MOST_FILES else ():
            texts = documents.text(path, old), documents.text(path, new)
            if rough := _rough_pairs(*texts) - seen:
                seen |= rough
                for revision in _in_file(documents, commit, path, texts, context):
                    revisions.setdefault((revision.old, revision.new), revision)
    return list(revisions.values())
