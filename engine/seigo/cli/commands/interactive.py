"""Ask which fix to apply, one warning at a time."""

import sys
import unicodedata

from seigo.cli import messages
from seigo.cli.output.excerpt import describe
from seigo.cli.running.targets import Target
from seigo.cli.terminal import complain, safe, wants_colour
from seigo.config.dictionary import add_word
from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.findings import Finding, Fix


class Dialogue:
    def __init__(self, total: int) -> None:
        """Prepare to ask about `total` warnings, which are those that have a fix."""
        self._total, self._number = total, 0
        self._has_quit = False
        self.is_interrupted = False
        self.added: set[str] = set()

    def pass_over(self, count: int) -> None:
        """Count warnings that need no question, so that the numbering stays right."""
        self._number += count

    def choose(self, target: Target, content: Decoded, finding: Finding) -> Fix | None:
        """Ask for a fix. Ctrl+C only ends the questions, so the accepted fixes are written."""
        self._number += 1
        if self._has_quit or finding.word in self.added:
            return None
        try:
            return self._ask(target, content, finding)
        except KeyboardInterrupt:
            print(file=sys.stderr)
            self._has_quit = self.is_interrupted = True
            return None

    def _ask(self, target: Target, content: Decoded, finding: Finding) -> Fix | None:
        language = target.settings.language
        print(messages.QUESTION_NUMBER.say(language, self._number, self._total), file=sys.stderr)
        print(describe(target, content, finding, wants_colour(sys.stderr)), file=sys.stderr)
        answers = {str(number): fix for number, fix in enumerate(finding.fixes, 1)}
        for number, fix in answers.items():
            also = messages.WITH_MORE_EDITS.say(language, len(fix.also)) if fix.also else ""
            print(f"  {number}. {safe(fix.after)} ({fix.confidence:.0%}){also}", file=sys.stderr)
        answers["y"] = answers["1"]
        dictionary = target.settings.workspace_dictionary if finding.word else None
        adding = messages.OR_ADD.say(language, safe(finding.word)) if dictionary else ""
        while True:
            print(messages.PROMPT.say(language, adding), end="", file=sys.stderr, flush=True)
            line = sys.stdin.readline()
            answer = unicodedata.normalize("NFKC", line).strip().lower() if line else "q"
            if answer == "a" and dictionary:
                try:
                    add_word(dictionary, finding.word)
                except SeigoError as error:
                    complain(error.say(language))
                    continue  # the fixes accepted so far must not be lost
                self.added.add(finding.word)
                return None
            self._has_quit = answer == "q"
            if answer in (*answers, "n", "", "q"):
                return answers.get(answer)
