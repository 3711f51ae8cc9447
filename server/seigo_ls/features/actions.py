"""Offer code actions that fix a finding or all, unify spellings, add a word, or ignore."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from lsprotocol import types

from seigo import Finding
from seigo_ls.documents import Document
from seigo_ls.edits import Changes, changes_of, sure_fixes, workspace_edit
from seigo_ls.features import commands
from seigo_ls.publishing import diagnostic
from seigo_ls.server import Server
from seigo_ls.titles import fix_title, title
from seigo_ls.uris import file_path

QUICK_FIX = types.CodeActionKind.QuickFix.value
FIX_ALL = "source.fixAll.seigo"
UNIFY = "source.unifySpelling.seigo"
UNIFIED = ("variant", "consistency")  # Unifying applies the fixes of findings with these codes.


class _Action(NamedTuple):
    """Describes an action, which either makes changes or runs a command on the document."""

    title: str
    kind: str = QUICK_FIX
    finding: Finding | None = None
    changes: Changes | None = None
    command: tuple[str, Any] = ("", None)
    is_preferred: bool | None = None


def _quick_fixes(server: Server, document: Document, finding: Finding) -> Iterator[_Action]:
    for fix in finding.fixes:
        yield _Action(
            fix_title(document, fix),
            finding=finding,
            changes=changes_of([fix]),
            is_preferred=fix is finding.fixes[0],
        )
    others = [("ignore", commands.IGNORE, finding.fingerprint)]
    if finding.word:
        others.insert(0, ("user", commands.ADD_TO_USER, finding.word))
        if file_path(document.uri) or server.configuration.folder_of(document.uri):
            others.insert(0, ("workspace", commands.ADD_TO_WORKSPACE, finding.word))
    for key, name, argument in others:
        yield _Action(
            title(document, key, word=finding.word), finding=finding, command=(name, argument)
        )


def _restorations(server: Server, document: Document, start: int, end: int) -> Iterator[_Action]:
    """Yield the actions that stop ignoring the document or a finding."""
    if document.status == "off":
        yield _Action(title(document, "on"), command=(commands.SWITCH, True))
    for finding in document.touching(
        server.ignored.among(document.uri, document.findings), start, end
    ):
        named = title(document, "restore", message=finding.message)
        yield _Action(named, command=(commands.RESTORE, finding.fingerprint))


async def _unify(server: Server, document: Document, kind: str) -> list[_Action]:
    """Offer to unify spellings. The engine plans it, as fixes may share an edit to a link."""
    text, checker = document.text, document.checker
    fixes = [each.fixes[0] for each in document.shown if each.code in UNIFIED and each.fixes]
    if not (checker and fixes):
        return []
    where = {"path": document.name, "language_id": document.language_id}
    changes = await server.scheduler.off_loop(partial(checker.edits, text.content, fixes, **where))
    named = title(document, "unify", count=len(fixes))
    return [_Action(named, kind, changes=list(changes))] if changes else []


def _is_wanted(kind: str, only: Sequence[types.CodeActionKind | str]) -> bool:
    return any(f"{kind}.".startswith(f"{getattr(each, 'value', each)}.") for each in only)


def _sent(server: Server, document: Document, action: _Action) -> types.CodeAction | types.Command:
    """Convert an action for the editor, into a bare command if it takes nothing else."""
    name, *arguments = action.command
    if action.changes:
        name, arguments = commands.APPLY, [document.version, action.changes]
    command = types.Command(action.title, name, arguments=[document.uri, *arguments])
    can = server.client_capabilities.text_document
    if not (can and can.code_action and can.code_action.code_action_literal_support):
        return command
    return types.CodeAction(
        action.title,
        action.kind,
        [server.protocol.typed(diagnostic(document.text, action.finding), types.Diagnostic)]
        if action.finding
        else None,
        is_preferred=action.is_preferred,
        edit=workspace_edit(server, document, action.changes) if action.changes else None,
        command=None if action.changes else command,
    )


async def code_actions(
    server: Server, params: types.CodeActionParams
) -> list[types.CodeAction | types.Command]:
    """List the actions for the server's own findings, as some editors garble the diagnostics."""
    document = server.documents.get(params.text_document.uri)
    if document is None:
        return []
    text, only = document.text, params.context.only or ()
    is_asked = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
    wants_all, wants_unity = _is_wanted(FIX_ALL, only), _is_wanted(UNIFY, only)
    await (document.is_checked if wants_all or wants_unity else document.has_results).wait()
    if document.text is not text:
        return []
    start, end = text.offset(params.range.start), text.offset(params.range.end)
    wants_fixes = not only or _is_wanted(QUICK_FIX, only)
    found = document.touching(document.shown, start, end) if wants_fixes else []
    actions = [action for finding in found for action in _quick_fixes(server, document, finding)]
    # A setting that was left out may be the one that protects a word, so saving fixes nothing.
    if wants_all and (is_asked or not document.faults):
        sure = sure_fixes(server, document)
    else:
        is_offered = not only and found and document.is_checked.is_set()
        sure = [each.fixes[0] for each in document.shown if each.sure] if is_offered else []
    if sure:
        named = title(document, "all", count=len(sure))
        actions.append(_Action(named, FIX_ALL, changes=changes_of(sure)))
    if wants_unity or any(finding.code in UNIFIED for finding in found):
        # VS Code's light bulb shows no source actions.
        actions += await _unify(server, document, UNIFY if wants_unity else QUICK_FIX)
    if found:
        actions.append(_Action(title(document, "off"), command=(commands.SWITCH, False)))
    if wants_fixes and is_asked:  # no light bulb shows for these
        actions += _restorations(server, document, start, end)
    return [_sent(server, document, each) for each in actions] if document.text is text else []
