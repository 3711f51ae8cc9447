"""Read the text that `seigo.files.documents` takes from a file, with a paragraph on each line."""

import re

from seigo.text.addresses import mask_addresses
from seigo.text.formats.notes import mask_notes
from seigo.text.formats.plain import LAYOUT
from seigo.text.mask import BACKTICKS, BREAK, apply_rules, overwrite
from seigo.text.wrapping import join_lines

LINE_BREAK = "↵"  # This stands for a line break within a paragraph.


def mask_paragraphs(text: str) -> str:
    """Paragraphs are never joined. Where plain text would join two lines, their ends are loose."""
    lines = apply_rules(mask_notes(text.replace(LINE_BREAK, "\n")), *LAYOUT)
    masked = join_lines(mask_addresses(lines), False)
    ends = (end.span() for end in re.finditer("\n", text) if masked[end.start()] != BREAK)
    return BACKTICKS(overwrite(masked, ((start, end, "seam") for start, end in ends)))
