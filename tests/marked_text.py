"""Check a text with one code's linters, and show the outcome in the text itself."""

import seigo
from seigo.text.edits import Edit, apply_edits


def findings_of(code, text, path="a.md", **settings):
    checker = seigo.Checker(seigo.Settings(**settings))
    return [each for each in checker.check(text, path=path) if each.code == code]


def marked(code, text, path="a.md", **settings):
    return [text[each.start : each.end] for each in findings_of(code, text, path, **settings)]


def mended(code, text, path="a.md", **settings):
    """Apply each finding's first fix."""
    fixes = (each.fixes[0] for each in findings_of(code, text, path, **settings))
    return apply_edits(text, [Edit(fix.start, fix.end, fix.text) for fix in fixes])
