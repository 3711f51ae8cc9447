"""Check the files of the workspace that are not open."""

import asyncio
from collections import Counter
from functools import partial
from pathlib import Path

from seigo import Project, SeigoError
from seigo_ls.positions import Text
from seigo_ls.progress import Progress
from seigo_ls.publishing import diagnostic, publish_file
from seigo_ls.server import Server
from seigo_ls.uris import file_path

_SUMMARY = (
    "{files} 個のファイルをチェックしました。警告は {warnings} 件です。",
    "Checked {files} files: {warnings} warnings.",
)
_INSTALLED = (
    "インストール済み・外部のコード {} 件はスキップしました。",
    " Skipped {} installed or vendored folders and files.",
)
_UNREAD = (
    "読めなかったファイルが {count} 個あります: {first}",
    "{count} files could not be read: {first}",
)


async def _check_file(server: Server, project: Project, path: Path, content: str) -> int:
    """Check a file, publish its findings unless it is open, and return its number of warnings."""
    off_loop, uri = server.scheduler.off_loop, path.as_uri()
    if document := server.document_at(path):
        await document.is_checked.wait()
        findings = document.shown
    else:
        checker, _ = await server.scheduler.checker(uri)
        check = await off_loop(partial(checker.begin, content, path=path, project=project))
        while not check.done:
            await off_loop(check.step)
        findings = server.ignored.without(uri, await off_loop(check.findings))
        if findings and not server.document_at(path):
            text = Text(content, server.encoding)
            server.closed_files[path] = [diagnostic(text, finding) for finding in findings]
            publish_file(server, path)
    return sum(finding.severity == "warning" for finding in findings)


async def _check_folder(
    server: Server, folder: str, counts: Counter[str], errors: list[str], installed: list[str]
) -> None:
    defaults = await server.configuration.editor_settings(folder)
    project = await asyncio.to_thread(Project, file_path(folder) or "", defaults=defaults)
    documents = project.documents(errors.append, on_installed=installed.append)
    while document := await asyncio.to_thread(next, documents, None):
        path, content = document
        if server.ignored.is_off(path.as_uri()):
            continue
        try:
            counts["warnings"] += await _check_file(server, project, path, content)
            counts["files"] += 1
        except SeigoError as error:
            errors.append(f"{path}: {error}")


async def check_workspace(server: Server) -> dict[str, int]:
    """Check every folder. A file's findings stay until it is opened, or this runs again."""
    while server.closed_files:
        publish_file(server, server.closed_files.popitem()[0])
    counts, progress = Counter(files=0, warnings=0), Progress(server)
    errors: list[str] = []
    installed: list[str] = []
    folders = list(server.configuration.folders())
    # A folder inside another is walked with that one.
    folders = [
        a for a in folders if not any(a.startswith(f"{b.rstrip('/')}/") for b in folders if a != b)
    ]
    try:
        for number, folder in enumerate(folders):
            progress.report(number / len(folders))
            try:
                await _check_folder(server, folder, counts, errors, installed)
            except SeigoError as error:
                errors.append(str(error))
    finally:
        progress.end()
    checker, _ = await server.scheduler.checker("untitled:")
    is_english = checker.settings.language == "en"
    skipped = _INSTALLED[is_english].format(len(installed)) if installed else ""
    server.inform(_SUMMARY[is_english].format(**counts) + skipped)
    if errors:
        server.warn(_UNREAD[is_english].format(count=len(errors), first=errors[0]))
    return {**counts, "unread": len(errors)}
