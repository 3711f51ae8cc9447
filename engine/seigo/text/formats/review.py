"""Re:VIEW."""

from seigo.text.mask import ADDRESS, BLANK_LINE, Rule, apply_rules
from seigo.text.wrapping import join_lines

_PROSE_BLOCKS = "note|memo|tip|info|warning|important|caution|notice|quote|lead|read|table|emtable"
_STYLES = "b|strong|em|i|u|ami|bou|ins|del|idx|kw|tcy"
_ARGUMENT = r"(?:[^{}\\\n]|\\.|\{){0,1000}+"
_RULES = (
    Rule(rf"(?P<block>^//(?!(?:{_PROSE_BLOCKS})\b)\w+.*\{{[ \t]*$(?s:.*?)(?:^//\}}|\Z))"),
    Rule(r"(?P<break>^#@.*)"),
    Rule(r"(?P<break>^//footnote\[[^\]\n]*+\]\[).*(?P<break2>\][ \t]*$)"),
    Rule(r"(?P<break>^//.*|^-{12,}$|\t++)"),
    Rule(
        r"(?P<break>^=++(?:\[[^\]\n]*+\])?(?:\{[^}\n]*+\})?"
        r"|^ ++(?:\*++|[0-9]++\.|:) ).*(?P<break2>\n?)"
    ),
    Rule(r"(?P<open>@<ruby>\{)[^,}\n]{1,100}+(?P<ruby>,[^}\n]{0,200}+\})"),
    Rule(r"(?P<open>@<href>\{[^,}\n]{1,1000}+, ?)[^}\n]{1,300}+(?P<close>\})"),
    Rule(rf"(?P<open>@<(?:{_STYLES})>\{{){_ARGUMENT}(?P<close>\}})"),
    Rule(
        rf"(?P<close>@<(?:fn|endnote|hidx|comment|bib)>\{{{_ARGUMENT}\}})|(?P<seam>@<br>\{{\}})"
        rf"|(?P<code>@<\w{{1,30}}>(?:\{{{_ARGUMENT}\}}|\$[^$\n]{{0,1000}}+\$|\|[^|\n]{{0,1000}}+\|))"
    ),
)


def mask_review(text: str) -> str:
    return join_lines(apply_rules(text, *_RULES, BLANK_LINE, ADDRESS), True)
