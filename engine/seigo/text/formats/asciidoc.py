"""AsciiDoc."""

import re

from seigo.text.mask import ADDRESS, BACKTICKS, BLANK_LINE, Rule, apply_rules
from seigo.text.wrapping import join_lines

_BLOCKS = (
    Rule(
        r"(?P<block>^(?P<fence>-{4,}|\.{4,}|\+{4,}|```).*\n(?s:.*?)(?:^(?P=fence)[ \t]*$|\Z))"
        r"|(?P<break>^/{4,}\n(?s:.*?)(?:^/{4,}$|\Z)|^//.*)"
    ),
    Rule(
        r"(?P<block>(?:^\[(?:source|listing|literal|stem).*\]\n|(?<=\n\n)[ \t]++(?![*.-]))"
        r"(?:[^\nSTOP]++\n?)*+)"
    ),
    Rule(
        r"(?P<break>^(?::[\w!-]++:.*|\[.*\]|[=*_]{4,}+|--|\|===+|\+|'''|<<<"
        r"|\w++::\S*\[.*\])[ \t]*$)",
        re.ASCII,
    ),
    Rule(
        r"(?P<break>^[ \t]*+(?:[*.-]{1,6} |[0-9]++\. |<[0-9]++> "
        r"|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): ))"
    ),
    Rule(r"(?P<break>^(?:={1,6} |\.(?![. ])))[^\n]*+(?P<break2>\n?)"),
    Rule(r"(?P<break>(?<!:):{2,4}(?=\s)|\|)|(?P<seam> \+$)"),
)
_INLINE = (
    Rule(
        r"(?P<code>(?:stem|latexmath|asciimath|kbd|btn|pass|menu|image|icon):[^\s\[\]]{0,300}+\[[^\]STOP]{0,1000}+\])"
    ),
    Rule(r"(?P<seam>footnote:[\w-]{0,60}+\[)[^\]STOP]{0,1000}+(?P<seam2>\])"),
    Rule(
        r"(?P<open>(?:https?://|link:|xref:|mailto:)[^\s\[\]]{1,2000}+\[)[^\]STOP]{1,500}+(?P<close>\])"
        r"|(?P<open2><<[^,<>\n]{1,200}+, ?)[^<>STOP]{1,300}+(?P<close2>>>)"
    ),
    Rule(
        r"(?P<code><<[^<>\n]{1,200}+>>|\{[\w-]{1,60}+\}|\+{1,3}[^+\s][^+STOP]{0,300}+\+{1,3})|(?P<close>\[\[[^\[\]\n]{1,200}+\]\])"
    ),
    Rule(
        r"(?P<open> ?(?:\[[\w. -]{1,60}+\])?(?P<sign>\*\*?|__?|##?))(?=[^\x00-\x7f])"
        r"[^*_#STOP]{1,1000}+(?P<close>(?P=sign) ?)"
    ),
)


def mask_asciidoc(text: str) -> str:
    return join_lines(apply_rules(text, *_BLOCKS, BLANK_LINE, BACKTICKS, *_INLINE, ADDRESS), True)
