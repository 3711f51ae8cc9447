"""Word argparse's own errors in the writer's language."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from seigo.wording.phrase import Phrase

_SEE_HELP = Phrase("{0}: {1}（使い方は {0} --help で表示できます）", "{0}: {1} (see {0} --help)")

# The keys are argparse's messages. One that is not listed stays in English.
_JAPANESE = {
    "argument %(argument_name)s: %(message)s": "引数 %(argument_name)s: %(message)s",
    "the following arguments are required: %s": "%s を指定してください",
    "unrecognized arguments: %s": "%s という引数はありません",
    "not allowed with argument %s": "%s と同時には使えません",
    "ignored explicit argument %r": "値（%r）は付けられません",
    "expected one argument": "値を一つ指定してください",
    "expected at least one argument": "値を一つ以上指定してください",
    "invalid choice: %(value)r (choose from %(choices)s)": (
        "%(value)r は使えません。使える値: %(choices)s"
    ),
}


class UsageError(Exception):
    """The command line is wrong. `command` is the program's name, with that of any subcommand."""

    def __init__(self, command: str, cause: Phrase) -> None:
        self.phrase = _SEE_HELP.format(command, cause)


def bad_value(cause: Phrase) -> argparse.ArgumentTypeError:
    """Make the error of an option's value, in the language of argparse's own."""
    return argparse.ArgumentTypeError(vars(argparse)["_"](cause))


@contextmanager
def translated_errors(language: Callable[[], str]) -> Iterator[None]:
    """Stand in for gettext, which argparse asks for each message and which has no catalogue.

    `language` is called only if there is an error.
    """

    def translate(message: Phrase | str) -> str:
        if isinstance(message, Phrase):
            return message.say(language())
        return _JAPANESE[message] if message in _JAPANESE and language() == "ja" else message

    names = vars(argparse)
    gettext, names["_"] = names["_"], translate
    try:
        yield
    finally:
        names["_"] = gettext
