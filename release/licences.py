"""Gather the licences of all that goes into the frozen program."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

from visual_cpp import RUNTIME

_LICENCE = re.compile("licen[cs]e|copying|notice|credits-", re.IGNORECASE)
_CODE = (".py", ".pyc", ".pyi")


def _of_package(package: Distribution) -> dict[str, Path]:
    """List a package's licence files or, if it has none, the metadata that names its licence."""
    files = package.files or []
    named = [f for f in files if _LICENCE.search(str(f)) and f.suffix not in _CODE]
    named = named or [f for f in files if f.name == "METADATA"]
    return {"-".join(f.parts[1:]).removeprefix("licenses-"): Path(f.locate()) for f in named}


def _of_python() -> Path:
    """Find Python's licence. On Windows it covers the libraries that come with Python too."""
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for file in Path(folder).glob("LICENSE*.txt"):  # conda names it LICENSE_PYTHON.txt
            return file
    raise SystemExit("this Python has no LICENSE.txt to bundle")


def _of_system(libraries: Iterable[Path]) -> Iterator[tuple[str, Path]]:
    for library in libraries:
        owners = ""
        if shutil.which("dpkg-query"):
            query = ["dpkg-query", "--search", f"*/{library.resolve().name}"]
            owners = subprocess.run(query, capture_output=True, text=True).stdout
        name = owners.partition(":")[0]
        if name and (file := Path("/usr/share/doc", name, "copyright")).exists():
            yield name, file
        else:
            print(f"warning: no licence was found for {library}", file=sys.stderr)


def write_licences(sources: Iterable[Path], folder: Path) -> None:
    """Write the licences for `sources`, the original paths of the bundled files."""
    unclaimed = {source.resolve() for source in sources}
    found = {"python": {"LICENSE.txt": _of_python()}}
    for package in distributions():
        own = {Path(file.locate()).resolve() for file in package.files or []}
        if own & unclaimed or package.name == "pyinstaller":  # whose loader is the executable
            found[f"{package.name}-{package.version}"] = _of_package(package)
        unclaimed -= own
    if runtime := {each for each in unclaimed if each.name.lower() in RUNTIME}:
        found["visual-c++-runtime"] = {"NOTICE.txt": Path(__file__).with_name("visual_cpp.txt")}
        unclaimed -= runtime
    python = Path(sys.base_prefix).resolve()
    others = (each for each in sorted(unclaimed) if not each.is_relative_to(python))
    libraries = (each for each in others if each.suffix not in _CODE)
    found |= {name: {"copyright": file} for name, file in _of_system(libraries)}
    for owner, files in found.items():
        (folder / owner).mkdir(parents=True)
        for name, file in files.items():
            shutil.copyfile(file, folder / owner / name)
