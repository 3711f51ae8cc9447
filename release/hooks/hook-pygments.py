"""In place of PyInstaller's hook, which takes every lexer: only those that Seigo asks for."""

from pygments.lexers import find_lexer_class_by_name

from seigo.text.formats import _LANGUAGES

hiddenimports = sorted({find_lexer_class_by_name(name).__module__ for name in _LANGUAGES})
