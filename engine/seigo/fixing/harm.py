"""How the parts of the guard refuse a fix."""


class Harm(Exception):
    """The message completes "not fixed, as ..."."""
