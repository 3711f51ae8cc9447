"""Tell the user what is wrong in the settings, and why a document is not checked."""

from pathlib import Path
from typing import Any

from seigo import SettingsFault
from seigo_ls.documents import Document
from seigo_ls.publishing import publish_file
from seigo_ls.state import State

STATUS = "seigo/status"


def _in_json(fault: SettingsFault) -> dict[str, Any]:
    location = {"uri": fault.path.as_uri(), "line": fault.line - 1} if fault.path else {}
    return {"message": fault.message, **location}


class Faults:
    """Reports each fault in the settings when it appears, and again if it comes back."""

    def __init__(self, server: State) -> None:
        self._server = server
        self._present: set[SettingsFault] = set()
        self._statuses: dict[str, dict[str, Any]] = {}

    def _of(self, document: Document) -> list[SettingsFault]:
        return document.faults + [SettingsFault(document.failure)] * bool(document.failure)

    def update(self) -> None:
        documents = self._server.documents.values()
        faults = list(dict.fromkeys(fault for each in documents for fault in self._of(each)))
        told = {fault.message for fault in self._present}
        for message in dict.fromkeys(f.message for f in faults if f.message not in told):
            self._server.warn(message)
        changed: set[Path] = {f.path for f in self._present.symmetric_difference(faults) if f.path}
        self._present, self._server.settings_faults = set(faults), faults
        for path in changed:
            publish_file(self._server, path)
        experimental = self._server.client_capabilities.experimental
        if isinstance(experimental, dict) and experimental.get("seigoStatus"):
            self._send_statuses()

    def _send_statuses(self) -> None:
        old, self._statuses = self._statuses, {}
        for uri, document in self._server.documents.items():
            faults = list(map(_in_json, self._of(document)))
            status = self._statuses[uri] = {
                "uri": uri,
                "state": document.status,
                "faults": faults,
            }
            if status != old.get(uri):
                self._server.protocol.notify(STATUS, status)
