"""Choose the language of what the command says about a whole run, such as its errors."""

from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

LANGUAGES = ("ja", "en")  # The first is the default.


def language_of_flags(argv: Sequence[str]) -> str | None:
    """Find --language in a command line that may be too wrong to parse."""
    given = [*argv, *map("=".join, pairwise(argv))]
    return next((each for each in LANGUAGES if f"--language={each}" in given), None)


def language_of_run(arguments: Namespace) -> str:
    """Take --language, or else the setting for the first path or the current folder.

    This never fails, as it words the failures. A broken settings file counts as far as it is read.
    """
    if chosen := getattr(arguments, "language", None):
        return str(chosen)
    path = next(iter(getattr(arguments, "paths", ())), ".")
    if path == "-":
        path = getattr(arguments, "stdin_name", None) or path
    with suppress(Exception):
        from seigo.config.settings_files import find_settings  # it needs libraries that may fail

        return find_settings(path, None, None).settings().language
    return LANGUAGES[0]
