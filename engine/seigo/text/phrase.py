"""Something to tell a user, in both languages."""

from typing import NamedTuple


class Phrase(NamedTuple):
    ja: str
    en: str

    def say(self, language: str, *values: object) -> str:
        """With the values in its braces."""
        text = self.en if language == "en" else self.ja
        return text.format(*values) if values else text
