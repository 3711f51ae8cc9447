"""The errors that Seigo reports to its users."""

from seigo.wording.phrase import Phrase


class SeigoError(Exception):
    """Bad input. The message is one line that names the cause, and `str` gives it in English."""

    def __init__(self, message: Phrase | str) -> None:
        """Plain English is only for errors that no writer sees, such as those of training."""
        super().__init__(message)
        self.phrase = Phrase.of(message)

    def __str__(self) -> str:
        return self.phrase.en

    def say(self, language: str) -> str:
        """Return the message in "ja" or "en"."""
        return self.phrase.say(language)


class ModelError(SeigoError):
    """A model bundle is missing, damaged, or newer than this release."""
