"""Parse a method's name with its options, such as `markov:order=3,kind=extra`."""

from math import isfinite
from typing import Any, NamedTuple

from seigo.config.wording import NOT_ALLOWED
from seigo.errors import SeigoError
from seigo.wording.phrase import Phrase

_DIRECTIONS = ("forward", "backward", "middle")
_DETECTION = {
    "order": 2,
    "threshold": 0.0,  # 0 stands for the method's own value.
    "kind": ("unknown", "extra", "missing", "wrong"),
    "length": 0,
    "scope": ("model", "sentence", "phrase"),
}
# A tuple lists the choices, the default first.
OPTIONS: dict[str, dict[str, Any]] = {
    "default": {},
    "markov": {**_DETECTION, "check": 10.0},
    "local": {**_DETECTION, "direction": _DIRECTIONS},
    "global": {**_DETECTION, "direction": _DIRECTIONS, "shortlist": 0},
    "takeuchi": {"words": ("paper", "combined", "word", "pos"), "alpha": 0.0, "longest": 0},
    "cfg": {"errors": 2, "exact": ("lexicon", "analyser"), "rarest": 20},
}
_LARGEST = {"order": 4, "length": 2, "longest": 2, "errors": 3, "alpha": 1}

_NUMBER = Phrase("{} から {} までの数", "a number from {} to {}")
_UNKNOWN_METHOD = Phrase(
    "{!r} という方式はありません。使える方式: {}", "unknown method {!r}; allowed: {}"
)
_UNKNOWN_OPTION = Phrase(
    "{} に {!r} というオプションはありません。使えるオプション: {}",
    "{} has no option {!r}; allowed: {}",
)


class Method(NamedTuple):
    name: str
    options: dict[str, Any]


def _value(key: str, text: str, default: Any) -> Any:
    if isinstance(default, tuple):
        if text not in default:
            raise SeigoError(NOT_ALLOWED.format(key, repr(text), ", ".join(default)))
        return text
    smallest, largest = int(key == "order"), _LARGEST.get(key, 10**6)
    try:
        number = type(default)(text)
    except ValueError:
        number = -1
    if not (isfinite(number) and smallest <= number <= largest):
        raise SeigoError(NOT_ALLOWED.format(key, repr(text), _NUMBER.format(smallest, largest)))
    return number


def parse_method(text: str) -> Method:
    name, _, given = text.partition(":")
    if name not in OPTIONS:
        raise SeigoError(_UNKNOWN_METHOD.format(name, ", ".join(OPTIONS)))
    defaults = OPTIONS[name]
    options = {
        key: value[0] if isinstance(value, tuple) else value for key, value in defaults.items()
    }
    for key, _, value in (part.strip().partition("=") for part in given.split(",") if part):
        if key not in defaults:
            allowed = ", ".join(defaults) or Phrase("なし", "none")
            raise SeigoError(_UNKNOWN_OPTION.format(name, key, allowed))
        options[key] = _value(key, value, defaults[key])
    return Method(name, options)
