"""Have the frozen servers check one sentence, and return the codes of their findings."""

import json
import os
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

PATIENCE = 300  # seconds
TYPO = "鍵をを机の上に置きました。"


class _Connection:
    """JSON-RPC over pipes. In LSP a message has headers, and in MCP it is one line."""

    def __init__(self, sink: IO[bytes], source: IO[bytes], has_headers: bool) -> None:
        self._sink, self._source, self._has_headers = sink, source, has_headers

    def send(self, method: str, **more: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, **more}) + "\n"
        header = f"Content-Length: {len(body)}\r\n\r\n" * self._has_headers
        self._sink.write((header + body).encode())
        self._sink.flush()

    def _receive(self) -> bytes:
        if not self._has_headers:
            return self._source.readline()
        headers = dict(
            line.split(b":", 1) for line in iter(lambda: self._source.readline().strip(), b"")
        )
        return self._source.read(int(headers.get(b"Content-Length", 0)))

    def wait_for(self, key: str, value: object) -> dict[str, Any]:
        while body := self._receive():
            if (message := json.loads(body)).get(key) == value:
                return message
        raise SystemExit("smoke test failed: a server stopped")

    def ask(self, method: str, **more: object) -> dict[str, Any]:
        self.send(method, id=method, **more)
        return self.wait_for("id", method)


@contextmanager
def _serving(
    command: list[str | Path], environment: dict[str, str], has_headers: bool
) -> Iterator[_Connection]:
    pipe = subprocess.PIPE
    with subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe) as server:
        watchdog = threading.Timer(PATIENCE, server.kill)
        watchdog.daemon = True
        watchdog.start()
        assert server.stdin and server.stdout
        yield _Connection(server.stdin, server.stdout, has_headers)
        server.communicate()
    if server.returncode:
        raise SystemExit(f"smoke test failed: a server exited with {server.returncode}")


def talk_to_language_server(program: Path, environment: dict[str, str]) -> list[str]:
    with _serving([program], environment, has_headers=True) as server:
        server.ask("initialize", params={"capabilities": {}, "processId": os.getpid()})
        server.send("initialized", params={})
        item = {"uri": "untitled:a", "languageId": "markdown", "version": 1, "text": TYPO}
        server.send("textDocument/didOpen", params={"textDocument": item})
        published = server.wait_for("method", "textDocument/publishDiagnostics")
        server.ask("shutdown")
        server.send("exit")
    return [each["code"] for each in published["params"]["diagnostics"]]


def talk_to_mcp_server(program: Path, environment: dict[str, str]) -> list[str]:
    with _serving([program, "mcp"], environment, has_headers=False) as server:
        client = {"clientInfo": {"name": "smoke", "version": "1"}, "capabilities": {}}
        server.ask("initialize", params={"protocolVersion": "2025-06-18", **client})
        server.send("notifications/initialized")
        answer = server.ask(
            "tools/call", params={"name": "check_text", "arguments": {"text": TYPO}}
        )
    return [each["code"] for each in json.loads(answer["result"]["content"][0]["text"])["findings"]]
