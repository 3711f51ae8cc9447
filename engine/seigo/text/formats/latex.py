"""Read LaTeX. Commands are told apart by what their arguments hold, so unfinished input works."""

import re

from seigo.errors import SeigoError
from seigo.text.addresses import mask_addresses
from seigo.text.formats import TOO_DEEP
from seigo.text.formats.latex_verbatim import mask_verbatim
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLANK_LINE, OPEN, STOPS, Masker, MaskRule, apply_rules, has_kana
from seigo.text.wrapping import join_lines
from seigo.wording.phrase import Phrase

DEEPEST_NESTING = 1000
LONGEST_OPTIONS = 1000

_SIGNS = MaskRule(r"(?P<break>&)|(?P<close>~|\\[ ,;:!/-])")
_TOKEN = re.compile(r"\\([A-Za-z@]+)\*?|[{}]")
_OPTIONS = re.compile(
    rf"(?:\[(?:[^\[\]{{{STOPS}]|\{{[^{{}}]{{0,{LONGEST_OPTIONS}}}+\}}|\{{){{0,{LONGEST_OPTIONS}}}+\]"
    r"|<[0-9+,.-]{1,20}+>)*+"
)
_PROSE_OPTION = re.compile(
    r"\[(?P<whole>[^\[\]=]++)\]"
    r"|\b(?:caption|title|alt)\s*=\s*(?:\{(?P<braced>[^{}]*+)\}|(?P<bare>[^,\]{}]++))"
)
_BEFORE_ARGUMENT = re.compile(rf"[ {OPEN}]*+(?=\{{)")
_DEFINED_NAME = re.compile(r"\\[A-Za-z@]++(?:#[0-9])*+")
_SENTENCE_ARGUMENT = re.compile(r"\{[^{}]{0,200}?[、。，．]")
_WORD_END = re.compile(r"\{\}| *+")


def _commands(role: str, names: str, arguments: int = 1) -> dict[str, tuple[str, int]]:
    return dict.fromkeys(names.split(), (role, arguments))


# The first arguments of these commands are not prose. Each entry gives the role in which the
# command is masked, and the number of such arguments.
_OPAQUE = {
    **_commands("code", "texttt lstinline si num unit ensuremath gls Gls ac ce code"),
    **_commands("code", "citet citeauthor textcite"),
    **_commands("code", "mintinline SI qty", 2),
    **_commands("close", "label index hspace vspace color"),
    **_commands("close", "footnotemark", 0),
    **_commands("open", "textcolor colorbox hyperlink hypertarget scalebox raisebox rotatebox"),
    **_commands("open", "hyperref", 0),
    **_commands("break", "documentclass usepackage begin end date pagestyle"),
    **_commands("break", "hypersetup lstset tikzset addbibresource newglossaryentry newacronym"),
    **_commands("break", "newcommand renewcommand providecommand newtheorem def", 2),
    **_commands("break", "setlength setcounter import subimport inputminted", 2),
    **_commands("break", "newenvironment renewenvironment NewDocumentCommand", 3),
}
# Packages and writers name their commands for keys and files after the standard ones.
_OPAQUE_FAMILIES = (
    (re.compile("(?i)(?<!ex)(?<!re)cite"), ("close", 1)),
    (re.compile("(?i)ref$"), ("code", 1)),
    (re.compile("(?i)input|include|import(?!an)|(?<!pro)file|path$|^bib|graphic"), ("seam", 1)),
    (re.compile(r"^set\w*font$"), ("break", 1)),
)
# The argument of these commands is prose, but no part of the sentence around it.
_APART = {
    **_commands("break", "part chapter section subsection subsubsection paragraph subparagraph"),
    **_commands("break", "title subtitle caption subcaption frametitle framesubtitle"),
    **_commands("break", "item par hline toprule midrule bottomrule maketitle", 0),
    **_commands("seam", "footnote footnotetext marginpar thanks todo"),
}
_STYLES = re.compile(
    r"bf|it|em|rm|sf|tt|gt|mc|\w+(?:series|shape|family|size)|small|tiny|[Ll]arge|LARGE|[Hh]uge"
    r"|noindent|centering"
)


