"""Recognise installed and vendored code, which is not the user's to proofread."""

import csv
import os
import re
from collections.abc import Iterable
from configparser import ConfigParser
from configparser import Error as ConfigError
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from seigo.files.git import repository_top
from seigo.files.patterns import IgnoreFile, IgnoreFiles, nearest_verdict
from seigo.files.reading import read_or_empty
from seigo.text.formats import is_program, known_format

# Names, in lower case, that people do not give to a folder of their own writing.
_NAMES = {
    *("node_modules", "bower_components", "jspm_packages", ".yarn", ".pnpm-store", "elm-stuff"),
    *("site-packages", "dist-packages", "__pypackages__", ".eggs", ".tox", ".nox", ".pixi"),
    *(".terraform", ".dart_tool", ".pub-cache", ".gradle", ".stack-work", ".lake", "_opam"),
    *("dist-newstyle", "lua_modules", ".luarocks", "vcpkg_installed", "_vendor", "_vendored"),
    *("third_party", "third-party", "thirdparty", "3rdparty", "3rd_party", "3rd-party"),
}
_ENDINGS = (".dist-info", ".egg-info", ".egg")
_PATHS = {
    *("carthage/checkouts", "carthage/build", ".build/checkouts", "renv/library", "packrat/lib"),
    *("vendor/bundle", ".obsidian/plugins", ".obsidian/themes", "library/packagecache"),
}
# What a package manager leaves in the folder that it fills.
_MARKS = (
    {"pyvenv.cfg"},
    {"conda-meta"},
    {".cargo-checksum.json"},
    {"autoload.php", "composer"},
    {"gems", "specifications"},
    {"Manifest.lock", "Pods.xcodeproj"},
)
# A folder's name, and the manifests beside it that make it a package manager's.
_MANIFESTS = {
    "vendor": {"go.mod", "go.work", "composer.json", "Cargo.toml"},
    "pods": {"Podfile"},
    "deps": {"mix.exs", "rebar.config"},
    "_deps": {"CMakeCache.txt"},
}
# These may hold documents about vendors, so each entry is judged by what it is.
_VENDOR_FOLDERS = {"vendor", "vendored"}
# In these, only what has a licence of its own is taken for somebody else's.
_LIBRARY_FOLDERS = {*_VENDOR_FOLDERS, "vendors", "external", "externals", "extern", "deps", "pods"}
_ENVIRONMENT_MARKS = {"pyvenv.cfg", "conda-meta"}
_ENVIRONMENT_PARTS = {
    *_ENVIRONMENT_MARKS,
    *("bin", "etc", "include", "lib", "lib64", "man", "share", "Include", "Lib", "Scripts"),
    *("compiler_compat", "libexec", "sbin", "ssl"),
}
_LICENCE = re.compile(r"(licen[cs]e|copying)(-\w+)?(\.(md|txt|rst))?", re.IGNORECASE)
_CACHE_TAG = "CACHEDIR.TAG"
_CACHE_SIGNATURE = b"Signature: 8a477f597d28d172789f06886806bc55"
_VERDICTS = {
    b"linguist-vendored": b"",
    b"linguist-vendored=true": b"",
    b"linguist-vendored=false": b"!",
    b"-linguist-vendored": b"!",
}
# People mark `*.html` and `docs/*` as vendored only to change the languages that GitHub shows.
_OWN_FILES = re.compile(rb"(\*\*/|/)?(\*[^/]*$|docs?/\**$)")
_MOST_SEARCHED = 200  # folders, for a sign of code


def _names_in(folder: Path) -> set[str]:
    try:
        return set(os.listdir(folder))
    except OSError:
        return set()


def _is_code(name: str) -> bool:
    found = known_format(name)
    return found is not None and is_program(found) and found not in ("toml", "yaml")


def _holds_code(folder: Path) -> bool:
    names = (name for _, _, files in islice(os.walk(folder), _MOST_SEARCHED) for name in files)
    return any(_is_code(name) or _LICENCE.fullmatch(name) for name in names)


def _is_submodule(folder: Path) -> bool:
    top = repository_top(folder.parent)
    if top is None:
        return False
    modules = ConfigParser(interpolation=None, strict=False, allow_no_value=True)
    with suppress(ConfigError):
        modules.read_string(os.fsdecode(read_or_empty(top / ".gitmodules")))
    paths = (section.get("path") for section in modules.values())
    return any(top / path.strip('"') == folder for path in paths if path)


def _installed_by_pip(folder: Path, names: Iterable[str]) -> set[str]:
    """Return the names that `pip install --target` has put among the user's own files."""
    records = (
        read_or_empty(folder / name / "RECORD") for name in names if name.endswith(".dist-info")
    )
    lines = (line for record in records for line in os.fsdecode(record).splitlines())
    try:
        return {row[0].partition("/")[0] for row in csv.reader(lines) if row}
    except csv.Error:
        return set()


