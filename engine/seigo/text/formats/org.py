"""Read Org."""

import re

from seigo.text.addresses import mask_addresses
from seigo.text.formats.formulas import mask_formulas
from seigo.text.lookahead import Lookahead
from seigo.text.mask import BLANK_LINE, BREAK, Masker, MaskRule, apply_rules
from seigo.text.wrapping import join_lines

_VERBATIM = re.compile(
    r"^[ \t]*+(?:#\+begin_(?P<block>src|example|export|comment|html|latex)\b"
    r"|:(?P<drawer>PROPERTIES|LOGBOOK):[ \t]*+$)",
    re.MULTILINE | re.IGNORECASE,
)
_HEADING = r"^\*++ "
_LINE = MaskRule(
    r"^(?:(?P<break>[ \t]*+#\+(?i:title|subtitle|caption|description)(?:\[[^\]\n]*+\])?:)"
    r".*+(?P<break2>\n?)"
    r"|(?P<block>[ \t]*+:(?: .*+|$))"
    r"|(?P<break3>[ \t]*+(?:#(?:[+ ].*+|$)|:[\w-]++:[ \t]*+$|-{5,}+[ \t]*+$"
    r"|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):.*+))"
    r"|(?P<break4>\*++ ++(?:(?:TODO|DONE|NEXT|WAITING|COMMENT) ++)?(?:\[#.\] ++)?)"
    r"(?:[^\n \t]|[ \t]++(?!:[\w@#%:]++$))*+(?P<break5>.*+\n?)"
    r"|(?P<break6>[ \t]*+(?:[-+*]|[0-9]{1,9}[.)]) ++(?:\[@[0-9]++\] ++)?(?:\[[ Xx-]\] ++)?"
    r"|\[fn:[\w-]++\])(?:.{1,200}?(?P<break7> :: ))?)"
)
_TABLE_ROW = re.compile(r"^[ \t]*+\|.*+", re.MULTILINE)
# Org wants spaces around its signs. They are masked too, so that no fix comes between.
_BEFORE = r"(?: |(?<![A-Za-z0-9=~/:.\\]))"
_AFTER = r"(?![A-Za-z0-9/]) ?"
_CODE = MaskRule(
    rf"(?P<code>{_BEFORE}(?P<sign>[=~])(?![\s=~」）])[^STOP]{{1,300}}?(?<!\s)(?P=sign)"
    r"(?:[ ]|(?![^\s,.;:!?'\")}\[\-、。，．）」\u200bSTOP]))"
    r"|(?<![A-Za-z0-9])(?P<tight>[=~])[!-}][ -}]{0,100}?(?P=tight)(?![A-Za-z0-9]))",
    first=" =~",
)
_OBJECTS = (
    MaskRule(
        r"(?P<open>\[\[[^\[\]STOP]{1,2000}+\]\[)[^\[\]STOP]{1,1000}+(?P<close>\]\])"
        r"|(?P<code>\[\[[^\[\]STOP]{1,2000}+\]\]|\{\{\{[^{}STOP]{1,500}+\}\}\}"
        r"|[<\[][0-9]{4}-[0-9]{2}-[0-9]{2}[^<>\[\]\n]{0,60}+[>\]]"
        r"|(?:src|call)_[\w-]{1,60}+(?:\[[^\]\n]{0,200}+\])?(?:\{[^}\n]{0,500}+\}|\([^)\n]{0,500}+\)))"
        r"|(?P<close2>\[fn:[\w-]{1,100}+\]|\[cite[:/][^\]STOP]{1,500}+\]|<<<?[^<>\n]{1,200}+>>>?"
        r"|@@\w{1,20}+:[^@STOP]{0,2000}+@@|\[[0-9]*+[/%][0-9]*+\])"
        r"|(?P<seam>\[fn:[\w-]{0,100}+:)(?:[^\[\]STOP]|\[[^\[\]STOP]{0,500}+\]){0,2000}+(?P<seam2>\])",
        first="[{<@sc",
    ),
    _CODE,
)
_STYLES = (
    MaskRule(
        rf"(?P<open>{_BEFORE}\*)(?![\s*])[^*STOP]{{1,300}}+(?<!\s)(?P<close>\*{_AFTER})"
        # Between two words, these signs mean themselves.
        r"|(?P<open2>(?: |(?<![\w/:.\\]))(?P<sign>[/_+]))(?![\s/_+])[^STOP]{1,300}?(?<!\s)"
        r"(?P<close2>(?P=sign)(?![\w/]) ?)",
        first=" */_+",
    ),
    MaskRule(r"(?P<seam>\\\\[ \t]*+$)|(?P<code>\\[A-Za-z]++(?:\{\})?)", first="\\"),
)


def _mask_verbatim(text: str) -> str:
    """No block reaches past a heading. One that is not closed before it ends with its paragraph."""
    masker, ahead = Masker(text), Lookahead(text)
    while opener := _VERBATIM.search(text, masker.place):
        name, start = (opener["block"] or "").lower(), opener.end()
        closer = ahead.next(
            rf"(?i)^[ \t]*+#\+end_{name}\b" if name else r"(?i)^[ \t]*+:END:", start
        )
        heading = ahead.place(_HEADING, start)
        next_opener = ahead.place(rf"(?i)^[ \t]*+#\+begin_{name}\b", start)
        masker.keep(opener.start())
        if closer and closer.start() < min(heading, next_opener):
            masker.mask(closer.end(), "block")
        else:
            masker.mask(max(min(ahead.paragraph_end(start), heading), start), "block")
    return masker.finish()


def mask_org(text: str) -> str:
    masked = _TABLE_ROW.sub(lambda row: row[0].replace("|", BREAK), _mask_verbatim(text))
    masked = apply_rules(masked, _LINE, BLANK_LINE, *_OBJECTS)
    return join_lines(apply_rules(mask_addresses(mask_formulas(masked)), *_STYLES), True)
