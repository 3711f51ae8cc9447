"""Build, test and pack the standalone programs and the .vsix for this machine, into dist/."""

import argparse
import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "build" / f"release-{sys.platform}"  # wine.sh builds for Windows in the same clone
DIST, CLIENT = ROOT / "dist", ROOT / "clients/vscode"
IS_WINDOWS = sys.platform == "win32"
ENDING = ".exe" * IS_WINDOWS
PYTHON = WORK / "environment" / ("Scripts" if IS_WINDOWS else "bin") / f"python{ENDING}"
FROZEN = WORK / "seigo"
_PROCESSORS = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}


def target() -> str:
    """Return VS Code's name for this platform."""
    processor = sysconfig.get_platform().split("-")[-1] if IS_WINDOWS else os.uname().machine
    if sys.platform not in ("linux", "darwin", "win32") or processor not in _PROCESSORS:
        raise SystemExit(f"there is no build for {sys.platform} on {processor}")
    return f"{sys.platform}-{_PROCESSORS[processor]}"


def run(*command: str | Path, cwd: Path = ROOT) -> None:
    program = shutil.which(command[0]) or command[0]  # npm is a .cmd on Windows
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if subprocess.run([program, *command[1:]], cwd=cwd, env=environment).returncode:
        raise SystemExit(f"failed: {' '.join(map(str, command))}")


def install() -> None:
    """Freeze Seigo in a fresh environment, so that nothing else on the machine gets in."""
    venv.create(PYTHON.parent.parent, clear=True, with_pip=True, symlinks=not IS_WINDOWS)
    quietly = ("--quiet", "--no-compile", "--disable-pip-version-check")
    run(PYTHON, "-m", "pip", "install", *quietly, ".[release]")


def freeze() -> None:
    folders = ("--distpath", WORK, "--workpath", WORK / "pyinstaller")
    options = ("--noconfirm", "--clean", "--log-level=WARN")
    run(PYTHON, "-m", "PyInstaller", *options, *folders, "release/seigo.spec")


def pack_extension(vsix: Path) -> None:
    if not (CLIENT / "node_modules").exists():
        run("npm", "ci", "--no-audit", "--no-fund", cwd=CLIENT)
    options = ("--server", FROZEN, "--target", target(), "--out", vsix)
    run("node", "scripts/package.mjs", *options, cwd=CLIENT)


def pack_programs(archive: Path) -> None:
    os.link(FROZEN / f"seigo-ls{ENDING}", FROZEN / f"seigo{ENDING}")  # see launch.py
    if archive.suffix == ".zip":
        shutil.make_archive(str(archive.with_suffix("")), "zip", WORK, FROZEN.name)
    else:
        with tarfile.open(archive, "w:xz" if archive.suffix == ".xz" else "w") as tar:
            tar.add(FROZEN, FROZEN.name, filter=_without_owner)


def _without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return entry


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fast", action="store_true", help="skip xz, which takes minutes")
    parser.add_argument("--no-vsix", action="store_true", help="skip the .vsix and Node.js")
    options = parser.parse_args()
    tar = ".tar" if options.fast else ".tar.xz"
    node = [] if options.no_vsix else ["node", "npm"]
    for tool in ("git", *node, *["objdump", "strip"] * (sys.platform == "linux")):
        if not shutil.which(tool):
            raise SystemExit(f"the build needs {tool}, which is not on PATH")
    vsix = DIST / f"seigo-{target()}.vsix"
    archive = vsix.with_suffix(".zip" if IS_WINDOWS else tar)
    files = [archive] if options.no_vsix else [archive, vsix]
    DIST.mkdir(exist_ok=True)
    for old in files:
        old.unlink(missing_ok=True)
    install()
    freeze()
    if vsix in files:
        pack_extension(vsix)
    pack_programs(archive)
    run(PYTHON, "release/smoke.py", *files)
    for made in files:
        print(f"{made.relative_to(ROOT)}: {made.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