def _vendored_patterns(folder: Path) -> IgnoreFile:
    """Read the `linguist-vendored` lines of `.gitattributes` as if they were an ignore file."""
    lines = filter(None, map(bytes.split, read_or_empty(folder / ".gitattributes").splitlines()))
    patterns = [
        _VERDICTS[attribute] + pattern
        for pattern, *attributes in lines
        for attribute in attributes
        if attribute in _VERDICTS and (_VERDICTS[attribute] or not _OWN_FILES.match(pattern))
    ]
    return IgnoreFile(b"\n".join(patterns), ignores_case=False)


@dataclass(frozen=True)
class Installed:
    """Tells which entries of one folder are installed or vendored."""

    folder: Path
    _attributes: IgnoreFiles = ()  # the `linguist-vendored` patterns that apply here
    _names: frozenset[str] = frozenset()  # of the entries
    _listed: frozenset[str] = frozenset()  # those that an installer is known to have made
    _is_wanted: bool = False  # although it is installed

    @classmethod
    def of_named(cls, folder: str) -> "Installed":
        """Make the rules for a folder that the user names: only packages inside it are skipped."""
        path = Path(os.path.realpath(folder))
        top = repository_top(path) or path
        above = tuple((f, _vendored_patterns(f)) for f in path.parents if f.is_relative_to(top))
        rules = cls(path, above[::-1])
        if rules._is_declared(path) or rules._is_declared(path / "any"):
            rules = cls(path)
        rules = rules._listing()
        if rules._names & _ENVIRONMENT_MARKS:  # after `python -m venv .`, it is a project as well
            own = rules._names - _ENVIRONMENT_PARTS - {".gitignore", ".lock", _CACHE_TAG}
            return replace(rules, _listed=frozenset(_ENVIRONMENT_PARTS), _is_wanted=not own)
        is_of_pip = path.name in ("site-packages", "dist-packages")
        return replace(rules, _is_wanted=is_of_pip or path.name.lower() in _VENDOR_FOLDERS)

    def inside(self, name: str) -> "Installed":
        rules = replace(self, folder=self.folder / name)
        return rules if self._is_wanted else rules._listing()

    def holds(self, name: str, is_folder: bool) -> bool:
        path = self.folder / name
        if self._is_wanted:
            return name == "node_modules" or bool(
                is_folder and _names_in(path) & _ENVIRONMENT_MARKS
            )
        if (is_declared := self._is_declared(path, is_folder)) is not None:
            return is_declared
        if not is_folder:
            return name in self._listed or (self._is_for_vendors and _is_code(name))
        if self._is_declared(path / "any") is False:  # by `folder/** -linguist-vendored`
            return False
        return name in self._listed or self._is_known_by_name(name) or self._is_filled(path)

    @property
    def _is_for_vendors(self) -> bool:
        return self.folder.name.lower() in _VENDOR_FOLDERS

    def _listing(self) -> "Installed":
        names, attributes = frozenset(_names_in(self.folder)), self._attributes
        if ".gitattributes" in names:
            attributes += ((self.folder, _vendored_patterns(self.folder)),)
        listed = frozenset(_installed_by_pip(self.folder, names))
        return Installed(self.folder, attributes, names, listed)

    def _is_declared(self, path: Path, is_folder: bool = True) -> bool | None:
        """Say whether `.gitattributes` marks the path as vendored; None means it is silent."""
        return nearest_verdict(self._attributes, path, is_folder)

    def _is_known_by_name(self, name: str) -> bool:
        name = name.lower()
        return (
            name in _NAMES
            or name.endswith(_ENDINGS)
            or f"{self.folder.name.lower()}/{name}" in _PATHS
            or not self._names.isdisjoint(_MANIFESTS.get(name, ()))
        )

    def _is_filled(self, folder: Path) -> bool:
        """Say whether a package manager filled the folder, or it is a copy of another project."""
        names = _names_in(folder)
        if any(mark <= names for mark in _MARKS):
            return True
        if _CACHE_TAG in names and read_or_empty(folder / _CACHE_TAG).startswith(_CACHE_SIGNATURE):
            return True
        if ".git" in names and _is_submodule(folder):
            return True
        is_licensed = any(map(_LICENCE.fullmatch, names))
        if folder.name.lower() in _VENDOR_FOLDERS:
            return is_licensed or read_or_empty(folder / "modules.txt").startswith(b"# ")  # Go's
        if self._is_for_vendors:
            return _holds_code(folder)
        return is_licensed and self.folder.name.lower() in _LIBRARY_FOLDERS
