"""Ask which fix to apply, one warning at a time."""

import sys
import unicodedata

from seigo.cli.excerpt import describe
from seigo.cli.targets import Target
from seigo.cli.terminal import safe, wants_colour
from seigo.dictionary import add_word
from seigo.findings import Finding, Fix


class Dialogue:
    def __init__(self) -> None:
        self._has_quit = False
        self._added: set[str] = set()

    def choose(self, target: Target, text: str, finding: Finding) -> Fix | None:
        if self._has_quit or finding.word in self._added:
            return None
        print(describe(target.name, text, finding, wants_colour(sys.stderr)), file=sys.stderr)
        answers = {str(number): fix for number, fix in enumerate(finding.fixes, 1)}
        for number, fix in answers.items():
            print(f"  {number}. {safe(fix.after)} ({fix.confidence:.0%})", file=sys.stderr)
        answers["y"] = answers["1"]
        dictionary = target.settings.workspace_dictionary if finding.word else None
        adding = f", a: add {safe(finding.word)} to the dictionary" if dictionary else ""
        while True:
            print(
                f"y or a number: fix, n: skip{adding}, q: quit > ",
                end="",
                file=sys.stderr,
                flush=True,
            )
            line = sys.stdin.readline()
            answer = unicodedata.normalize("NFKC", line).strip().lower() if line else "q"
            if answer == "a" and dictionary:
                add_word(dictionary, finding.word)
                self._added.add(finding.word)
                return None
            self._has_quit = answer == "q"
            if answer in (*answers, "n", "", "q"):
                return answers.get(answer)