def _partners(text: str) -> dict[int, int]:
    """Map the offset of each opening brace to the end of the one that closes it."""
    partners: dict[int, int] = {}
    opened: list[int] = []
    for brace in re.finditer("[{}]", text):
        if brace.group() == "{":
            opened.append(brace.start())
        elif opened:
            partners[opened.pop()] = brace.end()
        if len(opened) > DEEPEST_NESTING:
            line = text.count("\n", 0, brace.start()) + 1
            raise SeigoError(TOO_DEEP.format(line, Phrase("波かっこ", "braces"), DEEPEST_NESTING))
    return partners


class _Commands:
    def __init__(self, text: str) -> None:
        self._text, self._masker, self._ahead = text, Masker(text), Lookahead(text)
        self._partners = _partners(text)
        self._closing_roles: dict[int, str] = {}

    def mask(self) -> str:
        text, masker = self._text, self._masker
        while token := _TOKEN.search(text, masker.place):
            masker.keep(token.start())
            if token[1]:
                self._command(token[1], token.end())
            elif token[0] == "{":
                masker.mask(token.end(), "open")
            else:
                self._close(token.end())
        return masker.finish()

    def _close(self, end: int) -> None:
        role = self._closing_roles.get(end, "close")
        if role == "ruby":
            end = self._partners[end]
        self._masker.mask(end, role)
        if end in self._closing_roles and end in self._partners and role != "ruby":
            self._open(end, "seam" if role == "close" else role)  # Two arguments are two phrases.

    def _open(self, brace: int, role: str) -> None:
        self._masker.mask(brace + 1, role)
        self._closing_roles[self._partners.get(brace, 0)] = "close" if role == "open" else role

    def _options_end(self, start: int) -> int:
        options = _OPTIONS.match(self._text, start)
        return options.end() if options else start

    def _keep_options(self, start: int, has_title: bool) -> int:
        """Keep a title or a caption among a command's options, and return the options' end."""
        end = self._options_end(start)
        for option in _PROSE_OPTION.finditer(self._text, start, end):
            group = option.lastgroup or 0
            if has_kana(option[group]) and (has_title or group != "whole"):
                self._masker.mask(option.start(group), "break")
                self._masker.put(_Commands(option[group]).mask())
                self._masker.mask(option.end(group) + 1, "break")
        return end

    def _family(self, name: str, end: int) -> tuple[str, int] | None:
        if _SENTENCE_ARGUMENT.match(self._text, end):
            return None  # Whatever the command's name, a sentence is no key and no path.
        return next((how for pattern, how in _OPAQUE_FAMILIES if pattern.search(name)), None)

    def _command(self, name: str, end: int) -> None:
        masker = self._masker
        if name == "author" and end in self._partners:  # Only the notes on names are prose.
            thanks = self._ahead.place(r"\\thanks\b", end)
            masker.mask(min(thanks, self._partners[end]), "break")
            return
        if opaque := _OPAQUE.get(name) or self._family(name, end):
            self._opaque_command(name, end, *opaque)
            return
        end = self._keep_options(end, has_title=name not in ("ruby", "jruby"))
        closed_at = self._partners.get(end)
        if name in _APART:
            role, arguments = _APART[name]
            if arguments and closed_at:
                self._open(end, role)
            masker.mask(end, role)
        elif _STYLES.fullmatch(name):
            masker.mask(end, "open")
        elif self._text.startswith("{", end) and closed_at != end + 2:
            self._open(end, "open")
            if name in ("ruby", "jruby") and closed_at in self._partners:
                self._closing_roles[closed_at] = "ruby"
        else:
            # \LaTeX stands for a word. A character put right after it would join its name.
            word_end = _WORD_END.match(self._text, end)
            masker.mask(word_end.end() if word_end else end, "code")

    def _opaque_command(self, name: str, end: int, role: str, arguments: int) -> None:
        for number in range(arguments):
            end = self._keep_options(end, has_title=False)
            if number == 0 and (defined := _DEFINED_NAME.match(self._text, end)) and arguments > 1:
                end = defined.end()
            elif gap := _BEFORE_ARGUMENT.match(self._text, end):
                end = self._partners.get(gap.end()) or self._ahead.paragraph_end(end)
        if name == "begin":
            end = self._keep_options(end, has_title=True)
        elif not arguments:
            end = self._options_end(end)
        self._masker.mask(end, role)
        if name == "begin" and end in self._partners:
            self._open(end, "break")  # This is a frame's title, a table's columns, or just a group.


def mask_latex(text: str) -> str:
    masked = _Commands(mask_verbatim(text)).mask()
    return join_lines(mask_addresses(apply_rules(masked, _SIGNS, BLANK_LINE)), True)
