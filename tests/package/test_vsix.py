"""The script that packs the extension takes a frozen build as it is laid out on macOS."""

import stat
import subprocess
import zipfile

import pytest
from support import ROOT, write

pytestmark = pytest.mark.slow

FILES = (
    "seigo-ls",
    "_internal/Python.framework/Versions/3.11/Python",
    "_internal/Python.framework/Versions/3.11/Resources/Info.plist",
    "_internal/fugashi/.dylibs/libmecab.2.dylib",
)
LINKS = {
    "_internal/Python": "Python.framework/Versions/3.11/Python",
    "_internal/Python.framework/Python": "Versions/Current/Python",
    "_internal/Python.framework/Resources": "Versions/Current/Resources",
    "_internal/Python.framework/Versions/Current": "3.11",
    "_internal/libmecab.2.dylib": "fugashi/.dylibs/libmecab.2.dylib",
}


def test_every_link_becomes_a_copy(tmp_path):
    server, vsix = tmp_path / "seigo", tmp_path / "a.vsix"
    for name in FILES:
        write(server / name, name).chmod(0o755)
    for name, target in LINKS.items():
        (server / name).symlink_to(target)
    options = ("--server", server, "--target", "darwin-arm64", "--out", vsix)
    subprocess.run(
        ["node", "scripts/package.mjs", *options], cwd=ROOT / "clients/vscode", check=True
    )

    linked_files = (name for name in LINKS if (server / name).is_file())
    with zipfile.ZipFile(vsix) as archive:
        for name in (*FILES, *linked_files, "_internal/Python.framework/Resources/Info.plist"):
            entry = archive.getinfo(f"extension/server/{name}")
            assert archive.read(entry) == (server / name).read_bytes()
            assert stat.filemode(entry.external_attr >> 16) == "-rwxr-xr-x"
