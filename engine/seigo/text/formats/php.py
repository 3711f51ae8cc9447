"""Read PHP, which is a page of HTML with sections of code. Their comments are read too."""

import re
from collections.abc import Iterator

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment

from seigo.text.formats.code import mask_code
from seigo.text.formats.html import mask_html
from seigo.text.mask import BLOCK, Masker, has_kana

_EMPTY_SECTION = "<?=?>"
# PHP ends a line comment at the closer, but the lexer needs a line end before it.
_BEFORE_CLOSER = re.compile(r"[^!-~](?=\?>)")


def _sections(text: str) -> Iterator[tuple[int, int]]:
    """Yield each span from `<?php` to `?>`. The last one needs no closer."""
    start = None
    for place, kind, value in get_lexer_by_name("php").get_tokens_unprocessed(text):
        if kind is Comment.Preproc and value.startswith("<?"):
            start = place
        elif kind is Comment.Preproc and value == "?>" and start is not None:
            yield start, place + len(value)
            start = None
    if start is not None:
        yield start, len(text)


def _blanked(section: str) -> str:
    """The HTML reader gets a section without its code, where a string may hold tags or `?>`."""
    spaces = len(section) - len(_EMPTY_SECTION)
    return f"<?={' ' * spaces}?>" if spaces >= 0 else " " * len(section)


def mask_php(text: str, strings: bool = False) -> str:
    lexed = _BEFORE_CLOSER.sub("\n", text)
    code = mask_code(lexed, "php", strings)
    is_all_code = text.startswith("<?php") and "?>" not in text
    if is_all_code or not has_kana(text):
        return code
    sections = list(_sections(lexed))
    copy = Masker(text)
    for start, end in sections:
        copy.keep(start)
        copy.put(_blanked(text[start:end]))
    page = Masker(mask_html(copy.finish(), strings=strings))
    for start, end in sections:
        if code[start:end].strip(BLOCK):
            page.keep(start)
            page.put(code[start:end])
    return page.finish()
