"""Hold a message for users in both Japanese and English."""

from typing import NamedTuple


class Phrase(NamedTuple):
    ja: str
    en: str

    def say(self, language: str, *values: object) -> str:
        """Return the phrase in the language, with the values filled into its braces."""
        text = self.en if language == "en" else self.ja
        return text.format(*values) if values else text
