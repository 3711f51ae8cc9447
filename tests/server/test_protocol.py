"""Every request gets an answer, whatever a client sends and whenever it does."""

import json
import subprocess
import sys

import pytest
from support import TYPO

URI = "untitled:1"
PLACE = {"line": 0, "character": 2}
AT_TYPO = {"textDocument": {"uri": URI}, "range": {"start": PLACE, "end": PLACE}}


class Wire:
    def __init__(self, process):
        self.process, self.count = process, 0

    def write(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def send(self, **message):
        self.write(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def receive(self, is_wanted):
        while True:
            length = int(self.process.stdout.readline().split()[1])
            while self.process.stdout.readline().strip():
                pass
            if is_wanted(message := json.loads(self.process.stdout.read(length))):
                return message

    def answer(self, request):
        return self.receive(lambda each: "method" not in each and each["id"] == request)

    def ask(self, method, params=None):
        self.count += 1
        self.send(id=self.count, method=method, params=params)
        return self.answer(self.count)

    def start(self, capabilities):
        answer = self.ask("initialize", {"processId": None, "capabilities": capabilities})
        item = {"uri": URI, "languageId": "plaintext", "version": 1, "text": TYPO}
        self.send(method="textDocument/didOpen", params={"textDocument": item})
        return answer


@pytest.fixture
def wire():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", "seigo_ls"], **pipes) as process:
        yield Wire(process)
        process.kill()


def test_the_error_codes_of_a_whole_life(wire):
    hover = {"textDocument": {"uri": URI}, "position": PLACE}
    assert wire.ask("textDocument/hover", hover)["error"]["code"] == -32002
    assert wire.ask("initialize", {"capabilities": 7})["error"]["code"] == -32602
    assert "result" in wire.ask("initialize", {"capabilities": {}})
    assert wire.ask("initialize", {"capabilities": {}})["error"]["code"] == -32600
    assert wire.ask("textDocument/hover", {"position": "here"})["error"]["code"] == -32602
    assert wire.ask("seigo/unheardOf", {})["error"]["code"] == -32601
    wire.write(b'{"id": "a", "method": "shutdown"}')
    assert wire.answer("a")["error"]["code"] == -32600
    wire.write(b'{"id": ')
    assert wire.answer(None)["error"]["code"] == -32700
    assert wire.ask("shutdown")["result"] is None
    assert wire.ask("textDocument/hover", hover)["error"]["code"] == -32600
    wire.send(method="exit")
    assert wire.process.wait(60) == 0


def test_unknown_values_are_tolerated(wire):
    literals = {"codeActionKind": {"valueSet": ["quickfix", "future"]}}
    of_documents = {
        "documentSymbol": {"symbolKind": {"valueSet": [1, 99]}},
        "publishDiagnostics": {"tagSupport": True},
        "codeAction": {"codeActionLiteralSupport": literals},
        "hover": {"contentFormat": ["asciidoc", "markdown"]},
    }
    assert "result" in wire.start({"textDocument": of_documents})
    foreign = {"range": AT_TYPO["range"], "message": "x", "severity": 0, "tags": [9], "code": 1.5}
    context = {"diagnostics": [foreign], "triggerKind": 7}
    best, *_ = wire.ask("textDocument/codeAction", {**AT_TYPO, "context": context})["result"]
    assert best["edit"]["changes"][URI][0]["newText"] == ""
    hover = wire.ask("textDocument/hover", {"textDocument": {"uri": URI}, "position": PLACE})
    assert hover["result"]["contents"]["kind"] == "markdown"


def test_a_client_without_literal_actions_gets_commands(wire):
    wire.start({"workspace": {"applyEdit": True}})
    actions = wire.ask("textDocument/codeAction", {**AT_TYPO, "context": {"diagnostics": []}})
    assert all(set(each) == {"title", "command", "arguments"} for each in actions["result"])
    wire.send(id="fix", method="workspace/executeCommand", params=actions["result"][0])
    request = wire.receive(lambda each: each.get("method") == "workspace/applyEdit")
    doubled = {"start": PLACE, "end": {"line": 0, "character": 3}}
    assert request["params"]["edit"]["changes"] == {URI: [{"range": doubled, "newText": ""}]}
    wire.send(id=request["id"], result={"applied": True})
    assert "error" not in wire.answer("fix")

    change = {"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"text": "別の文。"}]}
    wire.send(method="textDocument/didChange", params=change)
    assert wire.ask("workspace/executeCommand", actions["result"][0])["error"]["code"] == -32801
