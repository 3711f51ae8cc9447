"""Test that the packed programs, with no Python on the PATH, behave as the source does.

Run `smoke.py ARCHIVE [VSIX]` where Seigo is installed. They are compared with that installation.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib.metadata import requires
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from smoke_servers import PATIENCE, TYPO, talk_to_language_server, talk_to_mcp_server

from seigo.files.documents.names import FileKind, kind_by_name
from seigo.text.formats import _BY_ENDING

ROOT = Path(__file__).resolve().parent.parent
DOCUMENTS = ROOT / "release/documents"  # a file of each kind that is not text, with TYPO in it
ENDING = ".exe" * (sys.platform == "win32")
ANY_FORMAT = f"# {TYPO}\n\n// {TYPO}\n\n/* {TYPO} */\n\n-- {TYPO}\n\n{TYPO}\n"
NOTEBOOK = {"cells": [{"cell_type": "markdown", "source": TYPO}], "nbformat": 4}
RULES = "version: 1\nrules:\n  - expected: デスク\n    pattern: 机\n"
CHECK_ALL = "check --format json ."
# Each command stands with its exit status. The second CHECK_ALL is answered from the cache.
COMMANDS = (
    (1, "check --format json --jobs 2 --no-cache ."),
    (1, CHECK_ALL),
    (1, CHECK_ALL),
    (1, "check --format html a.md"),
    (1, "check --staged"),
    (1, "check --profile ocr scan.txt"),
    (1, "fix --diff a.md"),
    (1, "fix a.docx a.pptx a.xlsx"),
    (0, "variants a.md"),
    (0, "rules extra-char"),
    (0, "baseline a.rst"),
    (0, "check a.rst"),
    (0, "parse 鍵を置いた。"),
    (0, "--version"),
)


def require(condition: object, failure: str) -> None:
    if not condition:
        raise SystemExit(f"smoke test failed: {failure}")


def write_project(folder: Path) -> None:
    """Write a file for every reader and lexer, as they are imported only when needed."""
    shutil.copytree(DOCUMENTS, folder)
    endings = {name: ending for ending, name in reversed(_BY_ENDING.items())}
    names = (f"a{ending}" for ending in endings.values())
    texts = {name: ANY_FORMAT for name in names if not kind_by_name(name)} | {
        "a.ipynb": json.dumps(NOTEBOOK),
        "a.json": json.dumps([TYPO]),
        "rules.yml": RULES,
        "seigo.toml": 'strings = true\nprh = ["rules.yml"]\n',
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    (folder / "old.txt").write_text(TYPO, encoding="cp932")
    shutil.copy(ROOT / "examples/scan.txt", folder)
    for arguments in (["init", "--quiet"], ["-c", "core.autocrlf=false", "add", "a.md"]):
        subprocess.run(["git", *arguments], cwd=folder, check=True)


def bare_environment(home: Path, path: str = "") -> dict[str, str]:
    windows = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP") if name in os.environ}
    homes = dict.fromkeys(("HOME", "USERPROFILE", "WIN_PD_OVERRIDE_LOCAL_APPDATA"), str(home))
    return {"PATH": path, **homes, **windows}


def run(start: list[str | Path], command: str, home: Path) -> tuple[int, bytes, bytes]:
    """Run a command in the project that lies in `home`. Only `--staged` gets Git on its PATH."""
    git = os.path.dirname(shutil.which("git") or "") * ("--staged" in command)
    done = subprocess.run(
        [*start, *command.split()],
        cwd=home / "原稿",
        env=bare_environment(home, git),
        capture_output=True,
        timeout=PATIENCE,
    )
    return done.returncode, done.stdout, done.stderr


def compare_commands(program: Path, folder: Path) -> None:
    for name in ("frozen", "source"):
        write_project(folder / name / "原稿")
    for expected, command in COMMANDS:
        status, out, errors = frozen = run([program], command, folder / "frozen")
        said = f"seigo {command}\n{errors.decode(errors='replace')}"
        require(status == expected, f"exit status {status}: {said}")
        source = run([sys.executable, "-m", "seigo"], command, folder / "source")
        require(frozen == source, f"differs from the source: {said}")
        if command == CHECK_ALL:
            read = {kind_by_name(finding["path"]) for finding in json.loads(out)}
            unread = set(FileKind) - read - {FileKind.UNKNOWN}
            require(not unread, f"no finding in {unread}")


def check_licences(folder: Path) -> None:
    """Each library that Seigo names must have left a licence in the build."""
    owners = {file.parent.name.rpartition("-")[0] for file in folder.glob("*/*")}
    requirements = map(Requirement, requires("seigo") or ())
    needed = [each.name for each in requirements if not each.marker or each.marker.evaluate()]
    missing = set(map(canonicalize_name, needed)) - set(map(canonicalize_name, owners))
    require(not missing, f"no licence for {missing}")


def unpack_extension(vsix: Path, folder: Path) -> None:
    """Unpack the extension as VS Code does, keeping each file's mode."""
    with zipfile.ZipFile(vsix) as archive:
        for entry in archive.infolist():
            os.chmod(archive.extract(entry, folder), entry.external_attr >> 16 & 0o777 or 0o644)


def main() -> None:
    archive, *extensions = map(Path, sys.argv[1:])
    with tempfile.TemporaryDirectory(prefix="seigo-") as scratch:
        folder = Path(scratch, "山田 太郎")  # as a user's folder may be named
        shutil.unpack_archive(archive, folder)
        for vsix in extensions:
            unpack_extension(vsix, folder)
        check_licences(folder / "seigo/licenses")
        compare_commands(program := folder / f"seigo/seigo{ENDING}", folder)
        environment = bare_environment(folder / "frozen")
        for home in ("seigo", *["extension/server"] * len(extensions)):
            codes = talk_to_language_server(folder / home / f"seigo-ls{ENDING}", environment)
            require(codes == ["extra-char"], f"the server in {home} found {codes}")
        codes = talk_to_mcp_server(program, environment)
        require(codes == ["extra-char"], f"the MCP server found {codes}")
    print("smoke test passed")


if __name__ == "__main__":
    main()
