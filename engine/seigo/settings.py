"""Settings: their defaults, their checks, and where they are found."""

import os
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import platformdirs

from seigo.errors import SeigoError
from seigo.method_names import parse_method
from seigo.text.decoding import normal_name
from seigo.text.files import Stamp, read_file, stamp

if TYPE_CHECKING:
    from seigo.patterns import PathPatterns

SETTINGS_FILE = "seigo.toml"
WORKSPACE_DICTIONARY = "seigo-dictionary.txt"
CHOICES = {
    "sensitivity": ("low", "normal", "high"),
    "profile": ("typing", "ocr"),
    "language": ("ja", "en"),
}
_SWITCHES = (
    "grammar",
    "lone-tari",
    "hints",
    "strings",
    "misspellings",
    "odd-characters",
    "variants",
    "kana-variants",
)
_PATHS = ("model", "overlay", "grammar-file")
_PATH_LISTS = ("dictionaries", "grammar-extensions", "prh")
_TEXT_LISTS = ("words", "exclude")
_KEYS = (*CHOICES, "method", "encoding", *_SWITCHES, *_PATHS, *_PATH_LISTS, *_TEXT_LISTS)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field but the last three is a key of `seigo.toml`; see docs/settings.md."""

    sensitivity: str = "normal"
    profile: str = "typing"
    language: str = "ja"
    method: str = "default"
    encoding: str | None = None
    grammar: bool = True
    lone_tari: bool = True
    hints: bool = True
    strings: bool = False
    misspellings: bool = True
    odd_characters: bool = True
    variants: bool = True
    kana_variants: bool = False
    prh: tuple[Path, ...] = ()
    model: Path | None = None
    overlay: Path | None = None
    grammar_file: Path | None = None
    grammar_extensions: tuple[Path, ...] = ()
    dictionaries: tuple[Path, ...] = ()
    words: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    root: Path | None = None  # of the project; `exclude` is relative to it
    user_dictionary: Path | None = None
    searched: tuple[Path, ...] = field(default=(), repr=False)  # where settings could appear

    def __post_init__(self) -> None:
        for each in fields(self):
            key, value = each.name.replace("_", "-"), getattr(self, each.name)
            if key in _KEYS and value is not each.default:
                object.__setattr__(self, each.name, _checked(key, value, Path(), "settings"))

    @property
    def workspace_dictionary(self) -> Path | None:
        return self.root / WORKSPACE_DICTIONARY if self.root else None

    def excludes(self, path: str | os.PathLike[str]) -> bool:
        return self.root is not None and _matches(self.exclude, Path(path), self.root)


@lru_cache(maxsize=64)
def _patterns(patterns: tuple[str, ...]) -> "PathPatterns":
    from seigo.patterns import PathPatterns  # slow to import

    return PathPatterns(patterns)


def _matches(patterns: tuple[str, ...], path: Path, root: Path) -> bool:
    path = Path(os.path.abspath(path))
    if not patterns or not path.is_relative_to(root) or path == root:
        return False
    return _patterns(patterns).match(path.relative_to(root), path.is_dir())


def _checked(key: str, value: Any, folder: Path, source: str) -> Any:
    def wrong(allowed: str) -> SeigoError:
        return SeigoError(f"{source}: {key} is {value!r}; allowed: {allowed}")

    def path(text: Any) -> Path:
        if not isinstance(text, str | os.PathLike) or not str(text) or "\0" in str(text):
            raise wrong("a list of paths" if key in _PATH_LISTS else "a path")
        return folder / os.path.expanduser(text)

    if key in CHOICES and value not in CHOICES[key]:
        raise wrong(", ".join(CHOICES[key]))
    if key in _SWITCHES and not isinstance(value, bool):
        raise wrong("true, false")
    if key in _PATHS:
        return path(value)
    if key in (*_PATH_LISTS, *_TEXT_LISTS, "paths"):
        if not isinstance(value, list | tuple):
            raise wrong("a list of strings")
        if key in _PATH_LISTS:
            return tuple(map(path, value))
        if not all(isinstance(item, str) for item in value):
            raise wrong("a list of strings")
        value = tuple(value)
    if key in ("method", "encoding") and not isinstance(value, str):
        raise wrong("a name in quotes")
    try:
        if key == "method":
            parse_method(value)
        elif key == "encoding":
            normal_name(value)
        elif key in ("exclude", "paths") and value:
            _patterns(value)
    except (SeigoError, ValueError) as error:
        raise SeigoError(f"{source}: {key}: {error}") from None
    return value


def _table(table: Any, folder: Path, source: str, also: str = "") -> dict[str, Any]:
    """A checked table of settings, in which the key `also` is allowed too."""
    if not isinstance(table, Mapping):
        raise SeigoError(f"{source}: the settings must be a table of keys and values")
    allowed = (*_KEYS, also) if also else _KEYS
    for key in table:
        if key not in allowed:
            raise SeigoError(f"{source}: unknown key {key!r}; allowed: {', '.join(allowed)}")
    return {key: _checked(key, value, folder, source) for key, value in table.items()}


@lru_cache(maxsize=64)
def _read(path: Path, _stamp: Stamp) -> list[dict[str, Any]] | None:
    """The file's main table and then its overrides; None for a pyproject.toml without ours."""
    text = read_file(path).text
    if path.name != SETTINGS_FILE and "seigo" not in text:
        return None
    try:
        table: Any = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise SeigoError(f"{path}: not valid TOML: {error}") from None
    if path.name != SETTINGS_FILE:
        table = table["tool"].get("seigo") if isinstance(table.get("tool"), dict) else None
        if table is None:
            return None
    main = _table(table, path.parent, str(path), "overrides")
    overrides = main.pop("overrides", [])
    if not isinstance(overrides, list) or not all(
        isinstance(o, dict) and "paths" in o for o in overrides
    ):
        raise SeigoError(f"{path}: overrides must be [[overrides]] tables, each with paths")
    return [main, *(_table(each, path.parent, f"{path}: overrides", "paths") for each in overrides)]


