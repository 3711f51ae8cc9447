"""Tell the user what is wrong in the settings, and why a document is not checked."""

import logging
from collections.abc import Sequence
from typing import Any

from lsprotocol.types import MessageType

from seigo import Finding, Phrase, SeigoError, SettingsFault
from seigo.wording.system_errors import cause_of_import
from seigo_ls.documents import Document
from seigo_ls.publishing import Diagnostics
from seigo_ls.state import State

STATUS = "seigo/status"
MOST_TOLD = 3  # messages in one notification

_MORE = Phrase("{}（ほか {} 件）", "{} (and {} more)")
_INTERNAL = Phrase(
    "内部エラー（{}）のため、文書をチェックできませんでした",
    "internal error ({}); a document was not checked",
)
_log = logging.getLogger(__name__)


def failure_of(error: Exception) -> Phrase:
    """Say why a check failed."""
    if isinstance(error, SeigoError):
        return error.phrase
    if isinstance(error, ImportError):  # Some libraries are loaded only when a text needs them.
        return cause_of_import(error)
    # Only the type is logged, as an error's message may quote the user's text.
    _log.error("a document could not be checked (%s)", type(error).__name__)
    return _INTERNAL.format(type(error).__name__)


def in_one_message(messages: Sequence[str], language: str) -> str:
    told, more = " / ".join(messages[:MOST_TOLD]), len(messages) - MOST_TOLD
    return _MORE.say(language, told, more) if more > 0 else told


def without_repeated(
    findings: list[Finding], faults: list[SettingsFault], language: str
) -> list[Finding]:
    """Drop the notices that repeat a fault in every document, as it is marked at its own line."""
    if not faults:
        return findings
    told = [fault.say(language) for fault in faults]
    return [f for f in findings if not any(message.endswith(f.message) for message in told)]


class Faults:
    """Reports each fault in the settings when it appears, and again if it comes back."""

    def __init__(self, server: State, diagnostics: Diagnostics) -> None:
        self._server, self._diagnostics = server, diagnostics
        self.of_closed_files: dict[SettingsFault, str] = {}  # each with the language to say it in
        self._told_faults: set[str] = set()
        self._told_notices: set[str] = set()
        self._statuses: dict[str, dict[str, Any]] = {}

    def _of(self, document: Document) -> list[SettingsFault]:
        return document.faults + ([SettingsFault(document.failure)] if document.failure else [])

    def _tell(self, faults: dict[SettingsFault, str], told: set[str], kind: MessageType) -> None:
        new = {f.say(language): language for f, language in faults.items() if f.message not in told}
        if new:
            self._server.inform(in_one_message(list(new), next(iter(new.values()))), kind)

    def update(self, is_told: bool = False) -> None:
        """Mark the present faults, and show the new ones in one notification, unless `is_told`."""
        faults = dict(self.of_closed_files)
        notices: dict[SettingsFault, str] = {}
        for document in self._server.documents.values():
            # Such an editor shows a notice of its own, with a button that reopens the file.
            is_offered = document.encoding and self._server.declares("seigoReopen")
            own = document.faults if is_offered else self._of(document)
            faults |= dict.fromkeys(own, document.language)
            notices |= dict.fromkeys(document.overruled, document.language)
        if not is_told:
            self._tell(faults, self._told_faults, MessageType.Warning)
        self._tell(notices, self._told_notices, MessageType.Info)
        self._told_faults = {fault.message for fault in faults}
        self._told_notices |= {notice.message for notice in notices}  # Once a session is enough.
        self._diagnostics.set_faults(faults)
        if self._server.declares("seigoStatus"):
            self._send_statuses()

    def _status(self, document: Document) -> dict[str, Any]:
        def in_json(fault: SettingsFault) -> dict[str, Any]:
            location = {"uri": fault.path.as_uri(), "line": fault.line - 1} if fault.path else {}
            return {"message": fault.say(document.language), **location}

        return {
            "uri": document.uri,
            "state": document.status,
            "faults": list(map(in_json, self._of(document))),
            "overruled": list(map(in_json, document.overruled)),
            "encoding": document.encoding,
        }

    def _send_statuses(self) -> None:
        old = self._statuses
        self._statuses = {uri: self._status(each) for uri, each in self._server.documents.items()}
        for uri, status in self._statuses.items():
            if status != old.get(uri):
                self._server.protocol.notify(STATUS, status)
