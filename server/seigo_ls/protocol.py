"""Answer every request, and read all of a message that can be read. pygls does neither."""

from enum import Enum
from typing import Any, NamedTuple, TypeVar

from cattrs import Converter
from lsprotocol import types
from pygls import exceptions
from pygls.protocol import LanguageServerProtocol, default_converter

Typed = TypeVar("Typed")


class _Refused(NamedTuple):
    """Stands for a request that cannot be read."""

    id: int | str
    error: exceptions.JsonRpcException


def _member_or_value(value: Any, enumeration: type[Enum]) -> Any:
    return next((member for member in enumeration if member.value == value), value)


def tolerant_converter() -> Converter:
    """Make a converter that accepts unknown values of enumerations, as the specification asks."""
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    for kind in vars(types).values():
        if isinstance(kind, type) and issubclass(kind, Enum):
            converter.register_structure_hook(kind, _member_or_value)
    return converter


class Protocol(LanguageServerProtocol):
    def refuse(self, request: Any, error: exceptions.JsonRpcException) -> None:
        self._send_data({"jsonrpc": "2.0", "id": request, "error": error.to_response_error()})

    def notify_plainly(self, method: str, params: dict[str, Any]) -> None:
        self._send_data({"jsonrpc": "2.0", "method": method, "params": params})

    def typed(self, plain: dict[str, Any], kind: type[Typed]) -> Typed:
        return self._converter.structure(plain, kind)

    def _is_capability(self, table: dict[str, Any]) -> bool:
        try:
            self._converter.structure(table, types.ClientCapabilities)
        except Exception:  # cattrs passes on whatever a hook raises
            return False
        return True

    def _drop_unreadable(self, method: Any, params: dict[str, Any]) -> None:
        context, capabilities = params.get("context"), params.get("capabilities")
        if method == types.TEXT_DOCUMENT_CODE_ACTION and isinstance(context, dict):
            context["diagnostics"] = []  # other tools' may be unreadable, and none is needed
        elif method == types.INITIALIZE and isinstance(capabilities, dict):
            if self._is_capability(capabilities):
                return
            params["capabilities"] = {
                group: {k: v for k, v in table.items() if self._is_capability({group: {k: v}})}
                for group, table in capabilities.items()
                if isinstance(table, dict)
            }

    def structure_message(self, data: dict[str, Any]) -> Any:
        """Convert a message. pygls calls this for every object in it, the innermost first."""
        if data.get("jsonrpc") != self.VERSION:
            return data
        if isinstance(params := data.get("params"), dict):
            self._drop_unreadable(data.get("method"), params)
        try:
            return super().structure_message(data)
        except exceptions.JsonRpcException:
            if "id" not in data:
                raise
        error = exceptions.JsonRpcInvalidParams()
        if "method" in data:
            return _Refused(data["id"], error)
        return types.ResponseErrorMessage(data["id"], error.to_response_error())

    def _out_of_turn(self, method: Any) -> exceptions.JsonRpcException | None:
        if self._shutdown:
            return exceptions.JsonRpcInvalidRequest("The server has been shut down")
        if self._workspace is None and method != types.INITIALIZE:
            return exceptions.JsonRpcServerNotInitialized("The server has not been initialized")
        if self._workspace is not None and method == types.INITIALIZE:
            return exceptions.JsonRpcInvalidRequest("The server has been initialized already")
        return None

    def handle_message(self, message: Any) -> None:
        method = getattr(message, "method", None)
        if isinstance(message, _Refused):
            self.refuse(*message)
        elif not hasattr(message, "jsonrpc"):
            request = message.get("id") if isinstance(message, dict) else None
            self.refuse(request, exceptions.JsonRpcInvalidRequest())
        elif method not in (None, types.EXIT) and (error := self._out_of_turn(method)):
            if hasattr(message, "id"):
                self.refuse(message.id, error)
        else:
            if method == types.SHUTDOWN:  # pygls would do so while it iterates over them
                for pending in list(self._request_futures.values()):
                    pending.cancel()
            super().handle_message(message)
