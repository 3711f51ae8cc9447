"""Read AsciiDoc."""

import re
from bisect import bisect_right

from seigo.text.addresses import mask_addresses
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BACKTICKS, BLANK_LINE, SPACES_AROUND_CODE, Masker, MaskRule, apply_rules
from seigo.text.wrapping import join_lines

_DELIMITER = re.compile(r"^(-{4,}+|\.{4,}+|\+{4,}+|/{4,}+|```|--)[ \t]*+$", re.MULTILINE)
_VERBATIM = re.compile(
    r"^(?:(?P<fence>-{4,}+|\.{4,}+|\+{4,}+|/{4,}+)[ \t]*+$|(?P<ticks>```).*+"
    r"|(?P<style>\[(?:source|listing|literal|stem|latexmath|asciimath|pass|comment|,).*\])[ \t]*+$"
    r"|(?<=\n\n)(?<!::\n\n)[ \t]++(?![*.-]|[0-9]++\. |$))",
    re.MULTILINE,
)
_STYLE = re.compile(r"\[source\b.*\]")
_BLOCK_HEADER = re.compile(r"(?:\n(?:\.[^\s.].*+|\[.*\][ \t]*+$))*+\n?", re.MULTILINE)
_VALUE = r"[^\]=,\"\n]"
_TITLE = MaskRule(
    r'^(?P<break>(?:\w++::[^\[\n]*+)?\[.*?\b(?:title|alt)=")(?=[^"\n]*[ぁ-ヺ])[^"\n]*+(?P<break2>.*+)',
    re.ASCII,
    first="[iva",
)
_LINE = MaskRule(
    r"^(?:(?P<break>:(?:description|doctitle): ).*+(?P<break2>\n?)"
    rf"|(?P<break3>image::[^\[\n]*+\[(?:alt=)?\"?){_VALUE}*+(?P<break4>.*+)"
    r"|(?P<break5>(?://.*+|:[\w!-]++:.*+|\[.*\]|[=*_]{4,}+|--|[|,:!]===+|\+|'''|<<<"
    r"|\w++::[^\[\n]*+\[.*\])[ \t]*+$)"
    r"|(?P<break6>[ \t]*+(?:[*.-]{1,6} (?:\[[ x*]\] )?|[0-9]++\. |<[0-9]++> "
    r"|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): ))"
    r"|(?P<break7>[=#]{1,6} |\.(?![. ])).*+(?P<break8>\n?))",
    re.ASCII,
)
_INLINE = (
    MaskRule(r"(?P<break>(?<!:):{2,4}(?=[\sSTOP])|\|)|(?P<seam> \+$)", first=":| "),
    MaskRule(
        r"(?P<seam>image:[^\s\[\]]{1,300}+\[\"?)(?=[^\]=,\"STOP]{0,300}[ぁ-ヺ])[^\]=,\"STOP]{1,300}+"
        r"(?P<seam2>[^\]STOP]{0,300}+\])"
        r"|(?P<code>(?:stem|latexmath|asciimath|kbd|btn|pass|menu|image|icon|anchor):[^\s\[\]]{0,300}+"
        r"\[[^\]STOP]{0,1000}+\])",
        first="slakbpmi",
    ),
    MaskRule(r"(?P<seam>footnote:[\w-]{0,60}+\[)[^\]STOP]{0,1000}+(?P<seam2>\])"),
    MaskRule(
        r"(?P<open>(?:https?://|link:|xref:|mailto:)[^\s\[\]]{1,2000}+\[)[^\]STOP]{1,500}+(?P<close>\])"
        r"|(?P<code>(?:link|xref):[^\s\[\]]{1,2000}+\[\])"
        r"|(?P<open2><<[^,<>\n]{1,200}+, ?)[^<>STOP]{1,300}+(?P<close2>>>)",
        first="hlxm<",
    ),
    # The plus of C++ or of 「+」 opens no passthrough, and none holds a clause.
    MaskRule(
        r"(?P<code><<[^<>\n]{1,200}+>>|\{[\w-]{1,60}+\}"
        r"|(?:(?<![\w+])(?P<one>\+)|(?<![A-Za-z0-9+])(?P<more>\+{2,3}))(?![\s+」』）)])"
        r"[^+、。STOP]{1,300}+(?<!\s)(?:(?P=one)(?!\w)|(?P=more)))"
        r"|(?P<close>\[\[[^\[\]\n]{1,200}+\]\])",
        first="<{+[",
    ),
    MaskRule(
        r"(?P<open> ?(?:\[[\w. -]{1,60}+\])?(?P<sign>\*\*?|__?|##?))(?=[^\x00-\x7f])"
        r"[^*_#STOP]{1,1000}+(?P<close>(?P=sign) ?)",
        first=" [*_#",
    ),
    SPACES_AROUND_CODE,
)


def _line_before(text: str, line_start: int) -> str:
    return text[max(line_start - 200, 0) : max(line_start - 1, 0)].rpartition("\n")[2]


def _is_underline(sign: str, title: str) -> bool:
    """In the older form of a section's title, the line under it is about as long as the title."""
    return title[:1].isalnum() and abs(len(title) - len(sign)) <= 1 and title[-1] not in "。:："


def _mask_verbatim(text: str) -> str:
    """Mask listing, literal and comment blocks. One that is never closed ends with its
    paragraph."""
    masker, ahead = Masker(text), Lookahead(text)
    ends: dict[str, list[int]] = {}
    for delimiter in _DELIMITER.finditer(text):
        ends.setdefault(delimiter[1], []).append(delimiter.end())
    while opener := _VERBATIM.search(text, masker.place):
        start, end, sign = *opener.span(), opener["fence"] or opener["ticks"]
        if sign and sign[0] == "-" and _is_underline(sign, _line_before(text, start)):
            masker.keep(start)
            masker.mask(end, "break")
            continue
        if opener["style"]:
            header = _BLOCK_HEADER.match(text, end)
            start = end = header.end() if header else end
            if delimiter_line := _DELIMITER.match(text, start):
                end, sign = delimiter_line.end(), delimiter_line[1]
        closers = ends.get(sign, [])
        number = bisect_right(closers, end)
        masker.keep(start)
        closer = closers[number] if number < len(closers) else 0
        opens_another = closer and _STYLE.fullmatch(_line_before(text, closer - len(sign)))
        end = closer if closer and not opens_another else ahead.paragraph_end(end - 1)
        masker.mask(end, "break" if sign and sign[0] == "/" else "block")
    return masker.finish()


def mask_asciidoc(text: str) -> str:
    masked = apply_rules(_mask_verbatim(text), _TITLE, _LINE, BLANK_LINE, BACKTICKS, *_INLINE)
    return join_lines(mask_addresses(masked), True)
