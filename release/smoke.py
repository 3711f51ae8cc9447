"""Test that the packed programs, with no Python on the PATH, behave as the source does.

Run `smoke.py ARCHIVE VSIX` where Seigo is installed, as they are compared with that installation.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import zipfile
from pathlib import Path
from typing import IO, Any

from seigo.text.formats import _BY_ENDING, WORD

ROOT = Path(__file__).resolve().parent.parent
ENDING = ".exe" * (sys.platform == "win32")
PATIENCE = 300  # seconds
TYPO = "鍵をを机の上に置きました。"
ANY_FORMAT = f"# {TYPO}\n\n// {TYPO}\n\n/* {TYPO} */\n\n-- {TYPO}\n\n{TYPO}\n"
NOTEBOOK = {"cells": [{"cell_type": "markdown", "source": TYPO}], "nbformat": 4}
_OFFICE = "http://schemas.openxmlformats.org"
WORD_PARTS = {
    "_rels/.rels": f'<Relationships xmlns="{_OFFICE}/package/2006/relationships">'
    f'<Relationship Id="a" Type="{_OFFICE}/officeDocument/2006/relationships/officeDocument"'
    ' Target="word/document.xml"/></Relationships>',
    "word/document.xml": f'<w:document xmlns:w="{_OFFICE}/wordprocessingml/2006/main"><w:body>'
    f"<w:p><w:r><w:t>{TYPO}</w:t></w:r></w:p></w:body></w:document>",
}
RULES = "version: 1\nrules:\n  - expected: デスク\n    pattern: 机\n"
# Each command stands with its exit status. The second check is answered from the cache.
COMMANDS = (
    (1, "check --format json --jobs 2 --no-cache ."),
    (1, "check --format json ."),
    (1, "check --format json ."),
    (1, "check --format html a.md"),
    (1, "check --staged"),
    (1, "check --profile ocr scan.txt"),
    (1, "fix --diff a.md"),
    (0, "variants a.md"),
    (0, "parse 鍵を置いた。"),
    (0, "--version"),
)


def require(condition: object, failure: str) -> None:
    if not condition:
        raise SystemExit(f"smoke test failed: {failure}")


def write_project(folder: Path) -> None:
    """Write a file for every reader and lexer, as they are imported only when needed."""
    endings = {name: ending for ending, name in reversed(_BY_ENDING.items()) if name != WORD}
    texts = {f"a{ending}": ANY_FORMAT for ending in endings.values()} | {
        "a.ipynb": json.dumps(NOTEBOOK),
        "a.json": json.dumps([TYPO]),
        "rules.yml": RULES,
        "seigo.toml": 'strings = true\nprh = ["rules.yml"]\n',
    }
    folder.mkdir()
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    (folder / "old.txt").write_text(TYPO, encoding="cp932")
    shutil.copy(ROOT / "examples/scan.txt", folder)
    with zipfile.ZipFile(folder / "a.docx", "w") as document:
        for name, text in WORD_PARTS.items():
            document.writestr(name, text)
    for arguments in (["init", "--quiet"], ["-c", "core.autocrlf=false", "add", "a.md"]):
        subprocess.run(["git", *arguments], cwd=folder, check=True)


def bare_environment(home: Path, path: str = "") -> dict[str, str]:
    home.mkdir(exist_ok=True)
    windows = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP") if name in os.environ}
    return {"HOME": str(home), "USERPROFILE": str(home), "PATH": path, **windows}


def compare_commands(program: Path, project: Path) -> None:
    git = os.path.dirname(shutil.which("git") or "")
    programs: dict[str, list[str | Path]] = {
        "frozen": [program],
        "source": [sys.executable, "-m", "seigo"],
    }
    for status, command in COMMANDS:
        frozen, source = (
            subprocess.run(
                [*start, *command.split()],
                cwd=project,
                env=bare_environment(project.with_name(name), git * ("--staged" in command)),
                capture_output=True,
                timeout=PATIENCE,
            )
            for name, start in programs.items()
        )
        said = f"seigo {command}\n{frozen.stderr.decode(errors='replace')}"
        require(frozen.returncode == status, f"exit status {frozen.returncode}: {said}")
        require(
            (frozen.stdout, frozen.stderr) == (source.stdout, source.stderr), f"differs: {said}"
        )


def _receive(stream: IO[bytes]) -> dict[str, Any]:
    headers = {}
    while line := stream.readline().strip():
        name, _, value = line.partition(b":")
        headers[name] = value
    require(headers, "the server stopped")
    return json.loads(stream.read(int(headers[b"Content-Length"])))


def talk_to_server(program: Path, project: Path) -> None:
    environment = bare_environment(project.with_name("frozen"))
    pipe = subprocess.PIPE
    with subprocess.Popen([program], env=environment, stdin=pipe, stdout=pipe) as server:
        watchdog = threading.Timer(PATIENCE, server.kill)
        watchdog.daemon = True
        watchdog.start()

        def send(method: str, params: object = None, **more: int) -> None:
            assert server.stdin
            body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more})
            server.stdin.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
            server.stdin.flush()

        def wait_for(key: str, value: object) -> dict[str, Any]:
            assert server.stdout
            while (message := _receive(server.stdout)).get(key) != value:
                pass
            return message

        send("initialize", {"capabilities": {}, "processId": os.getpid()}, id=1)
        wait_for("id", 1)
        send("initialized", {})
        item = {"uri": "untitled:a", "languageId": "markdown", "version": 1, "text": TYPO}
        send("textDocument/didOpen", {"textDocument": item})
        found = wait_for("method", "textDocument/publishDiagnostics")["params"]["diagnostics"]
        require([each["code"] for each in found] == ["extra-char"], f"the server found {found}")
        send("shutdown", id=2)
        wait_for("id", 2)
        send("exit")
        require(server.wait() == 0, "the server did not exit cleanly")


def unpack_extension(vsix: Path, folder: Path) -> None:
    """Unpack the extension as VS Code does, keeping each file's mode."""
    with zipfile.ZipFile(vsix) as archive:
        for entry in archive.infolist():
            os.chmod(archive.extract(entry, folder), entry.external_attr >> 16 & 0o777 or 0o644)


def main() -> None:
    archive, vsix = map(Path, sys.argv[1:])
    with tempfile.TemporaryDirectory(prefix="seigo-") as scratch:
        folder = Path(scratch, "山田 太郎")  # as a user's folder may be named
        shutil.unpack_archive(archive, folder)
        unpack_extension(vsix, folder)
        write_project(project := folder / "原稿")
        compare_commands(folder / f"seigo/seigo{ENDING}", project)
        for home in ("seigo", "extension/server"):
            talk_to_server(folder / home / f"seigo-ls{ENDING}", project)
    print("smoke test passed")


if __name__ == "__main__":
    main()
