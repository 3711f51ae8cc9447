"""`seigo mine` writes the typo corrections in the history of Git repositories as pairs."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from seigo.cli.language import language_of_run
from seigo.cli.terminal import complain
from seigo.errors import SeigoError
from seigo.files.replacing import write_file
from seigo.models.model import open_model
from seigo.wording.phrase import Phrase
from seigo_train.mining.documents import Documents
from seigo_train.mining.records import corpus_text, json_line, pair_record
from seigo_train.mining.repository import Repository
from seigo_train.mining.revisions import find_revisions
from seigo_train.mining.typos import choose_typos

FOUND = Phrase(
    "{0}: 少し書き換えられた {2:,} 文から、{1:,} 組を見つけました",
    "{}: found {:,} pairs in {:,} revised sentences",
)
SHALLOW = Phrase(
    "{}: 浅いクローンのため、古い履歴は読んでいません。git fetch --unshallow で取得できます",
    "{}: the clone is shallow, so older commits were not read; git fetch --unshallow gets them",
)
UNREAD = Phrase("{}: {}: 読めない版を飛ばしました（{}）", "{}: {}: skipped a version ({})")
MORE_UNREAD = Phrase("{}: ほかの {:,} ファイルも同様です", "{}: and so in {:,} more files")
IS_FOLDER = Phrase(
    "{}: フォルダーです。書き出すファイルを指定してください", "{}: a folder; name a file to write"
)
NO_FOLDER = Phrase("{}: フォルダーが見つかりません", "{}: no such folder")
SAME_FILE = Phrase(
    "--output と --corpus には、別のファイルを指定してください",
    "--output and --corpus must be different files",
)
MOST_NAMED = 5  # Only so many of the files that could not be read are named.


def _name(folder: Path) -> str:
    folder = folder.resolve()
    return (folder.parent if folder.name == ".git" else folder).name.removesuffix(".git")


def _refuse_outputs(*paths: Path) -> None:
    """Refuse an output that cannot be written, before work that may take minutes."""
    for path in paths:
        if path.is_dir():
            raise SeigoError(IS_FOLDER.format(path))
        if not path.parent.is_dir():
            raise SeigoError(NO_FOLDER.format(path.parent))
    if len({path.resolve() for path in paths}) < len(paths):
        raise SeigoError(SAME_FILE)


def _gaps(documents: Documents, language: str) -> Iterator[str]:
    folder, unread = documents.repository.folder, list(documents.unread.items())
    if documents.repository.is_shallow:
        yield SHALLOW.say(language, folder)
    for path, cause in unread[:MOST_NAMED]:
        yield UNREAD.say(language, folder, path, cause)
    if unread[MOST_NAMED:]:
        yield MORE_UNREAD.say(language, folder, len(unread) - MOST_NAMED)


def run(arguments: Namespace) -> int:
    _refuse_outputs(*filter(None, (arguments.output, arguments.corpus_file)))
    repositories = [Repository(Path(path), arguments.revision) for path in arguments.paths]
    language, lexicon = language_of_run(arguments), open_model().lexicon
    lines: dict[tuple[str, str], str] = {}
    prose: list[list[str]] = []
    for repository in repositories:
        with repository:
            documents = Documents(repository, arguments.code)
            revisions = find_revisions(documents, arguments.context)
            prose += documents.present() if arguments.corpus_file else ()
        known = len(lines)
        for typo in choose_typos(revisions, lexicon):
            if typo.is_sure or arguments.all:
                record = pair_record(typo, _name(repository.folder))
                lines.setdefault((typo.wrong, typo.right), json_line(record))
        for gap in _gaps(documents, language):
            complain(gap)
        complain(FOUND.say(language, repository.folder, len(lines) - known, len(revisions)))
    if arguments.output:
        write_file(arguments.output, "".join(lines.values()).encode())
    else:
        print(*lines.values(), sep="", end="")
    if arguments.corpus_file:
        write_file(arguments.corpus_file, corpus_text(prose, arguments.corpus_file.suffix == ".xz"))
    return 0
