"""Hold a message for users in both Japanese and English."""

from typing import NamedTuple


class Phrase(NamedTuple):
    ja: str
    en: str

    @staticmethod
    def of(message: object) -> "Phrase":
        """Return a phrase as it is. Anything else reads the same in both languages."""
        return message if isinstance(message, Phrase) else Phrase(str(message), str(message))

    def say(self, language: str, *values: object) -> str:
        """Return the phrase in the language, with the values filled into its braces."""
        text = self.en if language == "en" else self.ja
        return text.format(*values) if values else text

    def format(self, *values: object) -> "Phrase":
        """Fill the values into both languages. A value that is a phrase goes in in the same one."""

        def filled(language: str) -> str:
            said = (each.say(language) if isinstance(each, Phrase) else each for each in values)
            return self.say(language, *said)

        return Phrase(filled("ja"), filled("en"))


# This puts the name of a file, or another place, before a message.
AT = Phrase("{}: {}", "{}: {}")
