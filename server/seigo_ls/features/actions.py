"""Offer code actions that fix a finding or all, unify spellings, add a word, or ignore."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from lsprotocol import types

from seigo import Finding
from seigo_ls.documents import Document
from seigo_ls.edits import Changes, changes_of, sure_fixes, unsure_count, workspace_edit
from seigo_ls.features import commands
from seigo_ls.publishing import diagnostic
from seigo_ls.server import Server
from seigo_ls.titles import fix_title, title, turn_off_title
from seigo_ls.unfinished import has_left
from seigo_ls.words import offered_word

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
    if word := offered_word(finding):
        others.insert(0, ("user", commands.ADD_TO_USER, word))
        if document.path or server.configuration.folder_of(document.uri):
            others.insert(0, ("workspace", commands.ADD_TO_WORKSPACE, word))
    for key, name, argument in others:
        yield _Action(title(document, key, word=word), finding=finding, command=(name, argument))


def _fix_all(server: Server, document: Document, kind: str) -> Iterator[_Action]:
    if sure := sure_fixes(server, document):
        left = unsure_count(server, document)
        named = title(document, "all but" if left else "all", count=len(sure), left=left)
        yield _Action(named, kind, changes=changes_of(sure))


def _switches(server: Server, document: Document, found: list[Finding]) -> Iterator[_Action]:
    """Yield the actions that turn off the kinds of these findings, or the whole document."""
    checker = document.checker
    if checker and commands.project_folder(server, document.uri, checker.settings):
        for code in dict.fromkeys(finding.code for finding in found):
            yield _Action(turn_off_title(document, code), command=(commands.TURN_OFF, code))
    yield _Action(title(document, "off"), command=(commands.SWITCH, False))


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
    marked = action.finding and diagnostic(document.text, action.finding, document.language)
    return types.CodeAction(
        action.title,
        action.kind,
        [server.protocol.typed(marked, types.Diagnostic)] if marked else None,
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
    # No editor reports its cursor, but many ask for the actions there whenever it moves.
    is_cursor = start == end and not only
    if is_cursor and document.typing and has_left(document.typing, text, start):
        server.scheduler.release(document)
    wants_fixes = not only or _is_wanted(QUICK_FIX, only)
    found = document.touching(document.shown, start, end) if wants_fixes else []
    actions = [action for finding in found for action in _quick_fixes(server, document, finding)]
    # A setting that was left out may be the one that protects a word, so saving fixes nothing.
    if wants_all and (is_asked or not document.faults):
        actions += _fix_all(server, document, FIX_ALL)
    elif found and not wants_all and document.is_checked.is_set():
        # VS Code's menu of quick fixes shows no source actions.
        actions += _fix_all(server, document, QUICK_FIX)
    if wants_unity or any(finding.code in UNIFIED for finding in found):
        actions += await _unify(server, document, UNIFY if wants_unity else QUICK_FIX)
    if found:
        actions += _switches(server, document, found)
    if wants_fixes and is_asked:  # no light bulb shows for these
        actions += _restorations(server, document, start, end)
    return [_sent(server, document, each) for each in actions] if document.text is text else []
