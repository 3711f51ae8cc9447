"""The errors that Seigo reports to its users."""


class SeigoError(Exception):
    """Bad input. The message is one line that names the cause."""


class ModelError(SeigoError):
    """A model bundle is missing, damaged, or newer than this release."""
