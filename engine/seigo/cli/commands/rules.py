"""`seigo rules` explains the codes of findings, with the severities that the settings give them."""

import sys
from argparse import Namespace
from dataclasses import asdict, replace
from textwrap import indent

from seigo.cli.output.formats import dump_json
from seigo.cli.running.targets import settings_for
from seigo.cli.terminal import paint, wants_colour
from seigo.config.settings import Settings
from seigo.config.severities import OFF, parse_severities
from seigo.style.registry import LINTERS
from seigo.wording.explanations import SEVERITIES, Explanation, explanations


def _severity(about: Explanation, settings: Settings) -> str:
    """A check may be off by a key of its own too, as with `variants = false`."""
    switches = [linter.is_enabled(settings) for linter in LINTERS if linter.code == about.code]
    is_on = settings.grammar if about.code == "grammar" else not switches or any(switches)
    return settings.severity_of(about.code, about.severity) if is_on else OFF


def _described(about: Explanation, language: str) -> str:
    code = paint(about.code, "1", wants_colour(sys.stdout))
    severity = SEVERITIES[about.severity].say(language).lower()
    return f"{code}: {about.title} [{severity}]\n{indent(about.text, '  ')}"


def run(arguments: Namespace) -> int:
    settings = settings_for(".", arguments)
    parse_severities(dict.fromkeys(arguments.codes, OFF))  # This refuses an unknown code.
    known = explanations(settings.language)
    chosen = [known[code] for code in arguments.codes or known]
    chosen = [replace(each, severity=_severity(each, settings)) for each in chosen]
    if arguments.format == "json":
        dump_json(list(map(asdict, chosen)), sys.stdout)
    else:
        print("\n\n".join(_described(each, settings.language) for each in chosen))
    return 0
