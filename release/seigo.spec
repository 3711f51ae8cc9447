# What PyInstaller freezes, from the Seigo that is installed beside it. build.py runs this.
import subprocess
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from seigo.cache.identity import LIBRARIES

sys.path.insert(0, SPECPATH)
from licences import write_licences
from visual_cpp import with_runtime

# Seigo opens no window. It opens no connection either, but the MCP library cannot load without ssl.
UNUSED_MODULES = [
    *("readline", "curses", "tkinter"),
    *("pydoc", "doctest", "pdb", "unittest", "setuptools", "_distutils_hack", "pkg_resources"),
    *("numpy.f2py", "numpy.testing", "google"),
]
# onnxruntime's C library is a second copy of what its Python module holds. Linux has the C++ ones.
UNUSED_LIBRARIES = ("libonnxruntime.", "onnxruntime.dll", "libstdc++.", "libgcc_s.")

found = Analysis(
    ["launch.py"],
    # Commands and readers are imported by name.
    hiddenimports=[
        name for top in ("seigo", "seigo_train") for name in collect_submodules(top, on_error="ignore")
    ],
    datas=[
        *collect_data_files("seigo"),
        *collect_data_files("ipadic"),
        # The cache's entries are tied to their versions.
        *(entry for name in LIBRARIES for entry in copy_metadata(name)),
        *copy_metadata("mcp", recursive=True),  # Its libraries look up their versions as they load.
    ],
    hookspath=[str(Path(SPECPATH, "hooks"))],
    excludes=UNUSED_MODULES,
)
binaries = [each for each in found.binaries if not Path(each[0]).name.startswith(UNUSED_LIBRARIES)]
datas = [each for each in found.datas if not Path(each[0]).name.startswith(UNUSED_LIBRARIES)]
if sys.platform == "win32":
    binaries = with_runtime(binaries)
if sys.platform == "linux":  # a .vsix would hold each link as a copy, and only macOS needs them
    datas = [each for each in datas if each[2] != "SYMLINK"]

program = EXE(PYZ(found.pure), found.scripts, exclude_binaries=True, name="seigo-ls", upx=False)
folder = Path(COLLECT(program, binaries, datas, name="seigo", upx=False).name)

if sys.platform == "linux":
    # Stripping breaks the libraries that auditwheel has patched: those of a package with a .libs.
    for name, _, _ in binaries:
        package = Path(name).parts[0].removesuffix(".libs")
        if not (folder / "_internal" / f"{package}.libs").exists():
            subprocess.run(["strip", "--strip-unneeded", folder / "_internal" / name], check=True)

sources = [Path(source) for _, source, _ in (*found.pure, *binaries) if source and source != "-"]
write_licences(sources, folder / "licenses")
