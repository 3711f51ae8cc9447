"""Read Markdown and MDX. pulldown-cmark parses them, and extensions are then sought in its text."""

import re
from functools import cached_property
from typing import Any

import pyromark
from pyromark import Options

from seigo.errors import SeigoError
from seigo.text.addresses import mask_addresses
from seigo.text.formats import TOO_DEEP
from seigo.text.formats.formulas import mask_formulas
from seigo.text.formats.front_matter import mask_front_matter
from seigo.text.formats.html import mask_tags
from seigo.text.formats.markdown_dialects import FILLER, parsed_copy
from seigo.text.formats.markdown_extensions import mask_block_extensions, mask_inline_extensions
from seigo.text.formats.markdown_fences import settle_fences
from seigo.text.formats.notes import mask_notes
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BACKTICKS, BLANK_LINE, BREAK, Masker, MaskRule, has_kana
from seigo.text.wrapping import join_lines
from seigo.wording.phrase import Phrase

DEEPEST_NESTING = 100  # levels of quotes and lists

_OPTIONS = Options.ENABLE_TABLES | Options.ENABLE_STRIKETHROUGH | Options.ENABLE_TASKLISTS
_PARSER = pyromark.Markdown(options=_OPTIONS | Options.ENABLE_FOOTNOTES)
_STYLES = ("Emphasis", "Strong", "Strikethrough")
_CONTAINERS = ("BlockQuote", "Item")
_FENCE = re.compile(r"[ \t]*+(`{3,}+|~{3,}+)")
_TITLE = r"""(?<=\s)(?:"(?P<double>[^"\n]*+)"|'(?P<single>[^'\n]*+)'|\((?P<round>[^()\n]*+)\))"""
_LINK_TITLE = re.compile(rf"{_TITLE}\s*+\)\Z")
# A sentence in place of the address shows that the writer meant no definition at all.
_DEFINITION_TITLE = re.compile(
    rf"\]:\s*+(?:(?P<sentence>[^\s/]+。)$|\S++\s++{_TITLE})", re.MULTILINE
)
_DEFINED_LABEL = re.compile(r"\[[^\[\]]++\](?=:)")
_OWN_SIGN = re.compile(r"(?:!!!|\?\?\?|===|:::|///)")
_CONTINUATION = MaskRule(r"(?<=\n)(?P<open>[ \t]*+>[ \t>]*+)")


