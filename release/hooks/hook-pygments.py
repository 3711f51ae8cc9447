"""Bundle only the lexers that Seigo asks for. PyInstaller's own hook takes them all."""

from pygments.lexers import find_lexer_class_by_name

from seigo.text.formats import _LANGUAGES

hiddenimports = sorted({find_lexer_class_by_name(name).__module__ for name in _LANGUAGES})
