"""With networking switched off and a new home folder: no socket is made, and no file is left."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from support import FIXED, ROOT, TYPO, write

NO_NETWORK = ("unshare", "--map-root-user", "--net")
PATIENCE = 300
LIBRARY = """
import sys, seigo
print(seigo.Checker().check(sys.argv[1])[0].code, "onnxruntime" in sys.modules)
seigo.add_word(seigo.load_settings(".").user_dictionary, "ことば")
"""


class Sealed:
    """Runs Python with an empty environment: a dependency may keep quiet when it sees CI=true."""

    def __init__(self, folder):
        self.home, self.work, self._trace = folder / "home", folder / "work", folder / "trace"
        for each in (self.home / "tmp", self.work):
            each.mkdir(parents=True)

    def start(self, *arguments):
        tracer = ("strace", "-f", "--seccomp-bpf", "-e", "trace=socket", "-o", self._trace)
        return subprocess.Popen(
            [*NO_NETWORK, *tracer, sys.executable, *arguments],
            cwd=self.work,
            env={
                "HOME": str(self.home),
                "TMPDIR": str(self.home / "tmp"),
                "PATH": os.environ["PATH"],
                "PYTHONPATH": os.pathsep.join(str(ROOT / each) for each in ("engine", "server")),
            },
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )

    def run(self, *arguments):
        process = self.start(*arguments)
        out, _ = process.communicate(timeout=PATIENCE)
        return process.returncode, out.decode()

    def traces(self):
        """The network sockets of the last run, and the files left by any."""
        sockets = [line for line in self._trace.read_text().splitlines() if "AF_INET" in line]
        files = [path.relative_to(self.home) for path in self.home.rglob("*") if path.is_file()]
        return sockets + [str(path) for path in files if "seigo" not in path.parts]


@pytest.fixture
def sealed(tmp_path):
    has_tools = shutil.which("unshare") and shutil.which("strace")
    if not has_tools or subprocess.run([*NO_NETWORK, "true"], capture_output=True).returncode:
        pytest.skip("needs strace and network namespaces")
    return Sealed(tmp_path)


def test_the_command(sealed):
    subprocess.run(["git", "init", "--quiet", sealed.work], check=True)
    write(sealed.work / ".gitignore", "c.txt")
    files = [write(sealed.work / name, TYPO) for name in ("a.md", "b.rst", "c.txt")]
    for name in ("d.tsx", "e.go"):  # these load a parser and a lexer
        write(sealed.work / name, f"// {TYPO}")
    assert sealed.run("-m", "seigo", "fix", "--jobs", "2", ".") == (0, "")
    assert [path.read_text(encoding="utf-8") for path in files] == [FIXED, FIXED, TYPO]
    assert sealed.traces() == []


def test_the_library(sealed):
    assert sealed.run("-c", LIBRARY, TYPO) == (0, "extra-char True\n")
    assert sealed.traces() == []


def test_the_server(sealed):
    def send(**message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        server.stdin.flush()

    def receive():
        header = b"".join(iter(lambda: server.stdout.readline().strip(), b""))
        length = header.partition(b"Content-Length: ")[2].partition(b"Content")[0]
        return json.loads(server.stdout.read(int(length)))

    uri = (sealed.work / "a.md").as_uri()
    item = {"uri": uri, "languageId": "markdown", "version": 1, "text": TYPO}
    with sealed.start("-m", "seigo_ls") as server:
        send(id=1, method="initialize", params={"capabilities": {}})
        receive()
        send(method="initialized", params={})
        send(method="textDocument/didOpen", params={"textDocument": item})
        while (message := receive()).get("method") != "textDocument/publishDiagnostics":
            pass
        send(id=2, method="shutdown")
        send(method="exit")
        server.communicate(timeout=PATIENCE)
    assert [each["code"] for each in message["params"]["diagnostics"]] == ["extra-char"]
    assert sealed.traces() == []


@pytest.mark.slow
def test_training_and_all_that_it_loads(sealed):
    write(sealed.work / "a.txt", "\n\n".join(f"{n}番の{FIXED}" for n in range(300)))
    program = """
import importlib, pkgutil, sys, seigo_train
from seigo.cli import main
for module in pkgutil.walk_packages(seigo_train.__path__, "seigo_train."):
    importlib.import_module(module.name)
import lightgbm, onnx, onnxruntime, PIL.Image, torch
sys.exit(main(["train", "a.txt", "--output", "model"]))
"""
    assert sealed.run("-c", program)[0] == 0
    assert (sealed.work / "model/manifest.json").is_file()
    assert sealed.traces() == []