class _Reader:
    """Keeps what the parser reports as text.

    What lies between is markup, and takes its role from the events around it.
    """

    def __init__(self, text: str, first_line: int, is_mdx: bool) -> None:
        self._text, self._first_line = text, first_line
        self._copy = parsed_copy(text, is_mdx)
        self._masker, self._ahead = Masker(text), Lookahead(text)
        self._depth = 0
        self._bracketed_end = 0  # The last brackets that only looked like a link end here.
        self._gap = "break"  # The markup that is not masked yet has this role.

    def read(self) -> str:
        start: int | None = 0
        while start is not None:
            start = self._parse_from(start)
        self._mask_gap(len(self._text))
        return self._masker.finish()

    def _parse_from(self, offset: int) -> int | None:
        """Parse to the end, or return where to start again after a fence that is never closed."""
        for event, span in _PARSER.events_with_range(self._copy[offset:]):
            start, end = offset + span["start"], offset + span["end"]
            kind, value = _named(event)
            if kind == "Start":
                name, details = _named(value)
                if name == "CodeBlock" and (restart := self._unclosed_fence(start, end)):
                    return restart
                self._start(name, details, start, end)
            elif kind == "End":
                self._end(_named(value)[0], end)
            elif start >= self._masker.place:
                self._leaf(kind, start, end)
        return None

    def _mask_gap(self, end: int) -> None:
        masker, text = self._masker, self._text
        if self._gap == "break" and end - masker.place > len("[]: a"):
            for title in _DEFINITION_TITLE.finditer(text, masker.place, end):
                self._keep_title(title, "break")
        if text[end - 1 : end] == "\\" and self._copy[end : end + 1] not in ("", "\n"):
            masker.mask(end - 1, self._gap)
            masker.keep(end)  # The extensions need to see an escape.
        masker.mask(end, self._gap)
        self._gap = "open"

    def _keep_title(self, title: re.Match[str] | None, role: str) -> bool:
        if not (title and title.lastgroup and has_kana(title[title.lastgroup])):
            return False
        self._masker.mask(title.start(title.lastgroup), role)
        self._masker.keep(title.end(title.lastgroup))
        return True

    def _leaf(self, kind: str, start: int, end: int) -> None:
        masker = self._masker
        if kind in ("Rule", "TaskListMarker"):
            self._gap = "break"
        elif kind in ("SoftBreak", "HardBreak"):
            line_end = self._ahead.line_end(masker.place)  # In the copy, it may stand further on.
            is_hard = self._text[masker.place : line_end].endswith(("  ", "\\"))
            if is_hard:
                masker.mask(line_end + 1, "seam")
            masker.keep(line_end + 1)
        else:
            self._mask_gap(start)
            if kind == "Code":
                masker.mask(end, "code")
            elif kind == "FootnoteReference":
                masker.mask(end, "close")
            elif kind == "Text":
                masker.keep(end)
            else:
                masker.put(BACKTICKS(_CONTINUATION(self._text[start:end])))

    def _start(self, name: str, details: Any, start: int, end: int) -> None:
        if name in _CONTAINERS:
            self._depth += 1
            if self._depth > DEEPEST_NESTING:
                line = self._first_line + self._text.count("\n", 0, start)
                raise SeigoError(
                    TOO_DEEP.format(
                        line, Phrase("引用とリスト", "quotes and lists"), DEEPEST_NESTING
                    )
                )
        if start < self._masker.place and name in (*_STYLES, "Link", "Image"):
            return
        if name in _STYLES:
            self._mask_gap(start)
        elif name in ("Link", "Image"):
            self._mask_gap(start)
            self._open_link(name == "Image", details["link_type"], start, end)
        else:
            self._gap = "break"
            if name == "CodeBlock":
                self._mask_gap(start)
                self._masker.mask(end, "block")
            elif name == "Heading" and (sign := _OWN_SIGN.match(self._text, start)):
                self._mask_gap(start)
                self._masker.keep(max(sign.end(), start + len(self._text[start:end].rstrip("\n"))))

    def _open_link(self, is_image: bool, link_type: str, start: int, end: int) -> None:
        if link_type in ("Autolink", "Email"):
            self._masker.mask(end, "code")
        elif link_type == "Shortcut" and not is_image and not self._is_label(start, end):
            self._masker.keep(start + 1)
            self._bracketed_end = end
        elif is_image:
            label_end = self._text.find("](", start, end)
            alt = self._text[start : label_end if label_end > 0 else end]
            if has_kana(alt) or self._has_title(start, end):
                self._masker.mask(start + len("!["), "seam")
            else:
                self._masker.mask(end, "code")

    @cached_property
    def _labels(self) -> set[str]:
        return {label.casefold() for label in _DEFINED_LABEL.findall(self._text)}

    def _is_label(self, start: int, end: int) -> bool:
        """In the parser's copy, all Japanese labels of one length look alike."""
        return self._text[start:end].casefold() in self._labels

    def _has_title(self, start: int, end: int) -> bool:
        title = _LINK_TITLE.search(self._text, start, end)
        return bool(title and has_kana(title[0]))

    def _end(self, name: str, end: int) -> None:
        masker = self._masker
        if name in _STYLES:
            self._mask_gap(masker.place)
            masker.mask(end, "close")
        elif name in ("Link", "Image"):
            if end == self._bracketed_end:
                masker.keep(end)
            elif end > masker.place:
                end += 2 * (self._text.startswith("[]", end) and self._text[end - 1] == "]")
                title = _LINK_TITLE.search(self._text, masker.place, end)
                is_cut = self._keep_title(title, "seam") or name == "Image"
                masker.mask(end, "seam" if is_cut else "close")
        else:
            if name == "TableRow" and has_kana(extra_cells := self._text[masker.place : end]):
                masker.put(extra_cells.replace("|", BREAK))
            self._depth -= name in _CONTAINERS
            self._gap = "break"

    def _unclosed_fence(self, start: int, end: int) -> int | None:
        """Mask a fence that is never closed, and return the offset at which to parse again.

        CommonMark lets such a fence run to the end of the text; here it ends with its paragraph.
        Later fences that could not be closed either are hidden from the parser at the same time.
        """
        fence = _FENCE.match(self._copy, start)
        if not fence or self._depth or end < len(self._copy):
            return None
        sign = rf"{fence[1][0]}{{{len(fence[1])},}}+"
        if re.compile(rf"\n {{0,3}}{sign}\s*+\Z").search(self._copy, start):
            return None
        restart = self._ahead.paragraph_end(start)
        self._gap = "break"
        self._mask_gap(start)
        self._masker.mask(restart, "block")
        self._gap = "break"
        rest = re.sub(rf"(?m)^ {{0,3}}{sign}", lambda m: FILLER * len(m[0]), self._copy[restart:])
        self._copy = self._copy[:restart] + rest
        return restart


def _named(event: Any) -> tuple[str, Any]:
    """The parser gives a bare name, or a name with details."""
    return (event, None) if isinstance(event, str) else next(iter(event.items()))


def mask_body(text: str, is_mdx: bool = False, first_line: int = 1) -> str:
    """Mask Markdown that has no front matter."""
    masked = _Reader(settle_fences(text), first_line, is_mdx).read()
    masked = mask_formulas(mask_block_extensions(masked, is_mdx))
    masked = mask_addresses(BLANK_LINE(mask_tags(masked, has_expressions=is_mdx)))
    return join_lines(mask_inline_extensions(mask_notes(masked)), True)


def mask_markdown(text: str, is_mdx: bool = False) -> str:
    front = mask_front_matter(text)
    return front + mask_body(text[len(front) :], is_mdx, 1 + text.count("\n", 0, len(front)))


def mask_mdx(text: str) -> str:
    return mask_markdown(text, is_mdx=True)
