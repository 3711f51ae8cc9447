"""Code actions: the fixes, fix-all, unifying spellings, adding a word, and ignoring a finding."""

from collections.abc import Iterator, Sequence
from functools import partial

from lsprotocol import types

from seigo import Finding, Fix
from seigo_ls import commands
from seigo_ls.diagnostics import diagnostic
from seigo_ls.documents import Document, file_path
from seigo_ls.server import Server

QUICK_FIX = types.CodeActionKind.QuickFix.value
FIX_ALL = "source.fixAll.seigo"
UNIFY = "source.unifySpelling.seigo"

_TITLES = {
    "replace": ("「{before}」を「{after}」に置き換える", "Replace 「{before}」 with 「{after}」"),
    "insert": ("「{text}」を挿入する（{after}）", "Insert 「{text}」 ({after})"),
    "delete": ("「{removed}」を削除する（{after}）", "Delete 「{removed}」 ({after})"),
    "workspace": (
        "「{word}」をワークスペースの辞書に追加する",
        "Add 「{word}」 to the workspace dictionary",
    ),
    "user": ("「{word}」をユーザー辞書に追加する", "Add 「{word}」 to the user dictionary"),
    "ignore": ("この指摘を無視する", "Ignore this finding"),
    "all": ("確実な誤字をすべて直す（{count}件）", "Fix all sure typos ({count})"),
    "unify": (
        "この文書の表記ゆれをすべて統一する（{count}件）",
        "Unify all spellings in this document ({count})",
    ),
}


def _title(document: Document, key: str, **values: object) -> str:
    return _TITLES[key][document.language == "en"].format(**values)


def _edit(server: Server, document: Document, fixes: Sequence[Fix]) -> types.WorkspaceEdit:
    changes = sorted(each for fix in fixes for each in ((fix.start, fix.end, fix.text), *fix.also))
    return _workspace_edit(server, document, changes)


def _workspace_edit(
    server: Server, document: Document, changes: Sequence[tuple[int, int, str]]
) -> types.WorkspaceEdit:
    """With the document's version where the editor can take it, so that it refuses a stale edit."""
    edits = [types.TextEdit(document.text.range(start, end), text) for start, end, text in changes]
    workspace = server.client_capabilities.workspace
    can = workspace.workspace_edit if workspace else None
    if not (can and (can.document_changes or can.resource_operations)):
        return types.WorkspaceEdit(changes={document.uri: edits})
    identifier = types.OptionalVersionedTextDocumentIdentifier(document.uri, document.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(identifier, edits)])


def _visible(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\u3000" else f"U+{ord(c):04X}" for c in text)


def _quick_fixes(
    server: Server, document: Document, finding: Finding
) -> Iterator[types.CodeAction]:
    diagnostics = [diagnostic(document, finding)]
    for fix in finding.fixes:
        removed = _visible(document.text.content[fix.start : fix.end])
        key = "insert" if not removed else "replace" if fix.text else "delete"
        title = _title(
            document, key, before=fix.before, after=fix.after, text=fix.text, removed=removed
        )
        yield types.CodeAction(
            title,
            QUICK_FIX,
            diagnostics,
            is_preferred=fix is finding.fixes[0],
            edit=_edit(server, document, [fix]),
        )
    others = [("ignore", commands.IGNORE, finding.fingerprint)]
    if finding.word:
        others.insert(0, ("user", commands.ADD_TO_USER, finding.word))
        if file_path(document.uri) or server.configuration.folder_of(document.uri):
            others.insert(0, ("workspace", commands.ADD_TO_WORKSPACE, finding.word))
    for key, name, argument in others:
        title = _title(document, key, word=finding.word)
        command = types.Command(title, name, arguments=[document.uri, argument])
        yield types.CodeAction(title, QUICK_FIX, diagnostics, command=command)


async def _unify(server: Server, document: Document, kind: str) -> list[types.CodeAction]:
    """The engine plans the edits, as several may need the same change to a link or a table."""
    text, checker = document.text, document.checker
    fixes = [each.fixes[0] for each in document.findings if each.code == "variant" and each.fixes]
    if not (checker and fixes):
        return []
    where = {"path": document.name, "language_id": document.language_id}
    changes = await server.scheduler.off_loop(partial(checker.edits, text.content, fixes, **where))
    if not changes or document.text is not text:
        return []
    title = _title(document, "unify", count=len(fixes))
    return [types.CodeAction(title, kind, edit=_workspace_edit(server, document, changes))]


def _is_wanted(kind: str, only: Sequence[types.CodeActionKind | str]) -> bool:
    return any(f"{kind}.".startswith(f"{getattr(each, 'value', each)}.") for each in only)


async def code_actions(server: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    """Built from the server's own findings: some editors send the diagnostics back garbled."""
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return []
    text, only = document.text, params.context.only
    wants_all = bool(only) and _is_wanted(FIX_ALL, only or ())
    wants_unity = bool(only) and _is_wanted(UNIFY, only or ())
    await (document.is_checked if wants_all or wants_unity else document.has_results).wait()
    if document.text is not text:
        return []
    actions: list[types.CodeAction] = []
    found = []
    if not only or _is_wanted(QUICK_FIX, only):
        found = document.findings_at(text.offset(params.range.start), text.offset(params.range.end))
    for finding in found:
        actions += _quick_fixes(server, document, finding)
    sure = [finding.fixes[0] for finding in document.findings if finding.sure]
    if sure and (wants_all or (not only and actions and document.is_checked.is_set())):
        title = _title(document, "all", count=len(sure))
        actions.append(types.CodeAction(title, FIX_ALL, edit=_edit(server, document, sure)))
    if wants_unity or any(finding.code == "variant" for finding in found):
        # VS Code's light bulb shows no source actions.
        actions += await _unify(server, document, UNIFY if wants_unity else QUICK_FIX)
    return actions if document.text is text else []
