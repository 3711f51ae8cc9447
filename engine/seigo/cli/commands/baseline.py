"""`seigo baseline` records today's findings, or prunes the entries of those that are gone."""

import os
from argparse import Namespace
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from seigo.check.baseline.recording import Recording
from seigo.check.document import Check
from seigo.cli.running.run import Run
from seigo.cli.running.summary import Skip
from seigo.cli.running.targets import STANDARD_INPUT, Target
from seigo.config.baseline_file import BASELINE_FILE, baseline_places, nearest_baseline
from seigo.config.trust import repositories
from seigo.errors import SeigoError
from seigo.findings import Finding
from seigo.wording.phrase import Phrase

_NO_FILE = Phrase(
    "標準入力は記録できません。ファイルかフォルダーを指定してください",
    "standard input cannot be recorded; name files or folders",
)
_NO_BASELINE = Phrase(
    "ベースラインがありません。--prune を付けずに実行すると作れます",
    "there is no baseline to prune; run the command without --prune to make one",
)
_RECORDED = Phrase(
    "{0}: {1:,} 件の指摘を記録しています（追加 {2:,} 件、削除 {3:,} 件）",
    "{0}: {1:,} {4} recorded ({2:,} added, {3:,} removed)",
)


def _folder_of(target: Target) -> Path:
    return Path(os.path.abspath(target.name)).parent


def _new_baseline(target: Target) -> Path:
    """Choose the place of a first baseline, among those in which its document will look."""
    folder, settings_file = _folder_of(target), target.settings.file
    homes = [settings_file.parent] if settings_file else []
    homes += [*repositories(folder), Path.cwd(), Path(os.path.abspath(target.folder)), folder]
    places = baseline_places(folder)
    return next(place for home in homes if (place := home / BASELINE_FILE) in places)


def _in_every_view(files: Run, target: Target, check: Check, top: Path) -> Iterator[Finding]:
    """Yield the findings that the document has as it was named, alone, and in its whole project.

    The usual spellings differ between these, and a hook, CI and an editor each take another.
    """
    yield from check._with_baselined()
    own = target.folder and os.path.abspath(target.folder)
    for folder in sorted({"", str(top)} - {own}):
        again = files.finished(target._replace(folder=folder), check._document.source, check)
        yield from again._with_baselined()


def _write(files: Run, path: Path, recording: Recording) -> None:
    total, removed = recording.write()
    name = path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
    are = "finding is" if total == 1 else "findings are"
    files.notify(_RECORDED.say(files.language, name, total, recording.added, removed, are))


def run(arguments: Namespace) -> int:
    if STANDARD_INPUT in arguments.paths:
        raise SeigoError(_NO_FILE)
    files = Run(arguments)
    files.summary.counts_findings = False
    folders = [Path(os.path.abspath(path)) for path in arguments.paths if os.path.isdir(path)]
    found = [each.settings.baseline for each in files.targets]
    found += [nearest_baseline(baseline_places(folder)) for folder in folders]
    paths = set(filter(None, found))
    if not arguments.prune:
        paths |= {_new_baseline(each) for each in files.targets if not each.settings.baseline}
    elif not paths and not files.errors:
        raise SeigoError(_NO_BASELINE)
    recordings = {path: Recording(path, arguments.prune) for path in sorted(paths)}

    @cache
    def baseline_of(folder: Path) -> Path | None:
        return next(filter(recordings.__contains__, baseline_places(folder)), None)

    def is_excluded(file: Path) -> bool:
        skipped = files.summary.skipped
        return any(skipped.get(str(each)) is Skip.EXCLUDED for each in (file, *file.parents))

    for target, check in files.checks():
        if path := baseline_of(_folder_of(target)):
            findings = _in_every_view(files, target, check, path.parent)
            distinct = {(each.start, each.end, each.code): each for each in findings}
            recordings[path].add(target.name, check._document, distinct.values())
    for path, recording in recordings.items():
        for folder in folders:
            recording.drop_from(folder, is_excluded)
        if files.summary.checked or not files.errors:
            _write(files, path, recording)
    return files.finish()
