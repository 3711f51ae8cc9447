"""Define the settings and their defaults, and check their values."""

import os
from dataclasses import dataclass, field, fields
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import platformdirs

from seigo.config.method_names import parse_method
from seigo.config.severities import Severities, parse_severities
from seigo.config.trust import OutsidePath, quotation
from seigo.config.wording import NOT_ALLOWED
from seigo.errors import SeigoError
from seigo.files.decoding import normal_name
from seigo.wording.phrase import AT, Phrase

if TYPE_CHECKING:
    from seigo.files.patterns import PathPatterns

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
    "cache",
)
_PATHS = ("model", "overlay", "grammar-file")
_PATH_LISTS = ("dictionaries", "grammar-extensions", "prh")
PATH_KEYS = (*_PATHS, *_PATH_LISTS)
_TEXT_LISTS = ("words", "exclude")
KEYS = (*CHOICES, "method", "encoding", "severity", *_SWITCHES, *PATH_KEYS, *_TEXT_LISTS)

_A_PATH = Phrase("パス", "a path")
_A_PATH_LIST = Phrase("パスのリスト", "a list of paths")
_A_TEXT_LIST = Phrase("文字列のリスト", "a list of strings")
_A_NAME = Phrase("引用符で囲んだ名前", "a name in quotes")
_BAD_PATTERN = Phrase("パターンが正しくありません（{}）", "{}")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each field but the last six is a key of `seigo.toml`; see docs/reference/settings.md."""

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
    kana_variants: bool = True
    severity: Severities = ()  # It may be given as a mapping.
    cache: bool = True
    prh: tuple[Path, ...] = ()
    model: Path | None = None
    overlay: Path | None = None
    grammar_file: Path | None = None
    grammar_extensions: tuple[Path, ...] = ()
    dictionaries: tuple[Path, ...] = ()
    words: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    root: Path | None = None  # This is the project's folder, and `exclude` is relative to it.
    file: Path | None = None  # This is the settings file that was read.
    workspace_dictionary: Path | None = None  # The file need not exist yet.
    user_dictionary: Path | None = None
    baseline: Path | None = None
    # A settings file or a baseline that appeared at one of these paths would change the settings.
    searched: tuple[Path, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        source = Phrase("設定", "settings")
        for each in fields(self):
            key, value = each.name.replace("_", "-"), getattr(self, each.name)
            if key in KEYS and value is not each.default:
                object.__setattr__(self, each.name, checked(key, value, Path(), source))

    def severity_of(self, code: str, default: str) -> str:
        """Return "warning", "hint" or "off" for a finding whose own severity is `default`."""
        return dict(self.severity).get(code, default)

    def excludes(self, path: str | os.PathLike[str]) -> bool:
        return self.root is not None and matches(self.exclude, Path(path), self.root)


def user_dictionary() -> Path:
    return platformdirs.user_config_path("seigo", appauthor=False) / "dictionary.txt"


@lru_cache(maxsize=64)
def _patterns(patterns: tuple[str, ...]) -> "PathPatterns":
    from seigo.files.patterns import PathPatterns  # slow to import

    return PathPatterns(patterns)


def matches(patterns: tuple[str, ...], path: Path, root: Path) -> bool:
    """Tell whether the path matches one of the patterns, which are relative to `root`."""
    path = Path(os.path.abspath(path))
    if not patterns or not path.is_relative_to(root) or path == root:
        return False
    return _patterns(patterns).match(path.relative_to(root), path.is_dir())


def checked(
    key: str, value: Any, folder: Path, source: Phrase | str, file: Path | None = None
) -> Any:
    """Return a setting's value in the form that `Settings` holds, or raise SeigoError.

    Paths are relative to `folder`. An error begins with `source`, and quotes the value only if
    `file`, which holds it, lies in the project.
    """

    def wrong(allowed: Phrase | str) -> SeigoError:
        cause = NOT_ALLOWED.format(key, quotation(file, repr(value)), allowed)
        return SeigoError(AT.format(source, cause))

    def path(text: Any) -> Path:
        if not isinstance(text, str | os.PathLike) or not str(text) or "\0" in str(text):
            raise wrong(_A_PATH_LIST if key in _PATH_LISTS else _A_PATH)
        return text if isinstance(text, OutsidePath) else folder / os.path.expanduser(text)

    if key in CHOICES and value not in CHOICES[key]:
        raise wrong(", ".join(CHOICES[key]))
    if key in _SWITCHES and not isinstance(value, bool):
        raise wrong("true, false")
    if key in _PATHS:
        return path(value)
    if key in (*_PATH_LISTS, *_TEXT_LISTS, "paths"):
        if not isinstance(value, list | tuple):
            raise wrong(_A_TEXT_LIST)
        if key in _PATH_LISTS:
            return tuple(map(path, value))
        if not all(isinstance(item, str) for item in value):
            raise wrong(_A_TEXT_LIST)
        value = tuple(value)
    if key in ("method", "encoding") and not isinstance(value, str):
        raise wrong(_A_NAME)
    try:
        if key == "method":
            parse_method(value)
        elif key == "severity":
            value = parse_severities(value)
        elif key == "encoding":
            normal_name(value)
        elif key in ("exclude", "paths") and value:
            _patterns(value)
    except (SeigoError, ValueError) as error:
        cause = error.phrase if isinstance(error, SeigoError) else _BAD_PATTERN.format(error)
        raise SeigoError(AT.format(source, AT.format(key, quotation(file, cause)))) from None
    return value


def is_default_typing(settings: Settings) -> bool:
    """Tell whether the settings choose neither the OCR profile nor one of the papers' methods."""
    return (settings.method, settings.profile) == ("default", "typing")
