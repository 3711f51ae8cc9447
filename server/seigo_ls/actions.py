"""Code actions: the fixes, fix-all, adding a word, and ignoring a finding."""

from collections.abc import Iterator, Sequence

from lsprotocol import types

from seigo import Finding, Fix
from seigo_ls import commands
from seigo_ls.diagnostics import diagnostic
from seigo_ls.documents import Document, file_path
from seigo_ls.server import Server

QUICK_FIX = types.CodeActionKind.QuickFix.value
FIX_ALL = "source.fixAll.seigo"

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
}


def _title(document: Document, key: str, **values: object) -> str:
    return _TITLES[key][document.language == "en"].format(**values)


def _edit(server: Server, document: Document, fixes: Sequence[Fix]) -> types.WorkspaceEdit:
    """With the document's version where the editor can take it, so that it refuses a stale edit."""
    changes = sorted(each for fix in fixes for each in ((fix.start, fix.end, fix.text), *fix.also))
    edits = [types.TextEdit(document.text.range(start, end), text) for start, end, text in changes]
    workspace = server.client_capabilities.workspace
    can = workspace.workspace_edit if workspace else None
    if not (can and (can.document_changes or can.resource_operations)):
        return types.WorkspaceEdit(changes={document.uri: edits})
    identifier = types.OptionalVersionedTextDocumentIdentifier(document.uri, document.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(identifier, edits)])


def _quick_fixes(
    server: Server, document: Document, finding: Finding
) -> Iterator[types.CodeAction]:
    diagnostics = [diagnostic(document, finding)]
    for fix in finding.fixes:
        removed = document.text.content[fix.start : fix.end]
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


def _is_wanted(kind: str, only: Sequence[types.CodeActionKind | str]) -> bool:
    return any(f"{kind}.".startswith(f"{getattr(each, 'value', each)}.") for each in only)


async def code_actions(server: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    """Built from the server's own findings: some editors send the diagnostics back garbled."""
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return []
    text, only = document.text, params.context.only
    wants_all = bool(only) and _is_wanted(FIX_ALL, only or ())
    await (document.is_checked if wants_all else document.has_results).wait()
    if document.text is not text:
        return []
    actions: list[types.CodeAction] = []
    if not only or _is_wanted(QUICK_FIX, only):
        for finding in document.findings_at(
            text.offset(params.range.start), text.offset(params.range.end)
        ):
            actions += _quick_fixes(server, document, finding)
    sure = [finding.fixes[0] for finding in document.findings if finding.sure]
    if sure and (wants_all or (not only and actions and document.is_checked.is_set())):
        title = _title(document, "all", count=len(sure))
        actions.append(types.CodeAction(title, FIX_ALL, edit=_edit(server, document, sure)))
    return actions