def _merged(settings: Settings, tables: Iterable[dict[str, Any]]) -> Settings:
    """A later value replaces an earlier one, but lists add up."""
    values: dict[str, Any] = {}
    for table in tables:
        for key, value in table.items():
            name = key.replace("-", "_")
            if key != "paths":
                values[name] = values.get(name, ()) + value if isinstance(value, tuple) else value
    return replace(settings, **values)


def is_default_typing(settings: Settings) -> bool:
    """Not the OCR profile, and none of the papers' methods."""
    return (settings.method, settings.profile) == ("default", "typing")


def load_settings(
    path: str | os.PathLike[str],
    *,
    defaults: Mapping[str, Any] | None = None,
    workspace: str | os.PathLike[str] | None = None,
) -> Settings:
    """The settings for a file or folder, from the nearest settings file at or above it.

    `defaults` are an editor's settings, under the same keys; the file overrules them. `workspace`
    is the project's root where no settings file or dictionary marks one.
    """
    path = Path(os.path.abspath(path))
    folders = [path, *path.parents] if path.is_dir() else list(path.parents)
    fallback = Path(os.path.abspath(workspace)) if workspace else folders[0]
    tables = [_table(defaults or {}, fallback, "editor settings")]
    searched: list[Path] = []
    root = None
    for file in (folder / name for folder in folders for name in (SETTINGS_FILE, "pyproject.toml")):
        searched.append(file)
        if (file_stamp := stamp(file)) and (found := _read(file, file_stamp)):
            root = file.parent
            tables += [t for t in found if "paths" not in t or _matches(t["paths"], path, root)]
            break
    else:
        searched += [folder / WORKSPACE_DICTIONARY for folder in folders]
        root = next((f for f in folders if stamp(f / WORKSPACE_DICTIONARY)), fallback)
    user_dictionary = platformdirs.user_config_path("seigo", appauthor=False) / "dictionary.txt"
    return _merged(
        Settings(root=root, user_dictionary=user_dictionary, searched=tuple(searched)), tables
    )
